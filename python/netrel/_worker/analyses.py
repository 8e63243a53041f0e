"""The tasks that give probabilities."""

from collections.abc import Iterable
from ctypes import c_uint
from typing import Any

from .._errors import InputError
from .._protocol import REPORT_FORMATS, Request
from .._values import as_text
from .library import NONE, attempt, do, figure, fraction, integer, number, pointer, take_text, text
from .loading import FAILURE_DATA, LOADS, SOURCE, TERMINALS, layout_of, parse
from .task import Task

_EXACT = 0  # a NetrelAccuracy
_N_MEASURES, _N_POINT_FIGURES, _N_SUPPLY_FIGURES = 5, 6, 8
_N_GIVEN_FIGURES = 2  # loads and customers come first, and are always exact
_QUICK_FORMATS = REPORT_FORMATS[:-1]  # the page takes further evaluations


def _bounds(result: Any) -> tuple[object, object]:
    return fraction(pointer("result_lower", result)), fraction(pointer("result_upper", result))


def _evaluation(result: Any) -> tuple[object, ...]:
    is_exact = number("result_accuracy", result) == _EXACT
    second = number("result_verified_by", result)
    return (
        figure(pointer("result_unreliability", result), is_exact),
        figure(pointer("result_reliability", result), is_exact),
        is_exact,
        *_bounds(result),
        text("method_name", number("result_method", result)),
        text("method_name", second) if second else None,
    )


def _fail(network: Any, component: int) -> object:
    is_exact = bool(number("network_is_exact", network))
    return figure(pointer("network_component_fail", network, component), is_exact)


def evaluate(task: Task, request: Request) -> object:
    network, options = task.load(request, TERMINALS | FAILURE_DATA)
    result = task.own(attempt("evaluate", network, options), "result_free")
    task.warn_of_stop(pointer("result_stop_reason", result))
    return _evaluation(result)


def importance(task: Task, request: Request) -> object:
    network, options = task.load(request, TERMINALS | FAILURE_DATA)
    made = task.own(attempt("importance_new", network, options), "importance_free")
    value, is_exact = task.rational(), number("importance_accuracy", made) == _EXACT
    rows = []
    for rank in range(number("network_component_count", network)):
        component = number("importance_ranked", made, rank)
        measures = [
            figure(value, is_exact) if number("importance_get", made, component, m, value) else None
            for m in range(_N_MEASURES)
        ]
        rows.append((component, _fail(network, component), *measures))
    evaluation = _evaluation(pointer("importance_result", made))
    return layout_of(network), rows, evaluation, fraction(pointer("importance_error", made))


def pairs(task: Task, request: Request, top: int | None) -> object:
    network, options = task.load(request, FAILURE_DATA, any_terminals=True)
    made = task.own(attempt("evaluate_pairs", network, options), "pairs_free")
    task.warn_of_stop(pointer("pairs_stop_reason", made))
    if top is not None:
        do("pairs_keep_worst", made, c_uint(top))
    rows = []
    for index in range(number("pairs_count", made)):
        source, result = number("pairs_source", made, index), pointer("pairs_result", made, index)
        is_exact = number("result_accuracy", result) == _EXACT
        rows.append((
            None if source == NONE else source,
            number("pairs_target", made, index),
            figure(pointer("result_unreliability", result), is_exact),
            *_bounds(result),
        ))
    return layout_of(network), rows


def _render(task: Task, made: Any, goal: object, formats: Iterable[str]) -> dict[str, str]:
    task.own(made, "report_free")
    if goal is not None:
        share = parse(task, "number", as_text(goal))
        if not 0 < integer(share) <= integer(share, 1):
            raise InputError(f"goal={goal!r} is no availability; give one such as '99.999%'")
        do("report_set_goal", made, share)
    return {
        format: take_text(attempt("report_render", made, REPORT_FORMATS.index(format)))
        for format in formats
    }


def _new_report(task: Task, request: Request, top: int) -> tuple[Any, Any]:
    network, options = task.load(request, TERMINALS | FAILURE_DATA)
    return network, attempt("report_new", network, c_uint(top), options)


def report(task: Task, request: Request, top: int, goal: object) -> object:
    network, made = _new_report(task, request, top)
    texts = _render(task, made, goal, _QUICK_FORMATS)
    task.warn_of_stop(pointer("report_stop_reason", made))
    return layout_of(network), texts, _evaluation(pointer("report_result", made))


def render_report(task: Task, request: Request, top: int, goal: object, format: str) -> str:
    task.is_quiet = True
    return _render(task, _new_report(task, request, top)[1], goal, [format])[format]


def _new_supply(task: Task, request: Request, top: int) -> tuple[Any, Any, Any]:
    """The network, the supply, and the report that owns the supply."""
    network, options = task.load(
        request, SOURCE | FAILURE_DATA | LOADS, any_terminals="source" in request.options
    )
    made = attempt("supply_new", network, options)
    return network, made, pointer("supply_report_new", made, c_uint(top))


def supply(task: Task, request: Request, top: int, goal: object) -> object:
    network, made, document = _new_supply(task, request, top)
    texts = _render(task, document, goal, _QUICK_FORMATS)
    task.warn_of_stop(pointer("supply_stop_reason", made))
    value, is_exact = task.rational(), number("supply_accuracy", made) == _EXACT

    def get(is_whole: bool, name: str, *arguments: int) -> object:
        return figure(value, is_whole) if number(name, made, *arguments, value) else None

    def figures(count: int, name: str, *point: int) -> list[object]:
        return [get(is_exact or f < _N_GIVEN_FIGURES, name, *point, f, 0) for f in range(count)]

    points = [
        (
            number("supply_point_node", made, point),
            *figures(_N_POINT_FIGURES, "supply_point_get", point),
            *_bounds(pointer("supply_point_result", made, point)),
        )
        for point in range(number("supply_point_count", made))
    ]
    error = pointer("supply_components_error", made)
    n_ranked = number("network_component_count", network) if error else 0
    are_exact = bool(error) and is_exact and integer(error) == 0
    rows = [
        (
            component,
            _fail(network, component),
            get(are_exact, "supply_criticality", component),
            get(are_exact, "supply_saving", component),
        )
        for component in (number("supply_ranked", made, rank) for rank in range(n_ranked))
    ]
    totals = figures(_N_SUPPLY_FIGURES, "supply_get")
    return layout_of(network), texts, totals, points, rows, fraction(error)


def render_supply(task: Task, request: Request, top: int, goal: object, format: str) -> str:
    task.is_quiet = True
    return _render(task, _new_supply(task, request, top)[2], goal, [format])[format]
