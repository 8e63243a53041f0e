"""From a request to the library's network and options."""

import ctypes
from collections.abc import Callable
from ctypes import byref, c_char_p, c_double, c_size_t, c_uint64, c_void_p
from typing import Any

from .._errors import Error, InputError
from .._protocol import File, Layout, Request
from .library import Scope, attempt, do, encode, function, number, pointer, text

SOURCE, TARGET, FAILURE_DATA, LOADS = 1, 2, 4, 8  # NetrelRequirements
TERMINALS = SOURCE | TARGET

_WarningFunc = ctypes.CFUNCTYPE(None, c_char_p, c_void_p)
_KINDS = ("link", "node", "group")

# Options that go to netrel_builder_NAME() as they are; then those for which it may fail.
_WORDS = {
    "source": "add_source",
    "target": "add_target",
    "in_service": "put_in_service",
    "ignore_column": "ignore_column",
    "sheet": "set_sheet",
    "nodes_sheet": "set_nodes_sheet",
}
_CHECKED_WORDS = {"encoding", "columns", "mission_time", "demand"}
_FLAGS = {"all_terminal", "can_fail", "merge_reverse"}


def _named(kind: str, name: bytes) -> int:
    found = ctypes.c_int()
    attempt(f"{kind}_from_name", name, byref(found))
    return found.value


def _set_on_builder(builder: Any, key: str, value: bytes) -> None:
    if key in _WORDS:
        do("builder_" + _WORDS[key], builder, value)
    elif key in _CHECKED_WORDS:
        attempt("builder_set_" + key, builder, value)
    elif key in _FLAGS:
        do("builder_set_" + key, builder, True)
    elif key in _KINDS:
        attempt("builder_add_default", builder, _KINDS.index(key), value)
    elif key in ("up", "down"):
        do("builder_add_what_if", builder, value, 1 if key == "up" else 2)
    elif key == "directed":
        do("builder_set_direction", builder, 1 if value == b"true" else 2)
    elif key == "format":
        do("builder_set_format", builder, _named("format", value))


def _load(scope: Scope, name: str, builder: Any, file: File) -> None:
    contents = pointer("g_bytes_new", file.contents, c_size_t(len(file.contents)))
    attempt(name, builder, scope.own(contents, "g_bytes_unref"), encode(file.name))


def load_network(
    scope: Scope,
    request: Request,
    required: int,
    warn: Callable[[str], None],
    ignore_file_terminals: bool = False,
) -> Any:
    builder = scope.own(pointer("builder_new"), "builder_free")
    on_warning = _WarningFunc(lambda message, _: warn(message.decode()))
    do("builder_set_warning_func", builder, on_warning, None)
    do("builder_set_ignore_file_terminals", builder, ignore_file_terminals)
    for key, values in request.options.items():
        for value in values:
            _set_on_builder(builder, key, encode(value))
    try:
        _load(scope, "builder_load_bytes", builder, request.file)
        if request.nodes_file or "nodes_sheet" in request.options:
            _load(scope, "builder_load_node_table", builder, request.nodes_file or request.file)
        return scope.own(attempt("builder_finish", builder, required), "network_unref")
    except Error as error:
        if suggestion := function("builder_suggestion", c_char_p)(builder):
            raise type(error)(f"{error}; for example, add {suggestion.decode()}") from None
        raise


def parse(scope: Scope, kind: str, value: str) -> Any:
    """A number or a duration, as an mpq_t."""
    result = scope.rational()
    attempt("parse_" + kind, encode(value), result)
    return result


def _set_on_options(scope: Scope, options: Any, key: str, value: str) -> None:
    if key in ("verify", "float"):
        do("options_set_" + key, options, True)
    elif key == "method":
        do("options_set_method", options, _named("method", encode(value)))
    elif key == "accuracy":
        if value not in ("auto", "exact"):
            raise InputError(f"there is no accuracy {value!r}; choose auto or exact")
        do("options_set_auto_accuracy", options, value == "auto")
    elif key == "bounds":
        if value.lstrip().startswith("-"):
            raise InputError(f"bounds={value} is negative; give a gap such as 1e-6")
        do("options_set_bounds", options, parse(scope, "number", value))
    elif key == "threads":
        if not value.isdecimal():
            raise InputError(f"threads={value} is not a whole number of 0 or more")
        do("options_set_threads", options, min(int(value), 2**31 - 1))
    elif key == "max_memory":
        size = c_uint64()
        attempt("parse_size", encode(value), byref(size))
        do("options_set_max_memory", options, size)
    elif key == "timeout":
        seconds = function("__gmpq_get_d", c_double)(parse(scope, "duration", value))
        do("options_set_timeout", options, c_double(max(seconds, 1e-9)))


def load_options(scope: Scope, request: Request) -> Any:
    options = scope.own(pointer("options_new"), "options_free")
    for key, values in request.options.items():
        for value in values:
            _set_on_options(scope, options, key, value)
    return options


def layout_of(network: Any) -> Layout:
    n_nodes, n_links = number("network_node_count", network), number("network_link_count", network)
    links = [
        (
            text("network_link_name", network, link),
            number("network_link_from", network, link),
            number("network_link_to", network, link),
            bool(number("network_link_is_arc", network, link)),
        )
        for link in range(n_links)
    ]
    owners = {number("network_node_component", network, node): node for node in range(n_nodes)}
    owners |= {number("network_link_component", network, link): link for link in range(n_links)}
    components, owner = [], 0
    for index in range(number("network_component_count", network)):
        # The further steps of a link's capacity follow the link's own component.
        owner = owners.get(index, owner)
        kind = _KINDS[number("network_component_kind", network, index)]
        components.append((text("network_component_name", network, index), kind, owner))
    names = [text("network_node_name", network, node) for node in range(n_nodes)]
    return Layout(names, links, components)
