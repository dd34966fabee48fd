"""Buckling, vibration and optimal design of helical springs, in mm, N, MPa, kg/m³, g, Hz and degrees.

The names in `__all__` are the public interface. They are listed in `__init__.pyi`, and load on first use, so that
importing the package costs nothing.
"""

from lazy_loader import attach_stub as _attach_stub

__version__ = "0.1.0"

__getattr__, _, _names = _attach_stub(__name__, __file__)
# The regressor needs the `train` extra, and a star import must work without it.
__all__ = [name for name in _names if name != "NetworkRegressor"]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
