"""Prints R by Graphillion: run_graphillion.py EDGE_LIST SOURCE TARGET ORDER."""

import sys

from graphillion import GraphSet


def main(path: str, source: str, target: str, order: str) -> None:
    # Graphillion takes neither loops nor parallel links.
    fail: dict[tuple[int, int], float] = {}
    with open(path) as lines:
        for u, v, q in map(str.split, lines):
            if u != v:
                link = min(int(u), int(v)), max(int(u), int(v))
                fail[link] = fail.get(link, 1.0) * float(q)
    GraphSet.set_universe(list(fail), traversal=order)
    work = {link: 1 - fail[min(link), max(link)] for link in GraphSet.universe()}
    print(GraphSet.reliability(work, [int(source), int(target)]))


if __name__ == "__main__":
    main(*sys.argv[1:])
