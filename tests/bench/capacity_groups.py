"""The benchmarks of a demand, beside plain enumeration of the states with a maximum flow."""

import sys
from pathlib import Path

from measure import measure
from networks import Case, Graph
from session import Session
from table import NO_BASELINE, Baseline, takes

TWO_STATES = "0:0.01 100:0.99"
FOUR_STATES = "0:0.05 1:0.1 2:0.25 3:0.6"
THIN = ["--link", "capacity=100", "--demand", "150"]
RATINGS = ["-s", "113", "-t", "106", "--link", "rate={Perm OutRate}/y", "--link",
           "mttr={Duration}h", "--link", "capacity={Cont Rating}", "--demand", "300"]
MOST_ENUMERATED_STATES = 2**20
ENUMERATION_SECONDS = 120


def by_enumeration(session: Session, graph: Graph, states: str, demand: str) -> Baseline:
    if len(states.split()) ** len(graph.links) > MOST_ENUMERATED_STATES:
        return NO_BASELINE
    path = session.scratch / "enumerated.txt"
    graph.write(path)
    script = Path(__file__).parent / "peers" / "enumerate_flows.py"
    command = [sys.executable, str(script), str(path), str(graph.source), str(graph.target),
               states, demand]
    return Baseline("enumeration, in Python", measure(command, ENUMERATION_SECONDS))


def with_four_states(session: Session, graph: Graph) -> Case:
    path = session.scratch / "states.rel"
    path.write_text("".join(f'edge {u} {v} capacity="{FOUR_STATES}"\n' for u, v, _ in graph.links))
    return Case(path.name, path, str(graph.source), str(graph.target), q=None)


def capacity(session: Session) -> None:
    session.table.start("A demand of 150, with capacities of 100 and q = 0.01")
    for case in session.real("polska", "nobel-eu", "cost266", q="0.01"):
        run = session.eval(case, *THIN)
        plain = (NO_BASELINE if session.small
                 else by_enumeration(session, session.graph(case), TWO_STATES, "150"))
        session.table.add(f"{case.name}, exact", run, plain, takes(5))
        session.expect_peer_agreement(case.name, run, plain)
    for case in session.real("germany50", "IEEE 118", q="0.01"):
        run = session.eval(case, *THIN, "--bounds", "1e-6")
        session.table.add(f"{case.name}, gap 1e-6", run, NO_BASELINE, takes(5))
        session.expect_agreement(case.name, run, session.eval(case, *THIN))

    session.table.start("Other demands")
    for path in session.own_file("power/rts-gmlc.csv"):
        session.table.add("RTS-GMLC with its own data, 300 MW, gap 1e-9",
                          session.run("eval", str(path), *RATINGS, "--bounds", "1e-9"),
                          NO_BASELINE, takes(5))
    for rows, columns in (2, 3), (session.size(4, 3), session.size(4, 3)):
        graph = session.generate("grid", rows, columns)
        work = f"grid {rows}×{columns}, four states a link, demand 3, exact"
        run = session.eval(with_four_states(session, graph), "--demand", "3")
        plain = by_enumeration(session, graph, FOUR_STATES, "3")
        session.table.add(work, run, plain, takes(10))
        session.expect_peer_agreement(work, run, plain)
