"""The errors that bad input raises."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """A value or a file that cannot be used. The message names the value, the cause and the way out."""


class DomainError(InputError):
    """A spring outside what a network was trained on."""


def unknown(what: str, value: object, known: Collection[str]) -> InputError:
    """The error for a name that is not among the `known` ones, with the likeliest meaning."""
    close = get_close_matches(str(value), known, n=1)
    advice = f"Did you mean {close[0]}?" if close else f"Choose from {', '.join(known)}."
    return InputError(f"{what} {value!r:.80} is not known. {advice}")


@contextmanager
def needs_extra(extra: str) -> Iterator[None]:
    """Turn the failed import of an optional dependency into advice."""
    try:
        yield
    except ModuleNotFoundError as error:
        advice = f"In the project's folder, run: pip install '.[{extra}]'"
        raise InputError(f"This needs {error.name}, which comes with the `{extra}` extra. {advice}") from error
