"""Shortens a table of values by labels to defaults, and the cells that differ from them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable

Labels = tuple[str, ...]
Cell = tuple[Labels, str]


def shortened(cells: Iterable[Cell], apart: Container[str]) -> list[tuple[str, str]]:
    """Keys and values as `harness.cases.Cells` reads them.

    A default is chosen only from the cells below its own key, and only if most of them have it. Labels
    with the same cells below them share their lines, except those in `apart`. So an edit that changes a
    few cells seldom changes any line but theirs.
    """
    return [(".".join(labels), value) for labels, value in _lines(list(cells), 0, None, apart)]


def _lines(cells: list[Cell], depth: int, inherited: str | None, apart: Container[str]) -> list[Cell]:
    """With keys that start at `depth`."""
    values = [value for _, value in cells]
    here = ("*",) * (depth < len(cells[0][0]))
    if values.count(values[0]) == len(values):
        return [] if values[0] == inherited else [(here, values[0])]
    lines: list[Cell] = []
    usual, count = Counter(values).most_common(1)[0]
    if 2 * count > len(cells) and usual != inherited:
        lines.append((here, usual))
        inherited = usual
    by_label: dict[str, list[Cell]] = {}
    for cell in cells:
        by_label.setdefault(cell[0][depth], []).append(cell)
    alike: dict[tuple[str, tuple[Cell, ...]], list[str]] = {}
    for label, group in by_label.items():
        below = tuple(_lines(group, depth + 1, inherited, apart))
        alike.setdefault((label if label in apart else "", below), []).append(label)
    for (_, below), labels in alike.items():
        lines += [(("|".join(labels), *rest), value) for rest, value in below]
    return lines
