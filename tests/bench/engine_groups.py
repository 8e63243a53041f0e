"""The benchmarks of evaluation: against the diagram tools, at scale, and on more cores."""

from typing import Iterable, Iterator, Sequence

from measure import Run
from networks import VARIATIONS, Case, Graph
from session import Session, answer
from table import NO_BASELINE, Baseline, Target, faster, fits, leaner, takes, time_within


def vary(name: str, graph: Graph, variations: Iterable[str]) -> Iterator[tuple[str, Graph]]:
    for variation in variations:
        yield f"{name}, {variation}", VARIATIONS[variation](graph)


def race(session: Session, name: str, graph: Graph, variations: Iterable[str],
         float_targets: Sequence[Target], exact_targets: Sequence[Target]) -> None:
    """netrel in both arithmetics against Graphillion, on GRAPH and its VARIATIONS."""
    for work, varied in [(name, graph), *vary(name, graph, variations)]:
        case = session.case(work, varied)
        peer = session.peers.graphillion(varied, [varied.source, varied.target])
        rounded, exact = session.eval(case, "--float"), session.eval(case)
        session.table.add(f"{work}, `--float`", rounded, peer, *float_targets)
        session.table.add(f"{work}, exact", exact, peer, *exact_targets)
        session.expect_agreement(work, exact, rounded)
        session.expect_peer_agreement(work, exact, peer)


def grids(session: Session) -> None:
    session.table.start("Grids, q = 0.1")
    targets = [faster(30), leaner(20)], [faster(10)]
    race(session, *session.grid(10), ["inner terminals", "unequal q"], *targets)
    race(session, *session.grid(11), [], *targets)


def native(session: Session) -> None:
    session.table.start("One thread beside a native peer, q = 0.1, `--float`")
    grid = session.case(*session.grid(10))
    for case in [grid, *session.real("germany50", "IEEE 118", "IEEE 300", "Kdl")]:
        graph = session.graph(case)
        run = session.eval(case, "--float", "--threads", "1")
        peer = session.peers.tdzdd(graph, [graph.source, graph.target])
        session.table.add(case.name, run, peer, faster(45 if case is grid else 1))
        session.expect_peer_agreement(case.name, run, peer)


def complete(session: Session) -> None:
    session.table.start("Complete graphs, q = 0.1")
    nodes = session.size(13, 6)
    race(session, f"K{nodes}", session.generate("complete", nodes), ["unequal q"],
         [faster(100)], [faster(30)])


def check_by_bounds(session: Session, case: Case, run: Run) -> None:
    session.expect_agreement(case.name, run, session.eval(case, "--bounds", "1e-4"))


def real(session: Session) -> None:
    session.table.start("Real networks, q = 0.1")
    for case in session.real("Kdl", "IEEE 300", "ky4", "ky10", "Net6"):
        run = session.eval(case)
        session.table.add(f"{case.name}, exact", run, NO_BASELINE, takes(1), fits(1))
        session.expect_agreement(case.name, run, session.eval(case, "--float"))
        shuffled = session.case(case.name, VARIATIONS["shuffled"](session.graph(case)))
        session.expect_agreement(f"{case.name}, shuffled", run, session.eval(shuffled))
    for case in session.real("PEGASE 1354"):
        run = session.eval(case, "--float")
        session.table.add(f"{case.name}, `--float`", run, NO_BASELINE, takes(1), fits(1))
        check_by_bounds(session, case, run)


def large(session: Session) -> None:
    session.table.start("The largest, q = 0.1")
    for case in [session.case(*session.grid(14)), *session.real("RTE 1888")]:
        run = session.eval(case, "--float", "--max-memory", "4G")
        session.table.add(f"{case.name}, `--float`", run, NO_BASELINE, fits(4))
        check_by_bounds(session, case, run)


def long(session: Session) -> None:
    session.table.start("Long networks, q = 0.1")
    sizes = session.size(10_000, 10), session.size(100_000, 100)
    for family in "chain", "ladder":
        cases = [session.case(f"{family} {n:,}", session.generate(family, n)) for n in sizes]
        rounded = [session.eval(case, "--float") for case in cases]
        exact = [session.eval(case) for case in cases]
        session.table.add(f"{cases[1].name}, `--float`", rounded[1],
                          Baseline(cases[0].name, rounded[0]), time_within(15))
        session.table.add(f"{cases[1].name}, exact", exact[1], Baseline(cases[0].name, exact[0]),
                          *([time_within(30)] if family == "chain" else []))
        for case, first, second in zip(cases, exact, rounded):
            session.expect_agreement(case.name, first, second)


def bounds(session: Session) -> None:
    def bound(case: Case, gap: str, seconds: int) -> None:
        run = session.eval(case, "--bounds", gap, "--max-memory", "2G")
        session.table.add(f"{case.name}, gap {gap}", run, NO_BASELINE, takes(seconds), fits(2))
        session.expect_agreement(case.name, run, session.eval(case, "--bounds", "1e-2"))
        if run.ok:
            lower, upper = answer(run)["lower"], answer(run)["upper"]
            session.expect(0 <= (upper - lower) / lower <= float(gap), f"{case.name}: a wide gap")

    session.table.start("Proven bounds, q = 0.01")
    for side, gap, seconds in (20, "1e-6", 5), (30, "1e-4", 50):
        name, graph = session.grid(side)
        bound(session.case(name, graph.with_q("0.01")), gap, seconds)
    for case in session.real("RTE 1888", "PEGASE 2869", q="0.01"):
        bound(case, "1e-9", 5)
