"""Lists by igraph and prints how many: run_igraph.py EDGE_LIST cuts|paths SOURCE TARGET."""

import sys

from igraph import Graph, GraphBase


def main(path: str, listed: str, source: str, target: str) -> None:
    with open(path) as lines:
        edges = [(int(u), int(v)) for u, v, _ in map(str.split, lines)]
    if listed == "paths":
        print(len(Graph(edges=edges).get_all_simple_paths(int(source), int(target))))
        return
    arcs = edges + [(v, u) for u, v in edges]
    # The base class returns plain lists, which spares igraph a Python object for each cut.
    cuts, _ = GraphBase(edges=arcs, directed=True).all_st_cuts(int(source), int(target))
    print(len(cuts))


if __name__ == "__main__":
    main(*sys.argv[1:])
