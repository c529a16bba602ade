"""Sizes a design: searches on the frame model, learns from the FEA, trims, and confirms."""

from __future__ import annotations

import logging
from collections.abc import Callable
from contextlib import suppress
from itertools import count

from liftbench.design.parameters import Design
from liftbench.errors import BlockedError
from liftbench.fea.settings import Settings
from liftbench.machines import describe
from liftbench.runtime.pool import Workers
from liftbench.runtime.progress import Progress, quiet
from liftbench.sizing.judging import Judge
from liftbench.sizing.part_trials import PartTrials, UnsolvedError
from liftbench.sizing.search import Search
from liftbench.sizing.spaces import SPACES
from liftbench.sizing.trials import Reading, Readings, Trial, Trials, worst_of
from liftbench.sizing.trimming import Trimmer
from liftbench.study.pipeline import frame_study, full_study
from liftbench.study.results import Result

_LOG = logging.getLogger(__name__)
_FIRST_STEPS = (0.6, 0.4, 0.3)
_LATER_STEPS = (0.4, 0.3, 0.2)
_STEPS_AFTER_FEA = (0.45, 0.2)
_NEARLY = 1.8
"""A layout of the user's that fails by less needs no rough design beside it."""
_COARSE_ROUNDS, _THRIFTY_ROUNDS, _LAST_THRIFTY = 4, 1, 6
_BOLD, _CAREFUL = 0.15, 0.25
"""The wariness while another study is sure to follow, and afterwards."""
_NEAR_ENOUGH = 1.06
_OVERSHOOT = 1.025
"""On an FE check that fails, since a fix that only just misses costs another study."""
_MOST_ROUNDS = 10
_ROOMIER = 1.03
_MOST_STUDIES, _MOST_TRIMS = 4, 3
_WORTH_A_ROUND = 0.02
"""A smaller saving is left to the trimming."""


def search_design(
    start: Design, trials: Trials, settings: Settings | None, progress: Progress = quiet, *, quick: bool = False
) -> tuple[Design, Result]:
    """The design, with the study that it passed. Without `settings` that has only the frame's checks.

    A `quick` search does not end by trying each size a step smaller.
    """
    design, result = _searched(start, trials, settings, progress, quick)
    if _may_be_better(start, design, trials):
        own = full_study(describe(start), settings, progress) if settings else frame_study(describe(start))
        space = SPACES[start.machine](start, trials.goal)
        if own.verdict == "pass" and worst_of(trials.readings(space, own.checks)).ratio <= 1:
            return start, own
    return design, result


def _may_be_better(start: Design, found: Design, trials: Trials) -> bool:
    """The search leaves a margin, which a design that was sized before may not have."""
    space = SPACES[start.machine](start, trials.goal)
    if next(iter(space.layouts())) != space.settled(start) or trials.misfit(start).depth:
        return False
    own = trials.frame(space, start)
    return own.worst.ratio <= 1 and own.objective < trials.frame(space, found).objective


def _searched(
    start: Design, trials: Trials, settings: Settings | None, progress: Progress, quick: bool
) -> tuple[Design, Result]:
    ticks, blocked = count(1), []
    for search in _ranked(start, trials, lambda: progress("Searching on the frame", next(ticks), 0)):
        try:
            _pass_frame(search)
            if settings is None:
                return _without_fea(search, progress, quick)
            with Workers(settings.jobs) as workers:
                parts = PartTrials(search.space, trials, settings, workers, progress)
                # What the coarse mesh cannot solve, the finer one may
                with suppress(UnsolvedError):
                    _rough_out(search, parts)
                _pass_or_retreat(search, parts, comparable=settings.mesh == "coarse")
                if not quick:
                    _trim_until_it_holds(search, parts, progress)
            return _confirmed(search, parts, settings, progress)
        except BlockedError as error:
            _LOG.debug("%s", error)
            blocked.append(error)
    raise blocked[0]


def _ranked(start: Design, trials: Trials, tick: Callable[[], None]) -> list[Search]:
    """A short search from each rough layout, the most promising first."""
    make, unfit = SPACES[start.machine], []
    searches: list[tuple[Search, bool]] = []
    goal = make(start, trials.goal).aim()
    for design in dict.fromkeys(make(start, goal).layouts()):
        search = Search(make(design, goal), trials, tick)
        if any(search.space.kind == other.space.kind and nearly for other, nearly in searches):
            continue
        _LOG.debug("layout %s", {key: value for key, value in vars(design).items() if value != getattr(start, key)})
        if search.begin():
            searches.append((search, search.worst.ratio < _NEARLY))
            search.explore(_FIRST_STEPS)
        else:
            unfit.append(trials.misfit(search.design).text)
    if not searches:
        raise BlockedError(f"No design fits: {unfit[-1]}")
    return sorted((search for search, _ in searches), key=lambda search: search.merit)


def _pass_frame(search: Search) -> None:
    for _ in range(2):
        if search.fix() and (not search.fails_in_new_poses() or search.fix()):
            return
        search.explore(_LATER_STEPS)
    if not search.fix():
        raise _blocked(search.worst)


