"""A trained network, as its users see it. Nothing here needs torch."""

from importlib.resources import files
from os import PathLike
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..quantities.numbers import Array, Floats
from ..solver.helix.buckling import Buckling, buckling_at, critical_point
from ..solver.ranges import DEEPEST
from ..spring.geometry import Spring
from . import storage
from .arguments import Question, question
from .calibration import Calibration
from .domain import USE_SOLVER, USE_SOLVER_OR_EXTRAPOLATE, OutsideDomain, Ratios
from .dual import variables
from .features import design_outputs
from .predictor import Predictor, cautious_margin

SHIPPED = ("paper", "tuned", "design", "bow")
MODELS = Path("models")
"""Where `coil train` puts its models, in the current folder."""
_MOST_ALLOWANCE = 0.01  # beyond the least; past this `lower_bound` would rather ask the solver
_LEAST_MARGIN = -2.0  # which also stands in where absurd weights make it NaN
_HAIR = 1e-7  # taken off the solver's load, so that the bound also holds against a run on another machine


def model_folder(name: str | PathLike[str]) -> Path:
    """The folder of a model: a shipped one by its name, else the one at that path, else that name under `models/`."""
    if isinstance(name, str) and name in SHIPPED:
        return Path(str(files("transfermatrix.models") / name))
    folders = [folder for folder in (Path(name), MODELS / name) if folder.is_dir()]
    if not folders:
        trained = [card.parent.name for card in sorted(MODELS.glob(f"*/{storage.CARD}"))]
        known = ", ".join(dict.fromkeys([*SHIPPED, *trained]))
        raise InputError(f"model {str(name)!r} is not a folder, nor one of {known}.")
    with_card = [folder for folder in folders if (folder / storage.CARD).exists()]
    return (with_card or folders)[0]


