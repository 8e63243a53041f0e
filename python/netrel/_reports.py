"""Results that are also documents: text, Markdown, CSV, JSON or a page."""

import html
import json
import os
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from ._errors import InputError
from ._protocol import REPORT_FORMATS, Number, rounded_number
from ._results import Criticality, Cut, Evaluation, Importances, LoadPoint
from ._table import Table

_FRAME = '<iframe sandbox="allow-scripts" style="width:100%;height:80vh;border:0" srcdoc="{}">'


@dataclass(repr=False)
class _Document:
    _texts: dict[str, str]
    _compute: Callable[[str], str] = field(compare=False)

    def render(self, format: str = "txt") -> str:
        """As "txt", "md", "csv", "json" or "html". The page is computed on first use."""
        if format not in REPORT_FORMATS:
            raise InputError(f"there is no format {format!r}; choose {', '.join(REPORT_FORMATS)}")
        if format not in self._texts:
            self._texts[format] = self._compute(format)
        return self._texts[format]

    def save(self, path: "str | os.PathLike[str]") -> None:
        """Writes it, whole or not at all, in the format that the extension of PATH names."""
        text = self.render(os.path.splitext(path)[1][1:].lower())
        target = os.path.realpath(path)
        with tempfile.TemporaryDirectory(dir=os.path.dirname(target)) as folder:
            draft = os.path.join(folder, "draft")
            with open(draft, "w", encoding="utf-8", newline="") as file:
                file.write(text)
            os.replace(draft, target)

    def to_dict(self) -> Any:
        """The command's JSON."""
        return json.loads(self.render("json"), parse_float=rounded_number)

    def __repr__(self) -> str:
        return self.render().rstrip("\n")

    def _repr_html_(self) -> str:
        return _FRAME.format(html.escape(self.render("html"))) + "</iframe>"


@dataclass(repr=False)
class Report(_Document):
    """The figures besides the evaluation are rounded to 17 digits, as in JSON."""

    evaluation: Evaluation
    downtime_minutes_per_year: Number | None
    frequency_per_year: Number | None
    mean_outage_hours: Number | None
    single_points_of_failure: list[Any] | None
    top_cuts: list[Cut] | None
    components: Importances


@dataclass(repr=False)
class Supply(_Document):
    """A figure is None without repair data, and where a limit left only bounds."""

    total_load: Fraction
    total_customers: Fraction
    load_not_served: Number | None
    energy_not_served_per_year: Number | None
    saifi: Number | None
    saidi_hours: Number | None
    caidi_hours: Number | None
    asai: Number | None
    load_points: Table[LoadPoint]
    components: Table[Criticality]
    components_error: Fraction | None
