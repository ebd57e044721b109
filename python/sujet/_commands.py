"""The commands of the program as functions. An argument has the name and the meaning of the program's option."""

import os
from collections.abc import Iterable, Mapping
from typing import Literal

from . import _core
from ._jobs import Names, Path, Results, Sources, start
from ._types import Converted, Finding, Record, Repair, Summary, Terms
from ._vocabulary import Vocabulary

Paths = Path | Iterable[Path]


def check(
    inputs: Sources, *, profile: str | None = None, shapes: Sources = (), background: Paths = (), ignore: Names = (),
    baseline: Paths = (), vocabulary: Vocabulary | Path | None = None,
    from_format: str | None = None, base: str | None = None, contexts: Mapping[str, Path] | None = None,
    exclude: Names = (), strict: bool = False, split: bool = False, jobs: int = 0, lang: str = "en",
) -> Results[Finding]:
    """Gives the findings as they are found, and after them has the `summary`.

    `inputs` is a path, the bytes of a document or archive, or several of these. An unreadable document is a finding.
    `pandas.DataFrame(sujet.check(path))` makes a table.
    """
    return start(_core.check, locals(), depth=None)


def write_report(
    inputs: Sources, output: Path, report: str, *, profile: str | None = None, shapes: Sources = (),
    background: Paths = (), ignore: Names = (), baseline: Paths = (), vocabulary: Vocabulary | Path | None = None,
    from_format: str | None = None, base: str | None = None, contexts: Mapping[str, Path] | None = None,
    exclude: Names = (), strict: bool = False, split: bool = False, jobs: int = 0, lang: str = "en",
) -> Summary:
    """Checks as check() does, and writes a report whole or not at all.

    `report` is "text", "jsonl", "csv", "xlsx", "shacl", "sarif", "html" or "records".
    """
    results = start(_core.check, locals(), depth=None)
    list(results)
    return results.summary


def convert(
    inputs: Sources, to: str, *, output: Path | None = None, subject_id: Names = (), raid_service: bool = False,
    into: Path | None = None, per_record: bool = False, language: str | None = None, add_mapped: Names = (),
    keep_going: bool = False, vocabulary: Vocabulary | Path | None = None,
    from_format: str | None = None, base: str | None = None, contexts: Mapping[str, Path] | None = None,
    exclude: Names = (), strict: bool = False, split: bool = False, jobs: int = 0, lang: str = "en",
) -> Converted:
    """Returns the inputs in the format `to`, such as "turtle" or "raid".

    With `output` it writes that file instead, and returns an empty text. An unreadable document raises Error, unless
    `keep_going` is set.
    """
    [data] = results = start(_core.convert, locals())
    text = Converted(data, "utf-8", "surrogateescape")
    text.summary = results.summary
    return text


def fix(
    inputs: Sources, *, output: Path | None = None, in_place: bool = False, profile: str | None = None,
    literals: Literal["keep", "concept", "agent"] = "keep", link: bool = False, terms: Path | None = None,
    language: str | None = None, syntax: bool = False, vocabulary: Vocabulary | Path | None = None,
    from_format: str | None = None, base: str | None = None, contexts: Mapping[str, Path] | None = None,
    exclude: Names = (), strict: bool = False, split: bool = False, jobs: int = 0, lang: str = "en",
) -> Repair:
    """Repairs what can be decided. The summary counts the findings that remain.

    One document comes back as `data`, or goes to the file `output`. Several need `in_place`, or an `output` that is a
    ZIP or a folder. A name without an extension is a folder.
    """
    *changes, data = results = start(_core.fix, {**locals(), "target": _target_for(output, in_place)})
    return Repair(data, changes, results.summary)


def _target_for(output: Path | None, in_place: bool) -> str:
    if output is None:
        return "in_place" if in_place else "document"
    if in_place:
        raise ValueError("give either output or in_place")
    extension = os.path.splitext(output)[1].lower()
    if os.path.isdir(output) or not (extension or os.path.exists(output)):
        return "folder"
    return "zip" if extension == ".zip" else "document"


def records(
    inputs: Sources, *, keep_going: bool = False,
    from_format: str | None = None, base: str | None = None, contexts: Mapping[str, Path] | None = None,
    exclude: Names = (), strict: bool = False, split: bool = False, jobs: int = 0, lang: str = "en",
) -> Results[Record]:
    """Gives each record with its subjects, as it is read.

    An unreadable document raises Error when its turn comes, unless `keep_going` is set.
    """
    return start(_core.records, locals(), depth=2)


def terms(
    inputs: Sources, *, output: Path | None = None, vocabulary: Vocabulary | Path | None = None,
    from_format: str | None = None, base: str | None = None, contexts: Mapping[str, Path] | None = None,
    exclude: Names = (), strict: bool = False, split: bool = False, jobs: int = 0, lang: str = "en",
) -> Terms:
    """Lists the terms without a URI, the commonest first, with their candidates from the vocabulary.

    With `output` it also writes the table to decide on, as CSV or as .xlsx, which fix() takes as `terms`.
    """
    results = start(_core.terms, {**locals(), "workbook": os.fspath(output or "").lower().endswith(".xlsx")})
    found = Terms(results)
    found.summary = results.summary
    return found
