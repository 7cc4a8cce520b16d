"""Runs the command, and shows its progress and notes as they come."""

from __future__ import annotations

import json
import subprocess
import sys
from collections.abc import Iterable

import bgcr_command

from ._messages import BgcrError, Message, Said, Wording

SECONDS_TO_TIDY_UP = 3


def run_command(
    words: list[str], folder: str, wording: Wording, progress: bool | None
) -> Said:
    screen = Screen(wording, is_watched() if progress is None else progress)
    with start([*words, "--messages", "json"], folder) as process:
        assert process.stdout is not None
        try:
            messages = screen.follow(process.stdout)
        except BaseException:
            stop(process)
            screen.follow(process.stdout)
            raise
    return Said(process.returncode, messages)


def start(words: list[str], folder: str) -> subprocess.Popen[str]:
    try:
        return subprocess.Popen(
            [bgcr_command.find(), *words],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        raise BgcrError(f"The bgcr command did not start. {error}") from error


def stop(process: subprocess.Popen[str]) -> None:
    """Asked first, the command tidies up and says where a submission is."""
    # A terminal's Ctrl-C has reached it already, and a second ends it at once.
    if has_ended(process, seconds=0.5):
        return
    process.terminate()
    if not has_ended(process, SECONDS_TO_TIDY_UP):
        process.kill()


def has_ended(process: subprocess.Popen[str], seconds: float) -> bool:
    try:
        process.wait(seconds)
    except subprocess.TimeoutExpired:
        return False
    return True


def is_watched() -> bool:
    in_terminal = sys.stderr is not None and sys.stderr.isatty()
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return in_terminal or in_notebook


def parse(line: str) -> Message:
    """A crash of the runtime, or an older command, writes plain text."""
    if line.startswith('{"type"') and line.endswith("}\n"):
        return dict(json.loads(line))
    return {"type": "text", "message": line.rstrip()}


class Screen:
    """One line of progress on standard error, with notes above it."""

    def __init__(self, wording: Wording, shows_progress: bool) -> None:
        self.wording = wording
        self.shows_progress = shows_progress
        self.drawn_width = 0

    def follow(self, lines: Iterable[str]) -> list[Message]:
        messages = []
        for said in map(parse, lines):
            if said["type"] == "progress":
                self.draw(said)
                continue

            self.wipe()
            messages.append(said)
            if said["type"] == "note":
                print(self.wording.respell(said["message"]), file=sys.stderr)
        self.wipe()
        return messages

    def draw(self, progress: Message) -> None:
        if not self.shows_progress:
            return

        line = progress["stage"]
        if progress["total"] > 0:
            line += f" {100 * progress['done'] // progress['total']}%"
        self.drawn_width = max(self.drawn_width, len(line))
        self.write(line.ljust(self.drawn_width))

    def wipe(self) -> None:
        if self.drawn_width > 0:
            self.write(" " * self.drawn_width + "\r")
            self.drawn_width = 0

    def write(self, line: str) -> None:
        print("\r" + line, end="", file=sys.stderr, flush=True)
