"""The benchmarks of listing and counting: cuts, path sets and the polynomial."""

from fractions import Fraction

from session import Session, answer
from table import NO_BASELINE, Baseline, either, faster, fits, memory_within, takes, time_within


def lists(session: Session) -> None:
    session.table.start("Minimal cuts and path sets, written to a file")
    side = session.size(6, 4)
    graph = session.generate("grid", side)
    case = session.case(f"grid {side}×{side}", graph)
    few = session.case("grid 3×3", session.generate("grid", 3))
    for listed, times in ("cuts", 100), ("paths", 20):
        run, peer = session.run(listed, *case.arguments), session.peers.igraph(listed, graph)
        count = run.output.count("\n")
        session.table.add(f"{case.name}, {count:,} {listed}", run, peer, faster(times))
        session.expect_count(f"the {listed} of {case.name}", count, peer)
        session.table.add("the same", run, Baseline(few.name, session.run(listed, *few.arguments)),
                          memory_within(1.5))


def counts(session: Session) -> None:
    session.table.start("Minimal cuts, counted by order")
    counting = "--count", "--json"
    case = session.case(*session.grid(7))
    session.table.add(case.name, session.run("cuts", *case.arguments, *counting), NO_BASELINE,
                      takes(0.15))
    case = session.case(*session.grid(12))
    session.table.add(f"{case.name}, `--all-pairs`",
                      session.run("cuts", str(case.path), "--all-pairs", *counting), NO_BASELINE,
                      takes(60))
    for case in session.real("Kdl", "ky4"):
        session.table.add(case.name, session.run("cuts", *case.arguments, *counting), NO_BASELINE,
                          takes(60))


def polynomial(session: Session) -> None:
    session.table.start("The polynomial")
    large = [session.case(*session.grid(10)), *session.real("IEEE 300")]
    for case in [*session.real("germany50", "IEEE 118"), *large]:
        run, one = session.run("polynomial", *case.arguments, "--json"), session.eval(case)
        targets = [either(time_within(30), takes(5)), fits(1)] if case in large else [takes(1)]
        session.table.add(case.name, run, Baseline("one exact `eval`", one), *targets)
        if run.ok and one.ok:
            at_a_tenth = sum(Fraction(int(coefficient), 10**power)
                             for power, coefficient in enumerate(answer(run)["coefficients"]))
            session.expect(at_a_tenth == Fraction(answer(one)["unreliability_fraction"]),
                           f"{case.name}: the polynomial and eval disagree")
