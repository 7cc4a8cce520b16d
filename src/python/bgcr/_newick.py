from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Protocol, runtime_checkable


@runtime_checkable
class Tree(Protocol):
    """The part of skbio.TreeNode that is used."""

    @property
    def name(self) -> str | None: ...

    @property
    def length(self) -> float | None: ...

    @property
    def children(self) -> Sequence[Tree]: ...


def newick(tree: Tree) -> Iterator[str]:
    """The tree's text, in pieces. scikit-bio's writer rewrites spaces."""
    # A stack of its own, since trees can be very deep.
    pending: list[Tree | str] = [";", tree]
    while pending:
        node = pending.pop()
        if isinstance(node, str):
            yield node
        elif not node.children:
            yield ending(node)
        else:
            yield "("
            pending.append(")" + ending(node))
            for child in reversed(node.children[1:]):
                pending += [child, ","]
            pending.append(node.children[0])


def ending(node: Tree) -> str:
    name = "" if node.name is None else str(node.name).replace("'", "''")
    label = f"'{name}'" if name else ""
    if node.length is None or not math.isfinite(node.length):
        return label
    return f"{label}:{float(node.length)!r}"
