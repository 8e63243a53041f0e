"""Orders of a graph's edges that keep the frontier of a decision diagram narrow."""

from collections import defaultdict
from typing import Callable

from networks import Graph, Link


def links_by_node(graph: Graph, nodes: list[int]) -> list[Link]:
    """Each link comes when the later of its ends does."""
    place = {node: index for index, node in enumerate(nodes)}
    reached = (link for link in graph.links if link[0] in place)
    return sorted(reached, key=lambda link: sorted((place[link[0]], place[link[1]]), reverse=True))


def breadth_first(graph: Graph) -> list[Link]:
    return links_by_node(graph, list(graph.depths()))


def greedy(graph: Graph) -> list[Link]:
    """Takes next the node that adds the fewest links to the border."""
    neighbours = graph.neighbours()
    taken: dict[int, None] = {}
    links_in: dict[int, int] = defaultdict(int, {graph.source: 0})
    while links_in:
        node = min(links_in, key=lambda near: len(neighbours[near]) - 2 * links_in[near])
        del links_in[node]
        taken[node] = None
        for other in neighbours[node]:
            if other not in taken:
                links_in[other] += 1
    return links_by_node(graph, list(taken))


ORDERS: dict[str, Callable[[Graph], list[Link]]] = {
    "bfs": breadth_first,
    "greedy": greedy,
    "as-is": lambda graph: graph.links,
}