class Surrogate:
    """A network for the critical load. Get one from `Surrogate.load`.

    `buckling` answers in N and mm. The other methods work with the dimensionless load p̄ = P R₀²/(E I cos² α₀), like
    `dimensionless_load`, and take either a `Spring` or its ratios. Any number may be an array, and they broadcast.

    The springs that a model knows are its domain. It never answers for others unless it is asked to extrapolate.

    >>> from transfermatrix import Round, Spring
    >>> model = Surrogate.load("design")
    >>> spring = Spring(Round(2), mean_diameter=16, active_coils=10.5, free_length=96, poisson=0.3)
    >>> round(model.predict(spring, seating="pinned-pinned"), 4)
    0.0116
    >>> round(model.predict(8, 10.5, 6, seating="pinned-pinned"), 4)
    0.0116
    """

    def __init__(self, card: storage.Card, predictors: dict[str, Predictor]) -> None:
        self._card, self._domain, self._predictors = card, card.domain, predictors

    @classmethod
    def load(cls, name: str | PathLike[str] = "design") -> Self:
        """Open a saved model of the critical load.

        It does not load `bow`, the shipped model of the spring as made, and raises `InputError` for that name.

        Args:
            name: `paper`, `tuned` or `design` for a shipped one; a folder; or the name of one under `models/`.

        >>> Surrogate.load("paper").card["name"]
        'paper'
        """
        return cls(*storage.read_model(model_folder(name)))

    @property
    def card(self) -> dict[str, Any]:
        """The content of `card.json`: the domain, the recipe, the measured errors and what they promise.

        >>> Surrogate.load("design").card["domain"]["spring_index"]
        [3.0, 25.0]
        """
        return storage.content_of(self._card)

    @property
    def prebuckling(self) -> str:
        """The theory that the model learnt, `nonlinear` or `linear`.

        >>> Surrogate.load("paper").prebuckling
        'linear'
        """
        return self._domain.prebuckling

    @property
    def seatings(self) -> tuple[str, ...]:
        """The seatings that the model knows.

        >>> Surrogate.load("paper").seatings
        ('clamped-clamped',)
        """
        return self._domain.seatings

    @property
    def fixed(self) -> dict[str, float]:
        """The ratios that the model knows at just one value.

        >>> Surrogate.load("paper").fixed
        {'poisson': 0.3, 'relative_offset': 0.0}
        """
        return self._domain.fixed

    def buckling(
        self, spring: Spring, seating: str | None = None, *, seat_offset: Floats = None, extrapolate: bool = False
    ) -> Buckling:
        """The network's estimate of what `tm.buckling` gives, by the model's own theory. It may be too high.

        Args:
            spring: one spring, or an array of them.
            seating, seat_offset, extrapolate: as for `predict`.

        Returns:
            A `Buckling`, in N, mm and degrees.

        Raises:
            DomainError: as `predict` does.

        >>> from transfermatrix import Round, Spring
        >>> spring = Spring(Round(2), 16, 10.5, 96, youngs_modulus=206e3, poisson=0.3)
        >>> found = Surrogate.load("design").buckling(spring, "pinned-pinned")
        >>> round(found.critical_load), found.verdict
        (28, 'buckles')
        """
        if not isinstance(spring, Spring):
            raise InputError(f"spring {spring!r:.40} is not a Spring, which is a cylinder. For ratios, use predict.")
        asked = question(self._domain, Ratios(spring, None, None, None, None), seating, seat_offset)
        assert asked.seated is not None
        t = asked.seated.carrying(self._estimate(asked, extrapolate))
        return buckling_at(spring, asked.seated, np.where(np.isfinite(t), np.minimum(t, DEEPEST), np.inf))

    def predict(
        self,
        spring_index: ArrayLike | Spring,
        active_coils: ArrayLike | None = None,
        slenderness: ArrayLike | None = None,
        poisson: ArrayLike | None = None,
        seating: str | None = None,
        relative_offset: ArrayLike | None = None,
        *,
        seat_offset: Floats = None,
        extrapolate: bool = False,
    ) -> Floats:
        """The best estimate of the critical p̄. It is too high about half of the time.

        Args:
            spring_index: D/d. Or a `Spring`, which stands for all of the ratios.
            active_coils: n.
            slenderness: the free length of the active coils over D.
            poisson: Poisson's ratio. By default the model's own, if it knows just one, and otherwise 0.3.
            seating: how the two seats are held, such as `pinned-pinned`. By default the model's own, if it knows just
                one, and otherwise `clamped-clamped`.
            relative_offset: the seat offset over D. By default the model's own, if it knows just one, and otherwise 0.
            seat_offset: with a `Spring`, the distance from the active coils to each seat's pivot, in mm. By default
                half of the dead length.
            extrapolate: answer outside the domain's ranges too, with no promise.

        Returns:
            p̄, or `inf` for a spring that never buckles.

        Raises:
            DomainError: for a spring outside the domain. Another section or seating is refused even with `extrapolate`.

        >>> Surrogate.load("design").predict(8, 10.5, [2, 6], seating="pinned-pinned").round(4)
        array([   inf, 0.0116])
        """
        given = Ratios(spring_index, active_coils, slenderness, poisson, relative_offset)
        asked = question(self._domain, given, seating, seat_offset)
        return asked.shaped(self._estimate(asked, extrapolate))

    def covers(
        self,
        spring_index: ArrayLike | Spring,
        active_coils: ArrayLike | None = None,
        slenderness: ArrayLike | None = None,
        poisson: ArrayLike | None = None,
        seating: str | None = None,
        relative_offset: ArrayLike | None = None,
        *,
        seat_offset: Floats = None,
    ) -> Any:
        """Whether each spring is inside the domain, so that `predict` answers without extrapolating.

        Args:
            spring_index, active_coils, slenderness, poisson, seating, relative_offset, seat_offset: as for `predict`.

        >>> Surrogate.load("design").covers([8, 30], 10.5, 6)
        array([ True, False])
        """
        given = Ratios(spring_index, active_coils, slenderness, poisson, relative_offset)
        if seating is None and not isinstance(spring_index, Spring):
            seating = self.seatings[0]  # the ranges are the same for all
        asked = question(self._domain, given, seating, seat_offset)
        return asked.shaped(asked.inside())

    def lower_bound(
        self,
        spring_index: ArrayLike | Spring,
        active_coils: ArrayLike | None = None,
        slenderness: ArrayLike | None = None,
        poisson: ArrayLike | None = None,
        seating: str | None = None,
        relative_offset: ArrayLike | None = None,
        *,
        seat_offset: Floats = None,
    ) -> Floats:
        """A critical p̄ that was never seen to be too high. The card's `promise` says what that is worth.

        Outside the domain, and near the slenderness at which the root disappears, it comes from the solver. A model
        that learnt from your own table never asks the solver, and raises `DomainError` outside.

        Args:
            spring_index, active_coils, slenderness, poisson, seating, relative_offset, seat_offset: as for `predict`.

        Returns:
            p̄, or `inf` for a spring that surely never buckles.

        >>> model = Surrogate.load("design")
        >>> round(model.lower_bound(8, 10.5, 8) / model.predict(8, 10.5, 8), 3)
        0.997
        """
        given = Ratios(spring_index, active_coils, slenderness, poisson, relative_offset)
        asked = question(self._domain, given, seating, seat_offset)
        if self._card.origin or (seating is None and asked.seated is None):
            asked.require_kind()
        if self._card.origin:
            asked.require_inside(f"The model's table gives no bound there. {USE_SOLVER}")
        bound, _ = self._bound(asked.x, asked.seating)
        if asked.seated and not asked.same_section.all():
            others = asked.seated.take(~asked.same_section)
            bound[~asked.same_section] = critical_point(others, others.critical())[0] * (1 - _HAIR)
        return asked.shaped(bound)

    def margin(
        self,
        spring_index: ArrayLike | Spring,
        active_coils: ArrayLike | None = None,
        slenderness: ArrayLike | None = None,
        load: ArrayLike | None = None,
        poisson: ArrayLike | None = None,
        seating: str | None = None,
        relative_offset: ArrayLike | None = None,
        *,
        seat_offset: Floats = None,
        extrapolate: bool = False,
    ) -> Floats:
        """For optimizers: a number that is positive where the load is safe, and continuous where p̄ jumps to `inf`.

        It is as cautious as `lower_bound`, but never asks the solver.

        Args:
            load: the working load as a dimensionless p̄, with a `Spring` too. It must be given.
            spring_index, active_coils, slenderness, poisson, seating, relative_offset, seat_offset, extrapolate: as
                for `predict`.

        Returns:
            Near zero, the share by which the load may grow, or five times that by which the slenderness may.

        >>> round(Surrogate.load("design").margin(8, 10.5, 6, load=0.01, seating="pinned-pinned"), 2)
        0.15
        """
        given = Ratios(spring_index, active_coils, slenderness, poisson, relative_offset)
        asked = question(self._domain, given, seating, seat_offset, load)
        _require_known(asked, extrapolate)
        return asked.shaped(self._margin(asked.x, asked.load, asked.seating))

    def margin_gradient(
        self,
        spring_index: ArrayLike | Spring,
        active_coils: ArrayLike | None = None,
        slenderness: ArrayLike | None = None,
        load: ArrayLike | None = None,
        poisson: ArrayLike | None = None,
        seating: str | None = None,
        relative_offset: ArrayLike | None = None,
        *,
        seat_offset: Floats = None,
        extrapolate: bool = False,
    ) -> dict[str, Floats]:
        """The exact derivatives of `margin`.

        Args:
            spring_index, active_coils, slenderness, load, poisson, seating, relative_offset, seat_offset, extrapolate:
                as for `margin`.

        Returns:
            The derivative by each of the five ratios and by `load`, under its name.

        >>> slopes = Surrogate.load("design").margin_gradient(8, 10.5, 6, load=0.01, seating="pinned-pinned")
        >>> round(slopes["slenderness"], 1)
        -0.2
        """
        given = Ratios(spring_index, active_coils, slenderness, poisson, relative_offset)
        asked = question(self._domain, given, seating, seat_offset, load)
        _require_known(asked, extrapolate)
        calibration, predictor = self._calibration(asked.seating), self._predictors[asked.seating]
        *duals, dual_load = variables([*asked.x, asked.load])
        x = Ratios(*duals)
        least, depth = design_outputs(predictor.boundary, predictor.load, x)
        margin = cautious_margin(calibration, x, least, depth, dual_load)
        return {name: asked.shaped(row) for name, row in zip((*x._fields, "load"), margin.slopes, strict=True)}

    def _estimate(self, asked: Question, extrapolate: bool) -> Array:
        """The network's p̄, as a flat array."""
        _require_known(asked, extrapolate)
        with np.errstate(over="ignore", invalid="ignore"):
            load: Array = self._predictors[asked.seating].predict(asked.x)
        usable = load > 0
        if not usable.all():
            cause = "The network gives no usable load at slenderness {slenderness}, so far from what it knows."
            values = {"slenderness": asked.shaped(asked.x.slenderness)}
            raise OutsideDomain(asked.shaped(~usable), f"{cause} {USE_SOLVER}", values)
        return load

    @np.errstate(all="ignore")
    def _margin(self, x: Ratios, load: Array, seating: str) -> Floats:
        """`margin` for flat arrays, unchecked."""
        calibration = self._calibration(seating)
        _, least, depth = self._predictors[seating].outputs(x)
        return np.fmax(cautious_margin(calibration, x, least, depth, load), _LEAST_MARGIN)

    @np.errstate(all="ignore")
    def _bound(self, x: Ratios, seating: str) -> tuple[Array, np.ndarray]:
        """`lower_bound` for flat arrays, and where the solver gave it. Outside a table's domain it is zero."""
        self._calibration(self.seatings[0])  # a model without one is refused, whatever the seating
        bound = np.zeros(len(x.slenderness))
        ask_solver = np.ones(len(x.slenderness), dtype=bool)
        if seating in self.seatings:
            calibration = self._calibration(seating)
            known = np.flatnonzero(self._domain.contains(x))
            load, least, depth = self._predictors[seating].outputs(x.take(known))
            allowance = calibration.allowance(depth)
            bound[known] = np.fmax(load * np.exp(-allowance), 0)  # absurd weights can make it NaN

            clearance = calibration.clearance(x.slenderness[known], least)
            surely_stable = clearance > 0
            near_jump = clearance > -2 * calibration.boundary
            wasteful = allowance > calibration.allowances[0] + _MOST_ALLOWANCE
            ask_solver[known] = (near_jump | wasteful) & ~surely_stable
        if self._card.origin:  # the table's loads may well be under the solver's
            ask_solver[:] = False
        if ask_solver.any():
            bound[ask_solver] = self._domain.solve(x.take(ask_solver), seating)[0] * (1 - _HAIR)
        return bound, ask_solver

    def _calibration(self, seating: str) -> Calibration:
        if not self._card.calibration:
            raise InputError(f"The model {self._card.name!r} has no calibrated margin. Use the design model.")
        return self._card.calibration[seating]


def _require_known(asked: Question, extrapolate: bool) -> None:
    asked.require_kind()
    if not extrapolate:
        asked.require_inside(USE_SOLVER_OR_EXTRAPOLATE)
