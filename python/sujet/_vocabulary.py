"""The index of the GND and other vocabularies."""

import os

from . import _core
from ._jobs import Path, Sources, start
from ._types import Candidate, Entry, Kind, Mapping, Summary


class Vocabulary:
    """An index, open for reading. It sees the file as it was when opened. Threads may share one."""

    def __init__(self, path: Path) -> None:
        self._path = os.path.abspath(path)
        self._index = _core.Index(os.fsencode(path))

    def __reduce__(self) -> tuple[type["Vocabulary"], tuple[str]]:
        return Vocabulary, (self._path,)

    def __enter__(self) -> "Vocabulary":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Lets go of the file, which add_to_vocabulary() waits for."""
        self.__dict__.pop("_index", None)

    def find(self, uri: str) -> Entry | None:
        """The entry for any spelling of its URI. For a record that was merged it is the surviving one."""
        return self._index.find(uri)

    def search(self, text: str, *, scheme: str = "", limit: int = 20) -> list[Entry]:
        """Entries with a label that is the text, starts with it, has its words, or is a typo away."""
        return list(self._index.search(text, scheme, limit))

    def match(self, text: str, *, language: str = "", kind: Kind = "", limit: int = 3) -> list[Candidate]:
        """The GND entries that a free term may mean, the safe one first if there is one."""
        return list(self._index.match(text, language, kind, limit))

    def mappings(self, uri: str) -> list[Mapping]:
        """The matching terms of other vocabularies, the closest first."""
        return list(self._index.mappings(uri))


def add_to_vocabulary(
    index: Path, inputs: Sources, *, scheme: str | None = None, maps_to: str | None = None,
    contexts: dict[str, Path] | None = None, jobs: int = 0,
) -> Summary:
    """Adds dumps of the GND, SKOS or MADS to the index, which is made where it is missing. It is all or nothing.

    With `scheme` the inputs are tables of codes and labels, and with `maps_to` too they are tables of mappings.
    """
    results = start(_core.add_to_vocabulary, locals())
    list(results)
    return results.summary
