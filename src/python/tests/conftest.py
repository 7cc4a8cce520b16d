import json
import subprocess
from pathlib import Path

import biom
import pandas as pd
import pytest
import skbio

import bgcr_command


@pytest.fixture(scope="session")
def folder(tmp_path_factory) -> Path:
    """The command's example study."""
    path = tmp_path_factory.mktemp("study")
    subprocess.run([bgcr_command.find(), "example", path], check=True)
    return path


@pytest.fixture(scope="session")
def command_result(tmp_path_factory):
    """Gives the result.json of `bgcr run` with some arguments."""

    def result(*arguments):
        out = tmp_path_factory.mktemp("results")
        words = [bgcr_command.find(), "run", *arguments, "--out", out]
        subprocess.run(words, check=True)
        return json.loads((out / "result.json").read_bytes())

    return result


@pytest.fixture(scope="session")
def assert_numbers(folder, command_result):
    """Checks a result against `bgcr run` on the example's own files."""
    expected = command_result(folder / "analysis.json", "--top", "12")

    def check(result):
        for field in ("pjap", "globalPValue", "groups", "nodes", "taxa"):
            assert result[field] == expected[field]

    return check


@pytest.fixture
def study(folder):
    """The example as objects. Twelve features keep the fits short."""

    def read(name):
        return pd.read_csv(folder / name, sep="\t", index_col=0)

    return {
        "table": read("table.tsv"),
        "metadata": read("metadata.tsv"),
        "taxonomy": read("taxonomy.tsv"),
        "tree": skbio.TreeNode.read(str(folder / "tree.nwk")),
        "group": "diet",
        "reference": "low-fibre",
        "covariates": ["age", "sex"],
        "top": 12,
    }


@pytest.fixture
def biom_table(study):
    table = study["table"]
    return biom.Table(table.to_numpy(), list(table.index), list(table.columns))
