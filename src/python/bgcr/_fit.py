from __future__ import annotations

import html
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from ._study import File
from ._tables import read_table


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """The results of an analysis. It needs no files, so it can be pickled.

    Attributes:
        taxa: A row for each taxon and contrast; None with `skip_taxa`.
        nodes: A row for each split of the tree.
        features: Each feature's lineage and reported nodes.
        summary: The answer in words.
        result: All of the command's result.json.
        report: The report's HTML, which a notebook shows.
    """

    taxa: pd.DataFrame | None
    nodes: pd.DataFrame
    features: pd.DataFrame
    summary: str
    result: dict[str, Any]
    report: str

    @classmethod
    def read(cls, folder: Path, summary: str) -> Fit:
        result = json.loads((folder / "result.json").read_bytes())
        taxa = folder / "taxa.tsv"
        return cls(
            taxa=read_table(taxa, result) if taxa.exists() else None,
            nodes=read_table(folder / "nodes.tsv", result),
            features=read_table(folder / "features.tsv", result),
            summary=summary,
            result=result,
            report=(folder / "report.html").read_text(encoding="utf-8"),
        )

    @property
    def pjap(self) -> float:
        """The posterior probability that some node differs."""
        return float(self.result["pjap"])

    @property
    def global_p_value(self) -> float | None:
        """The p-value of any difference at all."""
        value: float | None = self.result.get("globalPValue")
        return value

    def save_report(self, path: File) -> None:
        """Writes the report as one HTML file."""
        Path(path).expanduser().write_bytes(self.report.encode("utf-8"))

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        # Without a base, a link within the report would load the notebook.
        page = self.report.replace("<head>", '<head><base href="about:srcdoc">', 1)

        # The frame keeps the report's styles and scripts from the notebook's.
        return (
            '<iframe title="Bgcr report" '
            'sandbox="allow-scripts allow-downloads" '
            'style="width: 100%; height: 800px; border: 0" '
            f'srcdoc="{html.escape(page)}"></iframe>'
        )
