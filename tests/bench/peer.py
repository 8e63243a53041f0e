"""Finds and runs the other tools. Each is driven by a script in peers/."""

import os
import shutil
import subprocess
import sys
from functools import lru_cache
from pathlib import Path
from typing import Optional

from measure import GB, Run, measure
from networks import Graph
from table import Baseline

MEMORY_CAP = 4 * GB
GRAPHILLION_SECONDS, OTHER_SECONDS = 30, 120
NAMES = {"graphillion": "Graphillion", "igraph": "igraph", "networkx": "NetworkX"}


@lru_cache(maxsize=None)
def find(module: str) -> Optional[tuple[str, str]]:
    """The first Python that can import MODULE, and the module's version."""
    on_path = (shutil.which("python3", path=folder) for folder in os.get_exec_path())
    for python in dict.fromkeys([sys.executable, *filter(None, on_path)]):
        done = subprocess.run([python, "-c", f"import {module}; print({module}.__version__)"],
                              capture_output=True, text=True)
        if done.returncode == 0:
            return python, done.stdout.strip()
    return None


def versions() -> str:
    return ", ".join(f"{name} {found[1]}" if (found := find(module)) else f"no {name}"
                     for module, name in NAMES.items())


class Peers:
    def __init__(self, scratch: Path) -> None:
        self.file = scratch / "peer.txt"
        self.solved: dict[str, Baseline] = {}

    def run(self, module: str, graph: Graph, seconds: float, *arguments: object) -> Optional[Run]:
        if not (found := find(module)):
            return None
        graph.write(self.file)
        script = Path(__file__).parent / "peers" / f"run_{module}.py"
        run = measure([found[0], str(script), str(self.file), *map(str, arguments)], seconds,
                      MEMORY_CAP)
        if run.status:
            print(f"{NAMES[module]}: exit {run.status}: {run.message[-200:]}", file=sys.stderr)
        return run

    def graphillion(self, graph: Graph) -> Baseline:
        """R, in the best of three edge orders."""
        key = repr(graph)
        if key not in self.solved:
            self.solved[key] = self.best_order(graph)
        return self.solved[key]

    def best_order(self, graph: Graph) -> Baseline:
        best = failed = Baseline("Graphillion", None)
        for order in ("greedy", "bfs", "as-is"):
            # An order that is already slower than the best need not finish.
            cap = best.run.seconds if best.run else GRAPHILLION_SECONDS
            run = self.run("graphillion", graph, cap, graph.source, graph.target, order)
            if run and run.ok and run.seconds < cap:
                best = Baseline(f"Graphillion, {order}", run)
            elif run and not (failed.run and failed.run.seconds < run.seconds):
                # Every order needs at least as long as the one that gave up first.
                failed = Baseline("Graphillion", run)
        return best if best.run else failed

    def igraph(self, graph: Graph) -> Baseline:
        """The number of minimal cuts, found by listing them."""
        return Baseline("igraph",
                        self.run("igraph", graph, OTHER_SECONDS, graph.source, graph.target))

    def networkx(self, graph: Graph) -> Baseline:
        """The number of links, found by loading them."""
        return Baseline("NetworkX", self.run("networkx", graph, OTHER_SECONDS))
