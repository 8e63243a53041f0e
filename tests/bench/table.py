"""Judges runs against their targets, and prints them as Markdown."""

from dataclasses import dataclass
from typing import Callable, Optional, Sequence

from measure import GB, Run

COLUMNS = ("work", "time", "memory", "against", "its time", "its memory", "target", "measured",
           "verdict")


@dataclass(frozen=True)
class Baseline:
    name: str
    run: Optional[Run]  # None for a peer that is not installed


@dataclass(frozen=True)
class Outcome:
    measured: str
    met: Optional[bool]  # None when these runs cannot tell


@dataclass(frozen=True)
class Target:
    text: str
    judge: Callable[[Run, Optional[Run]], Outcome]


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:#.2g}".rstrip(".")


def duration(run: Optional[Run]) -> str:
    if not run:
        return ""
    text = f"{figure(run.seconds * 1000)} ms" if run.seconds < 1 else f"{run.seconds:.1f} s"
    return text if run.ok else f"unfinished at {text}"


def memory(run: Optional[Run]) -> str:
    return f"{figure(run.peak_bytes / 1e6)} MB" if run and run.peak_bytes else ""


def ratio_target(text: str, cost: Callable[[Run], float], limit: float, gain: bool) -> Target:
    """Our cost is at most LIMIT times the baseline's; a GAIN is shown the other way up."""
    def judge(ours: Run, theirs: Optional[Run]) -> Outcome:
        if not theirs or not cost(theirs):
            return Outcome("", None)
        ratio = cost(ours) / cost(theirs)
        shown = f"{figure(1 / ratio if gain else ratio)}×"
        if theirs.ok:
            return Outcome(shown, ratio <= limit)
        # An unfinished baseline would have cost more still.
        return Outcome(f"{'>' if gain else '<'} {shown}", ratio <= limit or None)

    return Target(text, judge)


def faster(times: float) -> Target:
    return ratio_target(f"{times:g}× as fast", lambda run: run.seconds, 1 / times, gain=True)


def time_within(times: float) -> Target:
    return ratio_target(f"≤ {times:g}× the time", lambda run: run.seconds, times, gain=False)


def leaner(times: float) -> Target:
    return ratio_target(f"{times:g}× as lean", lambda run: run.peak_bytes, 1 / times, gain=True)


def memory_within(times: float) -> Target:
    return ratio_target(f"≤ {times:g}× the memory", lambda run: run.peak_bytes, times, gain=False)


def fits(gigabytes: int) -> Target:
    return Target(f"≤ {gigabytes} GB",
                  lambda ours, _: Outcome(memory(ours), ours.peak_bytes <= gigabytes * GB))


def print_row(cells: Sequence[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


class Table:
    """Prints each row as it is measured, and counts the verdicts."""

    def __init__(self) -> None:
        self.verdicts = {"met": 0, "missed": 0, "skipped": 0}

    def start(self, title: str, columns: Sequence[str] = COLUMNS) -> None:
        print(f"\n### {title}\n")
        print_row(columns)
        print("|" + "---|" * len(columns))

    def skip(self, work: str, reason: str) -> None:
        self.verdicts["skipped"] += 1
        print_row([work, *[""] * (len(COLUMNS) - 2), f"skipped: {reason}"])

    def add(self, work: str, ours: Run, baseline: Baseline, *targets: Target) -> None:
        outcomes = [target.judge(ours, baseline.run) if ours.ok else Outcome("", False)
                    for target in targets]
        verdict = remark = ""
        if any(outcome.met is False for outcome in outcomes):
            verdict = "missed"
        elif any(outcome.met is None for outcome in outcomes):
            verdict = "skipped"
            remark = ": no figure to compare" if baseline.run else ": the peer is not installed"
        elif outcomes:
            verdict = "met"
        if verdict:
            self.verdicts[verdict] += 1
        print_row([work, duration(ours), memory(ours), baseline.name, duration(baseline.run),
                   memory(baseline.run), ", ".join(target.text for target in targets),
                   ", ".join(outcome.measured for outcome in outcomes if outcome.measured),
                   verdict + remark])
