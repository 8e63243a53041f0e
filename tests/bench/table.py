"""Judges runs against their targets, and prints them as Markdown."""

from dataclasses import dataclass
from typing import Callable, Optional, Sequence

from measure import GB, Run

RESULT_COLUMNS = ("work", "time", "memory", "beside", "its time", "its memory", "speed-up")
TARGET_COLUMNS = ("target", "verdict")


@dataclass(frozen=True)
class Baseline:
    """Another run to compare with: a peer on the same work, or netrel on related work."""
    name: str
    run: Optional[Run]  # None for a peer that is not installed


NO_BASELINE = Baseline("", None)


@dataclass(frozen=True)
class Target:
    text: str
    # Whether our run meets it beside the baseline's; None when these runs cannot tell.
    is_met: Callable[[Run, Optional[Run]], Optional[bool]]


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:#.2g}".rstrip(".")


def duration(run: Optional[Run]) -> str:
    if not run:
        return ""
    text = f"{figure(run.seconds * 1000)} ms" if run.seconds < 1 else f"{run.seconds:.1f} s"
    return text if run.ok else f"unfinished at {text}"


def memory(run: Optional[Run]) -> str:
    return f"{figure(run.peak_bytes / 1e6)} MB" if run and run.peak_bytes else ""


def speed_up(ours: Run, theirs: Optional[Run]) -> str:
    if not (ours.ok and theirs and (theirs.ok or theirs.seconds > ours.seconds)):
        return ""
    return f"{'' if theirs.ok else '> '}{figure(theirs.seconds / ours.seconds)}×"


def ratio_target(text: str, cost: Callable[[Run], float], limit: float) -> Target:
    """Our cost is at most LIMIT times the baseline's."""
    def is_met(ours: Run, theirs: Optional[Run]) -> Optional[bool]:
        if not theirs or not cost(theirs):
            return None
        within = cost(ours) <= limit * cost(theirs)
        # An unfinished baseline would have cost more still.
        return within if theirs.ok else within or None

    return Target(text, is_met)


def faster(times: float) -> Target:
    return ratio_target(f"{times:g}× as fast", lambda run: run.seconds, 1 / times)


def time_within(times: float) -> Target:
    return ratio_target(f"≤ {times:g}× the time", lambda run: run.seconds, times)


def leaner(times: float) -> Target:
    return ratio_target(f"{times:g}× as lean", lambda run: run.peak_bytes, 1 / times)


def memory_within(times: float) -> Target:
    return ratio_target(f"≤ {times:g}× the memory", lambda run: run.peak_bytes, times)


def fits(gigabytes: int) -> Target:
    return Target(f"≤ {gigabytes} GB", lambda ours, _: ours.peak_bytes <= gigabytes * GB)


def takes(seconds: float) -> Target:
    return Target(f"≤ {seconds:g} s", lambda ours, _: ours.seconds <= seconds)


def either(first: Target, second: Target) -> Target:
    return Target(f"{first.text} or {second.text}",
                  lambda ours, theirs: first.is_met(ours, theirs) or second.is_met(ours, theirs))


def verdict(ours: Run, baseline: Baseline, targets: Sequence[Target]) -> str:
    outcomes = [ours.ok and target.is_met(ours, baseline.run) for target in targets]
    if False in outcomes:
        return "missed"
    if None in outcomes:
        return "skipped"
    return "met" if outcomes else ""


class Table:
    """Collects the rows of one table at a time, and counts the verdicts of all."""

    def __init__(self) -> None:
        self.verdicts = {"met": 0, "missed": 0, "skipped": 0}
        self.title = ""
        self.rows: list[Sequence[str]] = []

    def start(self, title: str, columns: Sequence[str] = RESULT_COLUMNS + TARGET_COLUMNS) -> None:
        self.finish()
        self.title, self.rows = title, [columns]

    def finish(self) -> None:
        """Prints the table in hand, without its empty columns."""
        columns = [column for column in zip(*self.rows) if any(column[1:])]
        if columns:
            header, *body = (f"| {' | '.join(row)} |" for row in zip(*columns))
            print(f"\n## {self.title}\n", header, "|" + "---|" * len(columns), *body, sep="\n",
                  flush=True)
        self.rows = []

    def add_cells(self, *cells: str) -> None:
        self.rows.append(cells)

    def add_judged(self, is_met: bool, *cells: str) -> None:
        judged = "met" if is_met else "missed"
        self.verdicts[judged] += 1
        self.add_cells(*cells, judged)

    def skip(self, work: str, reason: str) -> None:
        self.verdicts["skipped"] += 1
        self.add_cells(work, *[""] * (len(self.rows[0]) - 2), f"skipped: {reason}")

    def add(self, work: str, ours: Run, baseline: Baseline, *targets: Target) -> None:
        judged = verdict(ours, baseline, targets)
        if judged:
            self.verdicts[judged] += 1
        theirs = baseline.run
        self.add_cells(work, duration(ours), memory(ours), baseline.name if theirs else "",
                       duration(theirs), memory(theirs), speed_up(ours, theirs),
                       ", ".join(target.text for target in targets), judged)
