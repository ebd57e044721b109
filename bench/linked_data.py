"""The parts of the benchmark on SHACL-SPARQL and JSON-LD, with their corpora."""

import json
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import corpus
from measure import Command, agree, in_turn, row, run_once
from setting import CHECK, CONVERT, ROOT, SHARED, Setting, findings, triples

SKOS = "http://www.w3.org/2004/02/skos/core#"
CONTEXT = {
    "skos": SKOS, "dc": "http://purl.org/dc/elements/1.1/", "id": "@id", "type": "@type", "Concept": "skos:Concept",
    "title": {"@id": "dc:title", "@language": "de"}, "identifier": "dc:identifier",
    "subject": {"@id": "dc:subject", "@container": "@set"},
    "label": {"@id": "skos:prefLabel", "@container": "@language"},
}
RDFLIB = """import rdflib, sys
for text in open(sys.argv[1]) if sys.argv[1].endswith("jsonl") else [open(sys.argv[1]).read()]:
    sys.stdout.write(rdflib.Graph().parse(data=text, format="json-ld").serialize(format="nt"))
"""


def concepts(count: int) -> Iterator[str]:
    """A tree of ten branches a node. One concept in a thousand has each of the faults that the shapes look for."""
    yield f"@prefix skos: <{SKOS}> . @prefix : <https://thesaurus.example/> .\n:scheme skos:hasTopConcept :c0 .\n"
    for n in range(count):
        fault = n % 1000
        said = ["a skos:Concept", "skos:inScheme :scheme", f'skos:prefLabel "{corpus.word(n - (fault == 101))}"@de',
                f'skos:altLabel "{corpus.word(n if fault == 202 else n + count)}"@de']
        if n > 0:
            said.append(f"skos:broader :c{n if fault == 303 else (n - 1) // 10}")
        said.append(f"skos:related :c{(n - 1) // 10 if fault == 404 else count - 1 - n % 7}")
        said += [f'skos:notation "{n}"', f'skos:notation "{n}b"'][:1 + (fault == 505)]
        yield f":c{n} " + " ; ".join(said) + " .\n"


def thesaurus(setting: Setting) -> None:
    shapes = ROOT / "examples/thesaurus-rules.ttl"
    check: Command = [*CHECK, "--profile", "none", "--shapes", shapes]
    counts = (setting.records // 10, setting.records, 10 * setting.records)
    files = [setting.folder / f"{count}.ttl" for count in counts]
    for file in files:
        file.write_text("".join(concepts(int(file.stem))))
    small, ours, large = setting.time(*([*check, file] for file in files))
    job = "check a thesaurus of {:,} concepts with SHACL-SPARQL"
    row(job.format(setting.records), ours, small, "a tenth", "about 0.1")
    row(job.format(10 * setting.records), large, ours, "a tenth", "about 0.1")
    if not SHARED.is_dir():
        return print("| Jena: skipped, as ../shared with its launcher is absent |")
    validate: Command = [SHARED / "tools/jena", "shacl", "validate", "--shapes", shapes, "--data", files[1]]
    peer = run_once(validate, setting.folder / "jena")
    theirs = Counter(re.findall(r"sourceShape\s+\S*?([a-z-]+)>?\s", peer.output.read_text()))
    agree("the findings", Counter(rule.rsplit("/", 1)[1] for _, rule, _ in findings(ours).elements()), theirs)
    row(job.format(setting.records), ours, peer, "Jena SHACL", "≥ 10")


def write_jsonld(file: Path, count: int) -> Path:
    """Each document has the context, as in a dump. The file's extension says whether they are lines or a list."""
    def document(n: int) -> str:
        terms = [(7 * n + 13 * k) % corpus.TERMS for k in range(3)]
        subjects = [{"id": corpus.gnd_uri(t), "type": "Concept", "label": {"de": corpus.word(t)}} for t in terms]
        return json.dumps({"@context": CONTEXT, "id": f"https://museum.example/objekt/{n}", "identifier": f"Inv. {n}",
                           "title": f"Ansicht von {corpus.word(n)}", "subject": subjects}, ensure_ascii=False)

    start, between, end = ("", "\n", "\n") if file.suffix == ".jsonl" else ("[", ",\n", "]\n")
    with file.open("w") as output:
        output.writelines((between if n else start) + document(n) for n in range(count))
        output.write(end)
    return file


def jsonld(setting: Setting) -> None:
    for way, suffix in (("a list", "json"), ("lines", "jsonl")):
        file = write_jsonld(setting.folder / f"records.{suffix}", setting.records // 5)
        peer, ours = in_turn(setting.folder, 2, [sys.executable, "-c", RDFLIB, file], [*CONVERT, file])
        agree("the triples", set(triples(ours)), set(triples(peer)))
        job = f"JSON-LD to N-Triples, {way}, {{:.0f}} MB"
        row(job.format(file.stat().st_size / 1e6), ours, peer, "rdflib", "≥ 5, ≤ 64 MB")
        [large] = in_turn(setting.folder, 2, [*CONVERT, write_jsonld(file, 2 * setting.records)], compares=False)
        row(job.format(file.stat().st_size / 1e6), large, ours, "a tenth", "about 0.1, ≤ 64 MB")
