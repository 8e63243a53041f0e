"""Lists the minimal cuts by igraph and prints their number: run_igraph.py EDGE_LIST S T."""

import sys

from igraph import GraphBase


def main(path: str, source: str, target: str) -> None:
    with open(path) as lines:
        arcs = [(int(u), int(v)) for u, v, _ in map(str.split, lines)]
    arcs += [(v, u) for u, v in arcs]
    # The base class returns plain lists, which spares igraph a Python object for each cut.
    cuts, _ = GraphBase(edges=arcs, directed=True).all_st_cuts(int(source), int(target))
    print(len(cuts))


if __name__ == "__main__":
    main(*sys.argv[1:])
