"""The studies, by name."""

from collections.abc import Callable

from ...errors import InputError
from ...quantities.numbers import lookup
from .arora import arora
from .dynamic import maximum_frequency, minimum_mass
from .paredes import extension_fatigue, extension_mass
from .study import Study
from .volume import minimum_volume, sandgren

_DYNAMIC: dict[str, Callable[..., Study]] = {"minimum-mass": minimum_mass, "maximum-frequency": maximum_frequency}
STUDIES: dict[str, Callable[..., Study]] = {
    "minimum-volume": minimum_volume,
    **_DYNAMIC,
    "extension-fatigue": extension_fatigue,
    "extension-mass": extension_mass,
    "arora": arora,
    "sandgren": sandgren,
}


def load_study(name: str, frequency_model: str | None = None) -> Study:
    """A study. The two with frequencies take them from the `solver`, or from the formula of the `paper`."""
    build = lookup("study", name, STUDIES)
    if frequency_model is None:
        return build()
    if name not in _DYNAMIC:
        raise InputError(f"{name} has no frequencies. A frequency model applies only to {' and '.join(_DYNAMIC)}.")
    return build(frequency_model)
