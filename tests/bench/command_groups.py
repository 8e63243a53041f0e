"""The benchmarks of loading, the full failure model, pairs and reports."""

from session import Session, answer
from table import Baseline, faster, time_within


def load(session: Session) -> None:
    session.table.start("Loading an edge list")
    graph = session.generate("torus", session.size(1000, 10), session.size(500, 5))
    case = session.case(f"{len(graph.links):,} links", graph)
    run, peer = session.run("convert", *case.arguments), session.peers.networkx(graph)
    session.table.add(f"{case.name}, read and written by `convert`", run, peer, faster(1))
    session.expect_count(case.name, run.output.count("\nedge "), peer)


def nodes(session: Session) -> None:
    session.table.start("Failing nodes, q = 0.01 for links and 0.001 for nodes")
    failing = "--node", "fail=0.001"
    for case in session.real("Kdl", "IEEE 118", q="0.01"):
        run = session.eval(case, *failing)
        session.table.add(f"{case.name}, exact", run, Baseline("links only", session.eval(case)),
                          time_within(10))
        session.expect_agreement(case.name, run, session.eval(case, *failing, "--float"))


def pairs(session: Session) -> None:
    session.table.start("Every node from one source, q = 0.1")
    for case in session.real("IEEE 300"):
        run = session.run("pairs", str(case.path), "-s", case.source, *case.defaults, "--json")
        one = session.eval(case)
        session.table.add(f"{case.name}, exact", run, Baseline("one `eval`", one), time_within(20))
        if run.ok and one.ok:
            found = {pair["target"]: pair["unreliability_fraction"]
                     for pair in answer(run)["pairs"]}
            session.expect(found[case.target] == answer(one)["unreliability_fraction"],
                           f"{case.name}: pairs and eval disagree")


def report(session: Session) -> None:
    session.table.start("A whole report, q = 0.001")
    page = str(session.scratch / "report.html")
    forms: dict[str, list[str]] = {"text": [], "JSON": ["--json"], "HTML": ["-o", page]}
    for case in session.real("ky4", "PEGASE 89", q="0.001"):
        one = session.eval(case)
        for form, options in forms.items():
            run = session.run("report", *case.arguments, *options)
            session.table.add(f"{case.name}, {form}", run, Baseline("one `eval`", one),
                              time_within(10))
            if form == "JSON":
                session.expect_agreement(f"the report on {case.name}", one, run)