def _without_fea(search: Search, progress: Progress, quick: bool) -> tuple[Design, Result]:
    search.forecast.has_fea = True
    search.improve((*_FIRST_STEPS, *_LATER_STEPS))
    search.fix()
    if not quick:
        Trimmer(Judge(search, None), progress).trim()
    for _ in range(_MOST_STUDIES):
        if not (search.fails_in_new_poses() and search.fix()):
            break
    return search.design, frame_study(describe(search.design))


def _rough_out(search: Search, parts: PartTrials) -> None:
    """Takes the long steps on the coarse mesh, where a study costs half."""
    search.forecast.residuals.wariness = _BOLD
    for number in range(_COARSE_ROUNDS):
        before = search.trial.objective
        _learn(search, parts.replace_all(parts.solve(search.design, mesh="coarse")))
        if number == 2:
            search.weigh()
        search.improve(_STEPS_AFTER_FEA)
        search.fix(_NEAR_ENOUGH)
        if abs(search.trial.objective / before - 1) < _WORTH_A_ROUND:
            break
    search.fix()


def _pass_or_retreat(search: Search, parts: PartTrials, *, comparable: bool) -> None:
    """Savings can lead into a corner that no fix leaves. The heavier designs on the way there had more room."""
    try:
        _pass_fea(search, parts, _THRIFTY_ROUNDS, comparable=comparable)
    except BlockedError:
        cornered, earlier = search.trial.objective, (search.trials.frame(search.space, d) for d in search.studied)
        sound = (each for each in earlier if each.worst.ratio <= 1 and each.objective > _ROOMIER * cornered)
        heavier = [each.design for each in sorted(sound, key=lambda each: each.objective)]
        for design in dict.fromkeys(heavier[:1] + heavier[-1:]):
            search.move_to(design)
            with suppress(BlockedError):
                return _pass_fea(search, parts, 0)
        raise


def _pass_fea(search: Search, parts: PartTrials, thrifty_rounds: int, *, comparable: bool = True) -> None:
    """Leaves the search on a design that has passed the FE checks."""
    passed: tuple[Trial, dict[str, Readings]] | None = None
    for number in range(_MOST_ROUNDS):
        search.forecast.residuals.wariness = _CAREFUL if number else _BOLD
        try:
            trial, found = search.trial, parts.solve(search.design)
        except UnsolvedError:
            if passed:
                break
            raise
        readings = parts.replace_all(found)
        worst = max(worst_of(readings), trial.worst, key=lambda reading: reading.ratio)
        if worst.ratio <= 1 and (not passed or trial.objective < passed[0].objective):
            passed = trial, found
        _learn(search, readings, comparable=comparable or number > 0)
        # A fix may overshoot, so the first design that passes is tried for savings too
        if number < thrifty_rounds or (thrifty_rounds and passed and passed[0] is trial and number < _LAST_THRIFTY):
            search.improve(_STEPS_AFTER_FEA)
        predicted = search.fix()
        if not passed and search.trial.worst.ratio > 1:
            # A saving may have led where no fix is known
            search.move_to(trial.design)
            predicted = search.fix()
        if passed and (
            number >= _LAST_THRIFTY
            or not predicted
            or search.trial.objective > (1 - _WORTH_A_ROUND) * passed[0].objective
        ):
            break
        if search.trial.worst.ratio > 1 or search.design == trial.design:
            break
    if not passed:
        raise _blocked(search.trial.worst if search.trial.worst.ratio > 1 else worst)
    search.move_to(passed[0].design)
    _learn(search, parts.replace_all(passed[1]))


def _trim_until_it_holds(search: Search, parts: PartTrials, progress: Progress) -> None:
    """The steps down solve only some parts, and may skip buckling. If more then fails, its fix is trimmed in turn."""
    for number in range(_MOST_TRIMS):
        Trimmer(Judge(search, parts, trusting=not number), progress).trim()
        trimmed = search.design
        parts.forget()
        _pass_fea(search, parts, 0)
        if search.design == trimmed:
            return


def _confirmed(search: Search, parts: PartTrials, settings: Settings, progress: Progress) -> tuple[Design, Result]:
    """Only the whole study, as `run` makes it, says that a design passes."""
    for _ in range(_MOST_STUDIES):
        design, result = search.design, full_study(describe(search.design), settings, progress)
        readings = parts.read([check for check in result.checks if check.subject.source == "fea"])
        worst = max(worst_of(readings), search.trial.worst, key=lambda reading: reading.ratio)
        if result.verdict == "pass" and worst.ratio <= 1:
            return design, result
        search.fails_in_new_poses()
        _learn(search, readings)
        if not search.fix() or search.design == design:
            break
    raise _blocked(worst)


def _learn(search: Search, readings: Readings, *, comparable: bool = True) -> None:
    highest = sorted(readings.values(), key=lambda reading: -reading.ratio)[:12]
    _LOG.debug("FEA: %s", "; ".join(f"{each.ratio:.2f} {each.check.id}" for each in highest if each.check))
    readings = {
        group: each._replace(ratio=each.ratio * _OVERSHOOT ** (each.ratio > 1)) for group, each in readings.items()
    }
    search.forecast.learn(search.design, readings, "fea", comparable=comparable)
    search.forecast.forget_failures()
    search.best = None
    search.studied.append(search.design)
    search.move_to(search.design)


def _blocked(worst: Reading) -> BlockedError:
    return BlockedError(f"No design that passes was found: {worst.text}.")
