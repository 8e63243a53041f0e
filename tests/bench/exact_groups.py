"""The benchmarks of long fractions, and of the joins beside an earlier release."""

from dataclasses import replace

from networks import Case
from session import ARITHMETIC, Session
from table import NO_BASELINE, Baseline, Target, faster, fits, leaner, takes, time_within

PIPE_DATA = ("--link", "length={length_ft}", "--link", "length=1m", "--link", "rate=0.15/km/y",
             "--link", "mttr=8h")
NO_LOSS = time_within(1.1)
TEN_MINUTES = 600


def release(session: Session) -> None:
    def compare(work: str, case: Case, options: list[str], *targets: Target) -> None:
        run, before = session.eval(case, *options), session.by_release(case, *options)
        session.table.add(work, run, before, *targets)
        if before.run:
            session.expect_agreement(f"{work}, by the release", run, before.run)

    session.table.start("One thread beside the last release")
    nodes = session.size(16, 6)
    for case, target in [(session.case(*session.grid(12)), faster(2)),
                         (session.case(f"K{nodes}", session.generate("complete", nodes)), NO_LOSS),
                         *((case, NO_LOSS) for case in session.real("Kdl", "Net6"))]:
        for arithmetic, options in ARITHMETIC.items():
            compare(f"{case.name}, q = 0.1, {arithmetic}", case, ["--threads", "1", *options],
                    target)
    for case in [] if session.small else session.real("Net6"):
        for (arithmetic, options), target in zip(ARITHMETIC.items(), [NO_LOSS, faster(4)]):
            compare(f"Net6, outage rates, {arithmetic}", replace(case, q=None),
                    ["--threads", "1", *PIPE_DATA, *options], target)

    session.table.start("Two threads beside the last release")
    for case in session.real("PEGASE 1354", q="0.01"):
        compare(f"{case.name}, q = 0.01, exact", case, [], faster(4), leaner(4))


def fractions(session: Session) -> None:
    def solve(work: str, case: Case, arguments: list[str], gigabytes: int) -> None:
        command = ["eval", *arguments, "--json", "--max-memory", f"{gigabytes * 900}M"]
        run = session.measure([session.netrel, *command], TEN_MINUTES)
        session.table.add(f"{case.name}, {work}", run, NO_BASELINE, fits(gigabytes),
                          takes(TEN_MINUTES))
        session.expect_agreement(f"{case.name}, {work}", run, session.run(*command, "--float"))

    session.table.start("The longest fractions")
    for name, q in ("PEGASE 1354", "0.00137"), ("RTE 1888", "0.01"):
        for case in session.real(name, q=q):
            solve(f"q = {q}", case, case.arguments, 2)
    case = session.even_grid(15)
    solve("q = ½", case, case.arguments, 6)
    solve("q = ½, all terminals", case, [*case.without_target, "--all-terminal"], 6)


def threads(session: Session) -> None:
    def compare(work: str, case: Case, options: list[str], times: float) -> None:
        one, two = (session.eval(case, "--threads", count, *options) for count in "12")
        session.table.add(work, two, Baseline("one thread", one), faster(times))
        if one.ok and two.ok:
            session.expect(one.output == two.output, f"{work}: threads change the digits")

    session.table.start("Two threads")
    grid = session.case(*session.grid(12))
    for arithmetic, options in ARITHMETIC.items():
        compare(f"{grid.name}, q = 0.1, {arithmetic}", grid, options, 1.6)
    for case in session.real("PEGASE 1354", q="0.01"):
        compare(f"{case.name}, q = 0.01, exact", case, [], 1.7)
