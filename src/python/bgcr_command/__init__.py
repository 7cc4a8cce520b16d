"""The bgcr command. It is apart from bgcr, so that it starts without pandas."""

import os
import shutil
import subprocess
import sys
from pathlib import Path


def find() -> str:
    """The path in BGCR_COMMAND, or else the command that the wheel carries."""
    name = "bgcr.exe" if os.name == "nt" else "bgcr"
    carried = str(Path(__file__).parent / "bin" / name)
    chosen = os.environ.get("BGCR_COMMAND") or carried
    found = shutil.which(os.path.expanduser(chosen))
    if found is None:
        raise FileNotFoundError(
            f"There is no program {chosen}. Install a release's wheel, "
            "or set BGCR_COMMAND to the path of the bgcr command."
        )
    return os.path.abspath(found)


def main() -> None:
    arguments = [find(), *sys.argv[1:]]

    # BGCR_COMMAND may name this very script, which then uses its own command.
    os.environ.pop("BGCR_COMMAND", None)
    if os.name == "nt":
        sys.exit(subprocess.call(arguments))
    os.execv(arguments[0], arguments)
