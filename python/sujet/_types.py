"""The values that sujet gives. The extension fills the named tuples by position."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Kind = Literal["concept", "agent", "place", "time", ""]


class Error(Exception):
    """A call has failed. `kind` says whether its usage, a document or the machine is at fault.

    `file` is empty, and `line` and `column` are 0, where the fault has no place.
    """

    def __init__(self, message: str, file: str = "", line: int = 0, column: int = 0, kind: str = "usage") -> None:
        super().__init__(message, file, line, column, kind)
        self.message, self.file, self.line, self.column, self.kind = message, file, line, column, kind

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}:{self.column}" if self.line else self.file
        return f"{place}: {self.message}" if place else self.message


class IncompleteWarning(UserWarning):
    """A call has gone on without a document that it could not read."""


class Finding(NamedTuple):
    """One breach of a rule. An unreadable document gives one under the rule `syntax`."""

    file: str
    line: int
    column: int
    record: str
    rule: str
    severity: Literal["error", "warning", "info"]
    value: str
    message: str
    unreadable: bool


class Change(NamedTuple):
    """One repair, at its place in the original."""

    file: str
    line: int
    column: int
    rule: str
    message: str


class Label(NamedTuple):
    """A text with its language, which may be empty."""

    text: str
    language: str


class Subject(NamedTuple):
    """What a record is about. Any part may be empty."""

    kind: Kind
    uri: str
    labels: tuple[Label, ...]
    scheme: str
    scheme_uri: str
    code: str
    exact_matches: tuple[str, ...]

    @property
    def label(self) -> str:
        """The text of the first label, if there is one."""
        return self.labels[0].text if self.labels else ""


class Record(NamedTuple):
    """A described thing: its URI or identifier, and its subjects."""

    id: str
    subjects: tuple[Subject, ...]


class Entry(NamedTuple):
    """A record of a vocabulary. `details` tells it from its namesakes."""

    uri: str
    scheme: str
    kind: Kind
    labels: tuple[Label, ...]
    variants: tuple[Label, ...]
    details: str
    is_deleted: bool

    @property
    def label(self) -> str:
        """The text of the first preferred label."""
        return self.labels[0].text


class Candidate(NamedTuple):
    """An entry that a term may mean. It is safe if it is the one of a fitting kind with that name."""

    entry: Entry
    is_safe: bool


class Mapping(NamedTuple):
    """A term of another vocabulary, and how near it is."""

    uri: str
    match: Literal["exact", "close", "broad", "narrow", "related"]


class Term(NamedTuple):
    """A subject, place or time without a URI. `records` counts those that have it, and `example` names one."""

    text: str
    language: str
    kind: Kind
    records: int
    example: str
    candidates: tuple[Candidate, ...]


@dataclass(frozen=True)
class Note:
    """Something to know about a result. `kind` is a stable name."""

    kind: str
    count: int
    warning: bool
    message: str


@dataclass(frozen=True)
class Summary:
    """What a run has read and found. A lack of findings means that all is well only where `coverage` is "all"."""

    documents: int
    records: int
    subjects: int
    unreadable: int
    skipped: int
    errors: int
    warnings: int
    infos: int
    ignored: int
    known: int
    coverage: str
    notes: tuple[Note, ...]
    headline: str
    json: str  # All of it, as the program's --summary writes it.

    def __repr__(self) -> str:
        return f"<Summary: {self.headline}>"


class Converted(str):
    """The text that convert() gives. The notes of its `summary` say what the format could not hold."""

    summary: Summary


class Terms(list[Term]):
    """The list that terms() gives, with the `summary` of the reading."""

    summary: Summary


@dataclass(frozen=True)
class Repair:
    """What fix() has done. `data` is the repaired document, where it went to no file."""

    data: bytes
    changes: list[Change]
    summary: Summary
