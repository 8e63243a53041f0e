"""The keywords that the functions take, and the request that they make."""

from collections.abc import Iterable, Mapping
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any, Literal, TypedDict

from . import _pool
from ._elements import Elements
from ._errors import InputError
from ._networks import Network, network_from, node_table_from
from ._protocol import Request
from ._values import as_text

Value = str | int | float | Fraction | Decimal | timedelta
Defaults = str | Iterable[str] | Mapping[str, Value]


class NetworkOptions(TypedDict, total=False):
    """What the network is, and the limits. Each key is an option of the command line."""

    all_terminal: bool
    fail: Value
    link: Defaults
    node: Defaults
    group: Defaults
    mission_time: Value
    demand: Value
    down: Any
    up: Any
    in_service: Any
    can_fail: bool
    directed: bool | None
    merge_reverse: bool
    format: str
    encoding: str
    columns: str | Iterable[str]
    ignore_column: str | Iterable[str]
    nodes: Any
    sheet: str
    nodes_sheet: str
    threads: int
    max_memory: str | int
    timeout: Value


class Options(NetworkOptions, total=False):
    """The same, and how to compute a probability."""

    method: Literal["auto", "ie", "sdp", "mcv", "decomp"]
    accuracy: Literal["auto", "exact"]
    verify: bool
    float: bool
    bounds: Value


NETWORK_KEYS = frozenset(NetworkOptions.__annotations__)
ALL_KEYS = frozenset(Options.__annotations__)
_FLAGS = {"all_terminal", "can_fail", "merge_reverse", "verify", "float"}
_WHAT_IFS = ("down", "up", "in_service")


def prepare(
    given: object, source: object, target: object, options: Mapping[str, Any], keys: frozenset[str]
) -> tuple[Network, Request]:
    """The network, and the request for it. OPTIONS may have only the KEYS."""
    for key in options.keys() - keys:
        raise TypeError(f"unexpected keyword argument {key!r}")
    network = network_from(given, options.get("columns") is not None)
    request = Request(network.file)
    texts = request.options
    if network.format:
        texts["format"] = [network.format]
    for key, nodes in ("source", source), ("target", target):
        if nodes is not None:
            texts[key] = [network.word_for(n) or as_text(n) for n in _several(network, nodes)]
    for key, value in options.items():
        if value is None or key in _WHAT_IFS or (key in _FLAGS and not value):
            continue
        if key == "nodes":
            request.nodes_file = node_table_from(value)
        elif key == "fail":
            texts.setdefault("link", []).append("fail=" + as_text(value))
        else:
            texts.setdefault(key, []).extend(_texts_of(key, value))
    _add_what_ifs(network, request, options)
    return network, request


def _several(network: Network, nodes: object) -> list[object]:
    """A tuple may be a node, and then is one."""
    if isinstance(nodes, str) or network.word_for(nodes) or not isinstance(nodes, Iterable):
        return [nodes]
    return list(nodes)


def _texts_of(key: str, value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{name}={as_text(item)}" for name, item in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, str):
        texts = [as_text(item) for item in value]
        return [",".join(texts)] if key == "columns" else texts
    if key == "timeout" and isinstance(value, Real):
        return [f"{float(value)}s"]
    return [as_text(value)]


def _add_what_ifs(network: Network, request: Request, options: Mapping[str, Any]) -> None:
    """Only the library knows a link's name, so an edge takes a first reading of the network."""
    elements = None
    names: dict[str, list[str]] = {}
    for key in _WHAT_IFS:
        value = options.get(key)
        if value is None:
            continue
        for item in _several(network, [value] if isinstance(value, tuple) else value):
            if isinstance(item, str):
                name = item
            elif word := network.word_for(item):
                name = "node:" + word
            else:
                elements = elements or Elements(network, _pool.call("layout", request))
                name = _link_name(elements, item)
            names.setdefault(key, []).append(name)
    request.options.update(names)


def _link_name(elements: Elements, edge: object) -> str:
    names = elements.links_between(edge) if isinstance(edge, tuple) else []
    if len(names) != 1:
        cause = "fits several links; add its key" if names else "is no node and no edge"
        raise InputError(f"{edge!r} {cause}, or give the component's name")
    return names[0]


def whole_number(name: str, value: int | None) -> int | None:
    if value is not None and not 0 <= value < 2**32 - 1:
        raise InputError(f"{name}={value} is out of range; give a whole number of 0 or more")
    return value


def with_auto_accuracy(options: Mapping[str, Any]) -> dict[str, Any]:
    """For what people read, as on the command line: the fraction only where it is quick."""
    wants_exact = options.get("verify") or options.get("method", "auto") != "auto"
    return dict(options) if wants_exact else {"accuracy": "auto", **options}
