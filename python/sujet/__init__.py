"""Check, repair and convert the subjects of cultural-heritage and research metadata.

    for finding in sujet.check("delivery.zip", profile="ddb"):
        print(finding.file, finding.line, finding.rule, finding.severity)

The work runs without the GIL, and Ctrl-C stops it.
"""

from . import _core
from ._commands import check, convert, fix, records, terms, write_report
from ._jobs import Results
from ._types import (
    Candidate, Change, Converted, Entry, Error, Finding, IncompleteWarning, Label, Mapping, Note, Record, Repair,
    Subject, Summary, Term, Terms,
)
from ._vocabulary import Vocabulary, add_to_vocabulary

__all__ = [
    "Candidate", "Change", "Converted", "Entry", "Error", "Finding", "IncompleteWarning", "Label", "Mapping", "Note",
    "Record", "Repair", "Results", "Subject", "Summary", "Term", "Terms", "Vocabulary", "add_to_vocabulary", "check",
    "convert", "fix", "records", "terms", "write_report",
]
__version__ = _core.version

# The library's messages name its options, which a user of this module knows as these arguments.
_core.name_options({
    "CheckOptions::background": "background=",
    "CheckOptions::profile": "profile=",
    "CheckOptions::shapes": "shapes=",
    "ConvertOptions::per_record": "per_record=True",
    "FixOptions::label_language": "language=",
    "FixOptions::link": "link=True",
    "FixOptions::literals = agent": 'literals="agent"',
    "FixOptions::literals = topic": 'literals="concept"',
    "FixOptions::syntax": "syntax=True",
    "FixOptions::terms": "terms=",
    "FixTarget::diff()": "the program's --diff",
    "FixTarget::folder()": 'output="folder"',
    "FixTarget::in_place()": "in_place=True",
    "FixTarget::zip()": 'output="new.zip"',
    "Options::vocabulary": "vocabulary=",
    "ReadOptions::base": "base=",
    "ReadOptions::contexts": "contexts=",
    "ReadOptions::exclude": "exclude=",
    "ReadOptions::from": "from_format=",
    "ReadOptions::split": "split=True",
    "ReportFormat::csv": 'report="csv"',
    "ReportFormat::records": 'report="records"',
    "SubjectOptions::add_mapped": "add_mapped=",
    "SubjectOptions::into": "into=",
    "SubjectOptions::raid_service": "raid_service=True",
    "SubjectOptions::subject_id": "subject_id=",
    "VocabularyOptions::maps_to": "maps_to=",
    "VocabularyOptions::scheme": "scheme=",
})
