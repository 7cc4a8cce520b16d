"""Writes the user's objects as files that the command reads unchanged."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._cells import as_cell
from ._messages import InputError
from ._newick import newick
from ._study import Biom, File, Saved, Study, is_file, only_numbers_rows

LAYOUTS = ("featuresInRows", "samplesInRows")


def absolute(path: File) -> str:
    """The command runs in a folder of its own."""
    return os.path.abspath(os.path.expanduser(path))


def write_study(study: Study, folder: Path) -> dict[str, str]:
    """Writes each object as a file named for its key, and gives the keys."""
    writers: dict[str, Any] = {
        "table": lambda table: table_text(table, study.orientation),
        "metadata": metadata_text,
        "tree": newick,
        "taxonomy": taxonomy_text,
    }
    spec = {}
    for key, text_of in writers.items():
        value = getattr(study, key)
        if is_file(value):
            spec[key] = absolute(value)
        elif isinstance(value, Saved):
            value.save(str(folder / key))
            spec[key] = key
        elif value is not None:
            with open(folder / key, "w", encoding="utf-8", newline="") as file:
                file.writelines(text_of(value))
            spec[key] = key

    is_frame = isinstance(study.table, pd.DataFrame)
    if not (is_frame and study.orientation in LAYOUTS):
        spec["orientation"] = study.orientation
    return spec


def table_text(table: pd.DataFrame | Biom, layout: str) -> Iterable[str]:
    if not isinstance(table, pd.DataFrame):
        return biom_table_text(table)

    counts = counts_of(table)
    if layout == "featuresInRows":
        return matrix_text(counts, table.index, table.columns)
    if layout == "samplesInRows":
        return matrix_text(counts.T, table.columns, table.index)
    return sheet_text(counts, table.index, table.columns)


def counts_of(table: pd.DataFrame) -> Any:
    for name, dtype in table.infer_objects().dtypes.items():
        if not is_number(dtype):
            raise InputError(
                f"The column '{name}' of `table` holds no counts. Make the "
                "ids its index, and give lineages as `taxonomy`."
            )
    return table.to_numpy(dtype=float, na_value=np.nan)


def sheet_text(counts: Any, rows: pd.Index, columns: pd.Index) -> Iterator[str]:
    yield line(["", *columns])
    for name, row in zip(rows, counts):
        cells = [f"{count:.17g}" for count in row.tolist()]
        yield "\t".join([quoted(name), *cells]) + "\n"


def matrix_text(
    counts: Any, features: pd.Index, samples: pd.Index
) -> Iterable[str]:
    rows, columns = np.nonzero(counts)
    cells = zip(rows.tolist(), columns.tolist(), counts[rows, columns].tolist())
    return biom_text(axis(features), axis(samples), cells)


def biom_table_text(table: Biom) -> Iterable[str]:
    features = axis(table.ids(axis="observation"))
    for feature, fields in zip(
        features, table.metadata(axis="observation") or []
    ):
        feature["metadata"] = dict(fields or {})

    matrix = table.matrix_data.tocoo()
    cells = zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist())
    return biom_text(features, axis(table.ids()), cells)


def axis(ids: Iterable[object]) -> list[dict[str, object]]:
    return [{"id": as_cell(name)} for name in ids]


def biom_text(
    features: list[dict[str, object]],
    samples: list[dict[str, object]],
    cells: Iterable[tuple[int, int, float]],
) -> Iterable[str]:
    """Sparse BIOM is small, and no id in it can be taken for anything else."""
    data = [
        (row, column, count if math.isfinite(count) else None)
        for row, column, count in cells
    ]
    table = {"rows": as_texts(features), "columns": samples, "data": data}
    return [json.dumps({"matrix_type": "sparse", **table})]


def as_texts(value: object) -> object:
    if isinstance(value, Mapping):
        return {as_cell(key): as_texts(item) for key, item in value.items()}
    if isinstance(value, (list, tuple, np.ndarray)):
        return [as_texts(item) for item in value]
    return as_cell(value)


def metadata_text(frame: pd.DataFrame) -> Iterator[str]:
    """QIIME 2's directives fix the types, and keep a level "NA" a level."""
    headers = ("sample-id", "sampleid", "#SampleID", "id")
    id_header = next(name for name in headers if name not in frame.columns)
    types = [
        "numeric" if is_number(dtype) else "categorical"
        for dtype in frame.infer_objects().dtypes
    ]
    yield line([id_header, *frame.columns])
    yield "\t".join(["#q2:types", *types]) + "\n"
    yield "\t".join(["#q2:missing", *["no-missing"] * len(types)]) + "\n"
    yield from map(line, frame.itertuples(name=None))


def taxonomy_text(taxonomy: pd.DataFrame | pd.Series) -> Iterator[str]:
    if isinstance(taxonomy, pd.Series):
        taxonomy = taxonomy.map(whole_lineage).to_frame("Taxon")

    is_default = taxonomy.index.equals(pd.RangeIndex(len(taxonomy)))
    has_ids = not (is_default and only_numbers_rows(taxonomy.index))
    yield line([*["feature-id"] * has_ids, *taxonomy.columns])
    yield from map(line, taxonomy.itertuples(index=has_ids, name=None))


def whole_lineage(names: object) -> object:
    if isinstance(names, (list, tuple)):
        return ";".join(map(as_cell, names))
    return names


def is_number(dtype: Any) -> bool:
    types = pd.api.types
    return bool(types.is_numeric_dtype(dtype) and dtype.kind != "b")


def line(values: Iterable[object]) -> str:
    return "\t".join(map(quoted, values)) + "\n"


def quoted(value: object) -> str:
    return '"' + as_cell(value).replace('"', '""') + '"'
