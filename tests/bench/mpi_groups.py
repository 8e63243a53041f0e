"""The benchmarks of netrel-mpi, on this machine alone."""

import os

from measure import Run
from networks import Case
from session import Session
from table import Baseline, duration, faster, figure

MPIRUN = ["mpirun", "--oversubscribe", "--mca", "pml", "ob1", "--mca", "btl", "self,vader",
          "--mca", "oob_tcp_if_include", "lo",
          *(["--allow-run-as-root"] if os.geteuid() == 0 else [])]


def on_ranks(session: Session, ranks: int, case: Case, *options: str) -> Run:
    return session.measure([*MPIRUN, "-n", str(ranks), str(session.netrel_mpi), "eval",
                            *case.arguments, "--json", "--threads", "1", *options])


def mpi(session: Session) -> None:
    session.table.start("Two single-threaded ranks, q = 0.1")
    case = session.case(*session.grid(12))
    if not session.netrel_mpi.exists():
        session.table.skip(case.name, "netrel-mpi is not built")
        return
    whole = session.eval(case, "--threads", "1")
    one, two = (on_ranks(session, ranks, case) for ranks in (1, 2))
    session.table.add(f"{case.name}, exact", two, Baseline("one rank", one), faster(1.6))
    for run in one, two:
        session.expect_agreement(f"{case.name} on MPI", whole, run)

    session.table.start(f"The total work of {case.name} in slices, on two ranks",
                        ["slices", "time", "CPU time", "against netrel on one thread"])
    for slices in "8", "64":
        run = on_ranks(session, 2, case, "--slices", slices)
        work = [f"{run.cpu_seconds:.1f} s", f"{figure(run.cpu_seconds / whole.cpu_seconds)}×"]
        session.table.add_cells(slices, duration(run), *(work if run.ok and whole.ok else ["", ""]))
        session.expect_agreement(f"{case.name} in {slices} slices", whole, run)
