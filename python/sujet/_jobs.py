"""Starts the extension's jobs, and takes their results."""

import dataclasses
import json
import logging
import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain
from typing import Any, Generic, TypeVar

from . import _core
from ._types import IncompleteWarning, Note, Summary

Path = str | os.PathLike[str]
Source = Path | bytes | bytearray | memoryview
Sources = Source | Iterable[Source]
Names = str | Iterable[str]
Item = TypeVar("Item")

LOG = logging.getLogger("sujet")
LOG.addHandler(logging.NullHandler())
CHOICES = {"lang": ("en", "de"), "literals": ("keep", "concept", "agent")}


def _sources(given: Sources) -> list[tuple[bytes, bool]]:
    if hasattr(given, "read"):
        raise TypeError("give the file's path or its bytes, not the open file")
    sources: list[tuple[bytes, bool]] = []
    for each in [given] if isinstance(given, (str, os.PathLike, bytes, bytearray, memoryview)) else given:
        if isinstance(each, str) and each.lstrip().startswith(("<", "{", "@prefix")) and not os.path.exists(each):
            raise TypeError("a str is a path; give a document as bytes, as in text.encode()")
        if isinstance(each, (str, os.PathLike)):
            sources.append((_text(each), False))
        else:
            sources.append((memoryview(each).tobytes(), True))
    return sources


def _text(value: Any) -> bytes:
    text = os.fsencode(str(value) if isinstance(value, int) else value)
    if b"\0" in text:
        raise ValueError("embedded null byte")
    return text


def _texts(value: Any) -> list[bytes]:
    if isinstance(value, Mapping):
        value = chain.from_iterable(value.items())
    return [_text(value)] if isinstance(value, (str, bytes, int, os.PathLike)) else [_text(each) for each in value]


def _summary(text: str) -> Summary:
    values: dict[str, Any] = {**json.loads(text), "json": text}
    values["notes"] = tuple(Note(**note) for note in values["notes"])
    return Summary(**{field.name: values[field.name] for field in dataclasses.fields(Summary)})


class Results(Generic[Item]):
    """An iterator over a run that goes on in the background, a little ahead of its reader.

    close(), the end of a `with` block, or dropping it ends the run.
    """

    def __init__(self, job: _core.Job, depth: int | None, folder: str | None) -> None:
        self._job = job
        self._summaries: list[Summary] = []
        # chain() keeps Python code out of the way of each item.
        self._items: Iterator[Item] = chain.from_iterable(_batches(job, self._summaries, depth, folder))

    def __iter__(self) -> Iterator[Item]:
        return self._items

    def __next__(self) -> Item:
        return next(self._items)

    def __enter__(self) -> "Results[Item]":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends the run."""
        self._job.cancel()

    @property
    def summary(self) -> Summary:
        """The account of the whole run. It is there once the last item has been taken."""
        if not self._summaries:
            raise RuntimeError("the summary comes after the last item; loop over the results first")
        return self._summaries[0]


def _batches(
    job: _core.Job, summaries: list[Summary], depth: int | None, folder: str | None
) -> Iterator[tuple[Any, ...]]:
    """`folder` is the working directory, where an input is relative to it. The run opens each file in its turn."""
    try:
        while not job.is_drained():
            batch = job.take()
            if folder is not None and folder != os.getcwd():
                raise RuntimeError("the working directory has changed during the run; give absolute paths")
            yield batch
    finally:
        job.cancel()
    if text := job.summary():
        summaries.append(_summary(text))
        for note in summaries[0].notes:
            LOG.log(logging.WARNING if note.warning else logging.INFO, "%s", note.message)
            if note.kind == "unreadable" and depth is not None:
                warnings.warn(note.message, IncompleteWarning, stacklevel=depth)


def start(command: Callable[..., _core.Job], arguments: dict[str, Any], depth: int | None = 3) -> Results[Any]:
    """`arguments` are those of a public function.

    `depth` counts the frames up to the caller that a warning names. A check needs none, as its findings say it.
    """
    arguments = dict(arguments)
    inputs, shapes = _sources(arguments.pop("inputs")), _sources(arguments.pop("shapes", ()))
    if not inputs:
        raise ValueError("there is no input")
    index = arguments.pop("vocabulary", None)
    if index is not None:
        index = _core.Index(_text(index)) if isinstance(index, (str, os.PathLike)) else index._index
    for name, choices in CHOICES.items():
        if arguments.get(name, choices[0]) not in choices:
            raise ValueError(f"{name} takes one of {', '.join(choices)}")
    if arguments.get("jobs", 0) < 0:
        raise ValueError("jobs cannot be negative")
    options = {name: _texts(value) for name, value in arguments.items() if value is not None and value is not False}
    is_relative = any(not is_document and not os.path.isabs(source) for source, is_document in inputs + shapes)
    folder = os.getcwd() if is_relative else None
    job = command(inputs, shapes, {name: texts for name, texts in options.items() if texts}, index)
    return Results(job, depth, folder)
