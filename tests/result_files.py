"""Reads what a run wrote."""

import csv


def statuses(folder, file="results.csv"):
    with (folder / file).open(newline="") as rows:
        pairs = [row[:2] for row in csv.reader(rows)]
    assert len(dict(pairs)) == len(pairs), "a case is listed twice"
    return dict(pairs)


def named(folder, status):
    return {name for name, found in statuses(folder).items() if found == status}
