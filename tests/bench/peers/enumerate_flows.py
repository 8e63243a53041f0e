"""Prints R from a maximum flow in each state of the edges.

enumerate_flows.py EDGE_LIST SOURCE TARGET "LEVEL:PROBABILITY ..." DEMAND
"""

import itertools
import math
import sys
from collections import defaultdict
from typing import Iterable


def carries(edges: Iterable[tuple[tuple[str, str], int]], source: str, target: str,
            demand: int) -> bool:
    room: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(int))
    for (u, v), capacity in edges:
        room[u][v] += capacity
        room[v][u] += capacity
    while demand > 0:
        path_to: dict[str, list[tuple[str, str]]] = {source: []}
        queue = [source]
        for u in queue:
            for v, left in room[u].items():
                if left and v not in path_to:
                    path_to[v] = [*path_to[u], (u, v)]
                    queue.append(v)
        if target not in path_to:
            return False
        amount = min(room[u][v] for u, v in path_to[target])
        for u, v in path_to[target]:
            room[u][v] -= amount
            room[v][u] += amount
        demand -= amount
    return True


def main(path: str, source: str, target: str, states: str, demand: str) -> None:
    with open(path) as lines:
        edges = [(u, v) for u, v, _ in map(str.split, lines)]
    chances = {int(level): float(chance)
               for level, chance in (state.split(":") for state in states.split())}
    print(math.fsum(math.prod(chances[level] for level in levels)
                    for levels in itertools.product(chances, repeat=len(edges))
                    if carries(zip(edges, levels), source, target, int(demand))))


if __name__ == "__main__":
    main(*sys.argv[1:])
