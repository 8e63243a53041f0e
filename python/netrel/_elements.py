"""The library's numbered nodes and components as the caller's objects."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from ._networks import Network
from ._protocol import Layout


class Component(str):
    """Anything that fails. It is its name, as the command line shows it: "s-a", "node:a" or
    "group:duct"."""

    kind: str  # "link", "node" or "group"
    edge: tuple[Any, ...] | None = None  # a link's (u, v), or (u, v, key) in a multigraph
    node: Any = None


class Elements:
    def __init__(self, network: Network, layout: Layout) -> None:
        self.nodes = network.nodes_named(layout.node_names)
        self._links = layout.links
        self.edges: list[tuple[Any, ...]] = [
            (self.nodes[start], self.nodes[end]) for _, start, end, _ in layout.links
        ]
        if network.keys:
            # The edges that merge_reverse has merged away are the first between their ends.
            keys = {ends: iter(network.keys[ends][-n:]) for ends, n in Counter(self.edges).items()}
            self.edges = [(*ends, next(keys[ends])) for ends in self.edges]
        self.components = [self._component(*row) for row in layout.components]

    def _component(self, name: str, kind: str, number: int) -> Component:
        component = Component(name)
        component.kind = kind
        if kind == "link":
            component.edge = self.edges[number]
        elif kind == "node":
            component.node = self.nodes[number]
        return component

    def links_between(self, edge: tuple[Any, ...]) -> list[str]:
        """The names of the links that (u, v) or (u, v, key) stands for."""
        reverse = (*edge[1::-1], *edge[2:])
        return [
            name
            for (name, _, _, is_arc), own in zip(self._links, self.edges)
            if len(edge) > 1 and own[:len(edge)] in ((edge,) if is_arc else (edge, reverse))
        ]

    def components_at(self, numbers: Iterable[int]) -> tuple[Component, ...]:
        return tuple(map(self.components.__getitem__, numbers))

    def nodes_at(self, numbers: Iterable[int]) -> tuple[Any, ...]:
        return tuple(map(self.nodes.__getitem__, numbers))
