"""Shortens a table of values by labels to defaults, and the cells that differ from them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

Labels = tuple[str, ...]
Cell = tuple[Labels, str]


def shortened(cells: Iterable[Cell]) -> list[tuple[str, str]]:
    """Keys and values as `harness.cases.Cells` reads them.

    A default is chosen only from the cells below its own key, and only if most of them have it. So an
    edit that changes a few cells seldom changes any line but theirs.
    """
    return list(_lines(list(cells), 0, None))


def _lines(cells: list[Cell], depth: int, inherited: str | None) -> Iterator[tuple[str, str]]:
    first_labels = cells[0][0]
    counts = Counter(value for _, value in cells)
    usual, count = counts.most_common(1)[0]
    if 2 * count > len(cells) and usual != inherited:
        yield ".".join([*first_labels[:depth], *["*"] * (depth < len(first_labels))]), usual
        inherited = usual
    if len(counts) > 1:
        by_label: dict[str, list[Cell]] = {}
        for cell in cells:
            by_label.setdefault(cell[0][depth], []).append(cell)
        for group in by_label.values():
            yield from _lines(group, depth + 1, inherited)
