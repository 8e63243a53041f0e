"""The benchmarks of evaluation: against Graphillion, at scale, and on more cores."""

from typing import Iterable, Iterator, Sequence

from measure import Run
from networks import VARIATIONS, Case, Graph
from session import Session, answer
from table import Baseline, Target, faster, fits, leaner, time_within

NO_BASELINE = Baseline("", None)
ARITHMETIC: dict[str, list[str]] = {"`--float`": ["--float"], "exact": []}


def vary(name: str, graph: Graph, variations: Iterable[str]) -> Iterator[tuple[str, Graph]]:
    for variation in variations:
        yield f"{name}, {variation}", VARIATIONS[variation](graph)


def race(session: Session, name: str, graph: Graph, variations: Iterable[str],
         float_targets: Sequence[Target], exact_targets: Sequence[Target]) -> None:
    """netrel in both arithmetics against Graphillion, on GRAPH and its VARIATIONS."""
    for work, varied in [(name, graph), *vary(name, graph, variations)]:
        case, peer = session.case(work, varied), session.peers.graphillion(varied)
        rounded, exact = session.eval(case, "--float"), session.eval(case)
        session.table.add(f"{work}, `--float`", rounded, peer, *float_targets)
        session.table.add(f"{work}, exact", exact, peer, *exact_targets)
        session.expect_agreement(work, exact, rounded)
        session.expect_peer_agreement(work, exact, peer)


def grids(session: Session) -> None:
    session.table.start("Grids, q = 0.1")
    targets = [faster(30), leaner(20)], [faster(10)]
    race(session, *session.grid(10), VARIATIONS, *targets)
    race(session, *session.grid(11), [], *targets)


def complete(session: Session) -> None:
    session.table.start("Complete graphs, q = 0.1")
    nodes = session.size(13, 6)
    race(session, f"K{nodes}", session.generate("complete", nodes), ["shuffled", "unequal q"],
         [faster(100)], [faster(30)])


def check_by_bounds(session: Session, case: Case, run: Run) -> None:
    session.expect_agreement(case.name, run, session.eval(case, "--bounds", "1e-4"))


def with_variations(session: Session, plain: Case, arithmetic: str, *targets: Target) -> None:
    """A real network as published and in each variation, against the yardstick."""
    varied = [session.case(*pair) for pair in vary(plain.name, session.graph(plain), VARIATIONS)]
    options, runs = ARITHMETIC[arithmetic], {}
    for case in [plain, *varied]:
        run = runs[case.name] = session.eval(case, *options)
        session.table.add(f"{case.name}, {arithmetic}", run, session.yardstick, *targets)
        if options:
            check_by_bounds(session, case, run)
        else:
            session.expect_agreement(case.name, run, session.eval(case, "--float"))
    session.expect_agreement(plain.name, runs[plain.name], runs[f"{plain.name}, shuffled"])


def real(session: Session) -> None:
    session.table.start("Real networks, q = 0.1")
    for case in session.real("Kdl", "IEEE 300", "ky4", "ky10"):
        with_variations(session, case, "exact", time_within(0.1))
    for case in session.real("Net6"):
        with_variations(session, case, "exact", time_within(1), fits(1))
    for case in session.real("PEGASE 1354"):
        with_variations(session, case, "`--float`", time_within(1), fits(1))


def real_by_peer(session: Session) -> None:
    session.table.start("Graphillion on the real networks themselves, q = 0.1")
    for case in session.real("germany50", "IEEE 118", "Kdl", "IEEE 300", "ky4", "ky10"):
        run, peer = session.eval(case), session.peers.graphillion(session.graph(case))
        session.table.add(f"{case.name}, exact", run, peer, faster(1))
        session.expect_peer_agreement(case.name, run, peer)


def large(session: Session) -> None:
    session.table.start("The largest, q = 0.1")
    for case in [session.case(*session.grid(14)), *session.real("RTE 1888")]:
        run = session.eval(case, "--float", "--max-memory", "4G")
        session.table.add(f"{case.name}, `--float`", run, NO_BASELINE, fits(4))
        check_by_bounds(session, case, run)


def threads(session: Session) -> None:
    session.table.start("Two threads, q = 0.1")
    case = session.case(*session.grid(12))
    for label, options in ARITHMETIC.items():
        one, two = (session.eval(case, "--threads", count, *options) for count in "12")
        session.table.add(f"{case.name}, {label}", two, Baseline("one thread", one), faster(1.6))
        if one.ok and two.ok:
            session.expect(one.output == two.output, f"{case.name}: threads change the digits")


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
    def bound(case: Case, gap: str, times: int) -> None:
        run = session.eval(case, "--bounds", gap, "--max-memory", "2G")
        session.table.add(f"{case.name}, gap {gap}", run, session.yardstick, time_within(times),
                          fits(2))
        session.expect_agreement(case.name, run, session.eval(case, "--bounds", "1e-2"))
        if run.ok:
            lower, upper = answer(run)["lower"], answer(run)["upper"]
            session.expect(0 <= (upper - lower) / lower <= float(gap), f"{case.name}: a wide gap")

    session.table.start("Proven bounds, q = 0.01")
    for side, gap, times in (20, "1e-6", 1), (30, "1e-4", 10):
        name, graph = session.grid(side)
        bound(session.case(name, graph.with_q("0.01")), gap, times)
    for case in session.real("RTE 1888", "PEGASE 2869", q="0.01"):
        bound(case, "1e-9", 1)
