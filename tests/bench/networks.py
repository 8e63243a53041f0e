"""The networks that are measured, and their variations."""

import random
import shlex
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Optional

Link = tuple[int, int, str]  # its ends and its q

# The file under NETREL_NETWORKS, the source and the target.
REAL = {
    "Kdl": ("zoo/Kdl.gml", "id:686", "id:421"),
    "polska": ("sndlib/polska.gml", "id:1", "id:0"),
    "nobel-eu": ("sndlib/nobel-eu.gml", "id:0", "id:27"),
    "cost266": ("sndlib/cost266.gml", "id:0", "id:36"),
    "germany50": ("sndlib/germany50.gml", "id:40", "id:36"),
    "IEEE 118": ("power/ieee118.csv", "90", "1"),
    "IEEE 300": ("power/ieee300.csv", "244", "154"),
    "PEGASE 89": ("power/pegase89.csv", "2441", "1317"),
    "PEGASE 1354": ("power/pegase1354.csv", "2886", "1265"),
    "PEGASE 2869": ("power/pegase2869.csv", "4721", "1989"),
    "RTE 1888": ("power/rte1888.csv", "730", "995"),
    "ky4": ("water/ky4.csv", "J-201", "J-262"),
    "ky10": ("water/ky10.csv", "J-807", "O-RV-5"),
    "Net6": ("water/net6.csv", "JUNCTION-2705", "JUNCTION-1107"),
}


@dataclass(frozen=True)
class Case:
    """A network as netrel is given it."""
    name: str
    path: Path
    source: str
    target: str
    q: Optional[str]  # None when the file has its own

    @property
    def defaults(self) -> list[str]:
        return ["-q", self.q] if self.q else []

    @property
    def without_target(self) -> list[str]:
        return [str(self.path), "-s", self.source, *self.defaults]

    @property
    def arguments(self) -> list[str]:
        return [*self.without_target, "-t", self.target]


@dataclass(frozen=True)
class Graph:
    """A network with numbered nodes, to vary and to hand to the peers."""
    source: int
    target: int
    links: list[Link]

    def with_q(self, q: str) -> "Graph":
        return replace(self, links=[(u, v, q) for u, v, _ in self.links])

    def simple(self) -> "Graph":
        """Without loops and with parallel links merged, as the diagram tools need it."""
        fail: dict[tuple[int, int], float] = defaultdict(lambda: 1.0)
        for u, v, q in self.links:
            if u != v:
                fail[min(u, v), max(u, v)] *= float(q)
        return replace(self, links=[(u, v, repr(q)) for (u, v), q in fail.items()])

    def neighbours(self) -> dict[int, list[int]]:
        found = defaultdict(list)
        for u, v, _ in self.links:
            found[u].append(v)
            found[v].append(u)
        return found

    def depths(self) -> dict[int, int]:
        """The nodes that the source reaches, nearest first, with their distances."""
        neighbours, depths, queue = self.neighbours(), {self.source: 0}, [self.source]
        for node in queue:
            for other in neighbours[node]:
                if other not in depths:
                    depths[other] = depths[node] + 1
                    queue.append(other)
        return depths

    def write(self, path: Path) -> None:
        """As a plain edge list, which netrel and every peer read."""
        path.write_text("".join(f"{u} {v} {q}\n" for u, v, q in self.links))


def parse_rel(text: str) -> Graph:
    """The terminals and edges of .rel text, with a q of 0.1 on each."""
    numbers: dict[str, int] = {}
    terminals: dict[str, str] = {}
    links = []
    for line in text.splitlines():
        words = shlex.split(line, comments=True) if '"' in line else line.split()
        if words and words[0] == "edge":
            u, v = (numbers.setdefault(name, len(numbers)) for name in words[1:3])
            links.append((u, v, "0.1"))
        elif words and words[0] in ("source", "target"):
            terminals[words[0]] = words[1]
    return Graph(numbers[terminals["source"]], numbers[terminals["target"]], links)


def shuffled(graph: Graph) -> Graph:
    return replace(graph, links=random.Random(1).sample(graph.links, len(graph.links)))


def inner_terminals(graph: Graph) -> Graph:
    """Terminals of four links or more, a third and two thirds of the way through the file."""
    degrees = Counter(node for u, v, _ in graph.links for node in (u, v))
    inner = sorted(node for node, degree in degrees.items() if degree >= 4)
    return replace(graph, source=inner[len(inner) // 3], target=inner[2 * len(inner) // 3])


def unequal(graph: Graph) -> Graph:
    """A random q of three decimals, from 0.05 to 0.15, on each link."""
    generator = random.Random(2)
    return replace(graph, links=[(u, v, f"0.{generator.randint(50, 150):03}")
                                 for u, v, _ in graph.links])


VARIATIONS = {"shuffled": shuffled, "inner terminals": inner_terminals, "unequal q": unequal}
