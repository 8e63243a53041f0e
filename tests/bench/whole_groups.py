"""The benchmarks of answers for a whole network: several targets, and supply."""

from dataclasses import replace

from session import ARITHMETIC, Session
from table import Baseline, either, faster, takes, time_within

WATER_DATA = ["--link", "fail=0.002 if kind=pump", "--link", "fail=0.0001 if kind=valve",
              "--link", "rate=0.15/km/y", "--link", "mttr=8h"]
POWER_DATA = ["--link", "rate=0.5/y", "--link", "mttr=10h"]
# A file in its field's own format, its failure data, and a target for the run to compare with.
SUPPLIED = [("epanet/ky4.inp", WATER_DATA, "J-262"),
            ("epanet/Net6.inp", WATER_DATA, "JUNCTION-1107"),
            ("matpower/case1888rte.m", POWER_DATA, "995")]


def terminals(session: Session) -> None:
    session.table.start("All terminals beside the quicker diagram tool, q = 0.1")
    for side in 10, 11:
        name, graph = session.grid(side)
        case, nodes = session.case(name, graph), list(graph.depths())
        peers = [session.peers.graphillion(graph, nodes), session.peers.tdzdd(graph, nodes)]
        peer = min(peers, key=lambda one: (not (one.run and one.run.ok),
                                           one.run.seconds if one.run else float("inf")))
        for (arithmetic, options), times in zip(ARITHMETIC.items(), [50, 20]):
            run = session.run("eval", *case.without_target, "--all-terminal", "--json", *options)
            session.table.add(f"{name}, {arithmetic}", run, peer, faster(times))
            session.expect_peer_agreement(name, run, peer)

    session.table.start("Several targets, q = 0.1, exact")
    for real in session.real("Kdl", "IEEE 300", "ky4", "Net6"):
        graph = session.graph(real)
        depths = graph.depths()
        # A node that nothing reaches would make Q = 1 at once.
        graph = replace(graph, links=[link for link in graph.links if link[0] in depths])
        case, nodes = session.case(real.name, graph), list(depths)
        two = Baseline("two terminals", session.eval(case))
        five = [f"--target={nodes[(len(nodes) - 1) * fifth // 5]}" for fifth in range(1, 6)]
        for work, options in ("five targets", five), ("all terminals", ["--all-terminal"]):
            command = "eval", *case.without_target, "--json", *options
            run = session.run(*command)
            session.table.add(f"{case.name}, {work}", run, two, time_within(5))
            session.expect_agreement(case.name, run, session.run(*command, "--float"))


def supply(session: Session) -> None:
    session.table.start("Supply to every load point, with outage rates and repair times")
    for file, data, target in SUPPLIED:
        for path in session.own_file(file):
            one = session.run("eval", str(path), *data, "-t", target, "--float")
            session.table.add(path.name, session.run("supply", str(path), *data),
                              Baseline("one `eval --float`", one),
                              either(takes(3), time_within(10)))
