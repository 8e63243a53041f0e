"""Loads a file by NetworkX and prints the number of links: run_networkx.py EDGE_LIST."""

import os
import sys

import networkx

if __name__ == "__main__":
    graph = networkx.read_edgelist(sys.argv[1], data=[("fail", float)])
    print(graph.number_of_edges(), flush=True)
    os._exit(0)  # Freeing the graph is no part of loading it.
