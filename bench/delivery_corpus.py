"""Seeded deliveries with the faults of real ones: most subjects lack a URI, and most records have several findings.

The records differ in size, declare namespaces that they do not use, and repeat a few terms very often.
"""

import random
import re
from collections.abc import Iterator

import catalogue_corpus
import whole_corpus
from corpus import FOOT, WORDS, gnd_uri, word

UNUSED = "".join(f'\n  xmlns:{name}="http://v.example/{name}#"' for name in "owl foaf cc crm adms odrl xs".split())
DC_ROOT = '<?xml version="1.0" encoding="utf-8"?>\n' + whole_corpus.ROOT.replace(">\n", UNUSED + ">\n")


def subject(chance: random.Random, may_nest: bool) -> str:
    number = int(chance.paretovariate(0.4)) % 5000
    label = f'<skos:prefLabel xml:lang="de">{word(number)}</skos:prefLabel>'
    plain = [
        f'<dc:subject xml:lang="de">{word(number)}</dc:subject>',
        f"<dc:subject>{word(number)}</dc:subject>",
        f"<dc:subject>{word(number)}; {word(number + 1)} (Motiv)</dc:subject>",
        f"<dc:subject>\n      {word(number)} </dc:subject>",
    ]
    old_uri = gnd_uri(number).replace("https", "http")
    nested = [
        f"<dc:subject>\n      <skos:Concept>\n        {label}\n      </skos:Concept>\n    </dc:subject>",
        f'<dc:subject><skos:Concept rdf:about="{old_uri}">{label}</skos:Concept></dc:subject>',
    ]
    return f"    {chance.choice(plain + 3 * nested[:1] + nested[1:] if may_nest else plain)}\n"


def roughened(record: str, chance: random.Random, may_nest: bool) -> str:
    """With further subjects, and a description of any length."""
    subjects = "".join(subject(chance, may_nest) for _ in range(chance.randrange(1, 9)))
    text = " ".join(chance.choices(WORDS, k=int(chance.expovariate(1 / 60))))
    record = record.replace("</dc:description>", f" – {text}</dc:description>")
    return re.sub(r"(?m)^(?=    <dc:language>)", subjects, record)


def dc_records(count: int) -> Iterator[str]:
    chance = random.Random(18)
    return (roughened(text, chance, True) for text in whole_corpus.records(whole_corpus.ddb_record, count))


def edm_records(count: int) -> Iterator[str]:
    chance = random.Random(18)
    return (roughened(text, chance, False) for text in whole_corpus.records(whole_corpus.edm_record, count))


def lido_files(count: int) -> Iterator[str]:
    head, make, foot = catalogue_corpus.FORMATS["LIDO"]
    chance = random.Random(18)
    return (f"{head}\n{make(number, chance)}{foot}\n".replace("\n", "\r\n") for number in range(count))


def deliveries(count: int) -> Iterator[tuple[str, str, Iterator[str]]]:
    """The name, the profile, and the text of each file."""
    yield "DDB-DC", "ddb-record", (DC_ROOT + text + FOOT for text in dc_records(count))
    yield "EDM", "europeana", (DC_ROOT + text + FOOT for text in edm_records(count))
    yield "LIDO", "lido", lido_files(count)
