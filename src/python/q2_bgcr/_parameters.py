"""The pipeline's parameters, made from the schema of the spec."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from qiime2.plugin import Bool, Choices, Float, Int, List, Range, Str

from bgcr._messages import INPUT_KEYS, Message, Wording, camel_case
from bgcr._run import SPEC_ARGUMENTS

# QIIME 2's types fix a table's layout, and the pipeline always gives taxa.
NOT_OFFERED = ("orientation", "skip_taxa")

INPUT_FLAGS = {
    "table": "--i-table",
    "tree": "--i-phylogeny",
    "taxonomy": "--i-taxonomy",
    "metadata": "--m-metadata-file",
}


def read_keys() -> dict[str, dict[str, Any]]:
    schema = Path(__file__).with_name("spec.schema.json")
    properties = json.loads(schema.read_bytes())["properties"]
    return {
        name: properties[camel_case(name)]
        for name in SPEC_ARGUMENTS
        if name not in (*INPUT_KEYS, *NOT_OFFERED)
    }


def qiime_type(key: dict[str, Any]) -> Any:
    """The key's kind alone. Its range is for the command to check."""
    if "anyOf" in key:
        number, word = map(qiime_type, key["anyOf"])
        return number | word
    if "enum" in key:
        return Str % Choices(key["enum"])
    if key["type"] == "array":
        return List[Str]
    kinds = {"string": Str, "number": Float, "integer": Int, "boolean": Bool}
    return kinds[key["type"]]


def description(key: dict[str, Any]) -> str:
    text: str = key["description"]
    default = key.get("default")
    if isinstance(default, bool) or default is None:
        return text
    shown = default if isinstance(default, str) else f"{default:g}"
    return f"{text} By default {shown}."


KEYS = read_keys()

TYPES = {name: qiime_type(key) for name, key in KEYS.items()}
TYPES.update(threads=Int % Range(1, None), url=Str)

DESCRIPTIONS = {name: description(key) for name, key in KEYS.items()}
DESCRIPTIONS.update(
    threads="The threads of a local run; by default one for each core.",
    url="A Bgcr service to run on. Its key is read from BGCR_KEY.",
)


class QiimeWording(Wording):
    """Spells spec keys as the options of the qiime command."""

    def __init__(self) -> None:
        super().__init__(SPEC_ARGUMENTS)

    def spell(self, argument: str, value: str | None = None) -> str:
        flag = INPUT_FLAGS.get(argument, "--p-" + argument.replace("_", "-"))
        return flag if value in (None, "true") else f"{flag} {value}"

    def point_to_results(self, summary: str) -> str:
        """The visualization holds the files under their own names."""
        return summary

    def place(self, error: Message) -> str:
        return self.spell(error["file"])
