"""Writes the binary fixtures with h5py and openpyxl. Run it in this folder.

The readers are thus tested on other programs' bytes.
"""

from datetime import date
from typing import Any

import h5py
import numpy
import openpyxl
from numpy.typing import NDArray

FEATURES = ["f1", "f2", "f3"]
SAMPLES = ["s1", "s2", "s3", "s4"]
TOWNS = ["Malmö", "Malmö", "Lund", "Lund"]
COUNTS = numpy.array([[1, 0, 1200, 4], [0, 0, 5, 6], [7, 8, 0, 19]])
LINEAGES = [["k__Bacteria", "p__Bacillota"], ["", ""], ["k__Archaea", "p__"]]


def write_biom(
    name: str,
    counts: str = "f8",
    indices: str = "i4",
    text: Any = h5py.string_dtype(),
    libver: str = "earliest",
    **filters: Any,
) -> None:
    def texts(values: list[Any]) -> NDArray[Any]:
        return numpy.char.encode(values, "utf-8").astype(text)

    starts = [0, *(COUNTS > 0).sum(axis=0).cumsum()]
    with h5py.File(name, "w", libver=libver) as file:
        arrays: dict[str, NDArray[Any]] = {
            "observation/ids": texts(FEATURES),
            "observation/metadata/taxonomy": texts(LINEAGES),
            "observation/group-metadata/phylogeny": texts(["((f1,f2),f3);"]),
            "sample/matrix/data": COUNTS.T[COUNTS.T > 0].astype(counts),
            "sample/matrix/indices": COUNTS.T.nonzero()[1].astype(indices),
            "sample/matrix/indptr": numpy.array(starts, dtype=indices),
            "sample/ids": texts(SAMPLES),
            "sample/metadata/age": numpy.array([1.5, 2, 3, 4]),
            "sample/metadata/town": texts(TOWNS),
        }
        for path, values in arrays.items():
            file.create_dataset(path, data=values, track_times=False, **filters)


def write_workbook(name: str) -> None:
    samples: list[list[Any]] = [["Sample", "group", "weight", "day", "fasted"]]
    for row, weight in enumerate([0.3, 20, 1234.25, None]):
        day = date.fromordinal(date(2024, 2, 29).toordinal() + row)
        samples.append([SAMPLES[row], TOWNS[row], weight, day, row % 2 == 0])
    matrix: list[list[Any]] = [["Read counts"], [], [None, None, *SAMPLES]]
    for feature, counts in zip(FEATURES, COUNTS.tolist()):
        matrix.append([None, feature, *counts])
    sheets: dict[str, list[list[Any]]] = {
        "Read me": [["A made-up study."]],
        "OTU taxonomy": [
            ["OTU", "Kingdom", "Phylum"],
            ["f1", "Bacteria", "Bacillota"],
            ["f2", "Bacteria"],
            ["f3", "Archaea", "Halobacteriota"],
        ],
        "Samples": samples,
        "OTU matrix": matrix,
    }
    workbook = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for cells in rows:
            sheet.append(cells)
    workbook.save(name)


write_biom("gzip.biom", compression="gzip")
write_biom("lzf.biom", compression="lzf")
write_biom("shuffled.biom", compression="gzip", shuffle=True)
write_biom(
    "other-types.biom",
    counts="u2",
    indices="f8",
    text=h5py.string_dtype(length=16),
    libver="latest",
)
write_workbook("study.xlsx")
