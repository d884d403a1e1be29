"""Rewrites the source of a rule, which cites the newest text, for the texts that bind one driver."""

from __future__ import annotations

import re
from collections.abc import Iterator

from glconform.runners.profile import Profile
from glconform.tables import API_TITLES, Tables

_SEPARATOR = re.compile(r"(?:, | and )(?![^(]*\))")
_PLACE = re.compile(r"§|(?:tables?|chapter|appendix) ")
_DOCUMENT = re.compile(r"((?:GL|ES) \d\.\d|\S+) ?(.*)")


def citations_in(source: str) -> Iterator[tuple[str, str]]:
    """Each document and the place in it, which may be empty. A bare place is in the document before it."""
    document = ""
    for part in _SEPARATOR.split(source):
        if not _PLACE.match(part) and (named := _DOCUMENT.fullmatch(part)):
            document, part = named.groups()
        yield document, part


class Citer:
    def __init__(self, tables: Tables, driver: Profile) -> None:
        self._tables, self._driver = tables, driver
        self._newest = f"{API_TITLES[tables.api]} {tables.newest}"
        self._own = f"{API_TITLES[tables.api]} {min(driver.version, tables.newest)}"

    def cite(self, source: str) -> str:
        cited = list(citations_in(source))
        binding = [found for document, place in cited for found in self._binding(document, place)]
        if not binding or binding == cited:
            return source
        places: dict[str, dict[str, None]] = {}
        for document, place in binding:
            places.setdefault(document, {}).update({place: None} if place else {})
        return ", ".join(f"{document} {_listed(list(found))}".strip() for document, found in places.items())

    def _binding(self, document: str, place: str) -> list[tuple[str, str]]:
        """Nothing where the driver is not bound by that text, nor by one that stands for it."""
        tables, is_core = self._tables, document == self._newest
        choices = tables.citations.get(place if is_core else document)
        if choices is None or document == self._own:
            is_extension = document in tables.extensions or document in tables.relaxing_extensions
            return [] if is_extension and document not in self._driver.extensions else [(document, place)]
        text = next((text for text, needs in choices if self._driver.meets(needs)), "")
        return [
            (other or self._own, there if is_core else there or place)
            for other, there in (citations_in(text) if text else ())
        ]


def _listed(places: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(places[:-1]), *places[-1:]]))
