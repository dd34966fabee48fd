"""A digest of all that is compiled into a kernel, which names the kernel's files in the cache.

Numba's cache notices a change to the kernel's own file only. This follows the names in the kernel's code to the
functions, classes and constants that they stand for, in whichever file, and so on from those.
"""

import hashlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np
from numba.core.dispatcher import Dispatcher
from numba.core.typing.templates import builtin_registry

PLUMBING = ("compiled", "lanes", "unrolled", "vectors")
"""These files teach Numba its operators and passes, to which no name leads. So every digest has them whole."""

_PLUMBING_MODULES = {f"{__package__}.{name}" for name in PLUMBING}
_PLUMBING_SOURCE = b"".join(Path(__file__).with_name(f"{name}.py").read_bytes() for name in PLUMBING)


def digest(kernel: Callable[..., Any]) -> str:
    """It is of the code in memory, which is what would be compiled, even if a file has been edited since."""
    return hashlib.sha256(_PLUMBING_SOURCE + "\n".join(_Walk(kernel).words()).encode()).hexdigest()[:10]


class _Walk:
    """Describes a kernel, and all that it leads to, in words that are the same in every run."""

    def __init__(self, kernel: Callable[..., Any]) -> None:
        self._kernel = kernel
        self._packages = {"transfermatrix", kernel.__module__.partition(".")[0]}
        self._seen: set[Any] = set()
        # What `numba.extending.overload` compiles in a function's place.
        self._overloads: dict[Any, list[Any]] = {}
        for template in builtin_registry.functions:
            if hasattr(template, "_overload_func") and self._is_followed(template._overload_func.__module__):
                self._overloads.setdefault(template.key, []).append(template._overload_func)

    def _is_followed(self, module: str | None) -> bool:
        return str(module).partition(".")[0] in self._packages and module not in _PLUMBING_MODULES

    def words(self) -> Iterator[str]:
        waiting: list[Any] = [self._kernel]
        while waiting:
            word, parts = self._describe(waiting.pop())
            yield f"{word} {len(parts)}"
            waiting += parts

    def _describe(self, value: Any) -> tuple[str, Sequence[Any]]:
        """A word for the value itself, and the values that it holds or uses."""
        if isinstance(value, tuple | list):
            return type(value).__name__, value
        if isinstance(value, set | frozenset):
            return "set", sorted(value, key=repr)
        if isinstance(value, dict):
            return "dict", list(value.items())
        if isinstance(value, np.ndarray):
            return f"{value.dtype} {value.tolist()}", ()
        if isinstance(value, CodeType):
            return f"{value.co_code.hex()} {value.co_names} {value.co_varnames}", value.co_consts
        if isinstance(value, Dispatcher):
            return f"compiled with {value.targetoptions}", [value.py_func]
        if not hasattr(value, "__name__"):
            return repr(value), ()
        module = getattr(value, "__module__", None)
        name = f"{module}.{value.__name__}"
        if value in self._seen or not self._is_followed(module):
            return name, ()
        self._seen.add(value)
        return name, _members(value) if isinstance(value, type) else self._uses(value)

    def _uses(self, function: Any) -> list[Any]:
        if not isinstance(function, FunctionType):  # such as what `functools.cache` or `intrinsic` makes of one
            return [function.__wrapped__]
        names = _names(function.__code__)
        used = _among(function.__globals__, names)
        for module in [value for value in used if isinstance(value, ModuleType)]:
            if self._is_followed(module.__name__):
                used += _among(vars(module), names)
        enclosed = [cell.cell_contents for cell in function.__closure__ or ()]
        defaults = function.__defaults__, function.__kwdefaults__
        return [function.__code__, defaults, enclosed, used, self._overloads.get(function)]


def _names(code: CodeType) -> list[str]:
    """The global names and the attributes in some code, and in the functions that are defined inside it."""
    return [*code.co_names, *(name for part in code.co_consts if isinstance(part, CodeType) for name in _names(part))]


def _among(namespace: Mapping[str, Any], names: list[str]) -> list[Any]:
    return [namespace[name] for name in names if name in namespace]


def _members(kind: type) -> list[Any]:
    """A named tuple's fields, and the methods and properties that an `unrolled` function could call."""
    members = [member.fget if isinstance(member, property) else member for member in vars(kind).values()]
    methods = [member for member in members if isinstance(member, FunctionType)]
    return [getattr(kind, "_fields", None), getattr(kind, "_field_defaults", None), methods]
