"""The jobs that users run most, each beside the fastest common tool that reads the same input."""

import subprocess

import corpus
import delivery_corpus
from measure import Command, agree, row
from setting import CHECK, CONVERT, RAID, RAPPER, SUJET, Setting, findings, triples

FIX: Command = [SUJET, "fix", "-q", "-j2"]


def one_large_file(setting: Setting) -> None:
    file = setting.one_file()
    rapper, one, two, check, check_two, split, raid = setting.time(
        [*RAPPER, file], [*CONVERT, "-j1", file], [*CONVERT, "-j2", file],
        [*CHECK, "-j1", file], [*CHECK, "-j2", file], [*CHECK, "-j2", "--split", file], [*RAID, "-j2", file],
    )
    statements = triples(rapper)
    agree("the triples", triples(one), statements)
    agree("the bytes for one and two jobs", one.output.read_bytes(), two.output.read_bytes())
    agree("the report for one and two jobs", check.output.read_bytes(), check_two.output.read_bytes())
    agree("the findings with --split", findings(split), findings(check))
    agree("the number of RAiD blocks", raid.output.read_bytes().count(b"\n"), setting.records)
    row("RDF/XML to N-Triples, 1 job", one, rapper, "rapper", "≥ 11")
    row("RDF/XML to N-Triples, 2 jobs", two, rapper, "rapper", "≥ 20")
    row("check, 1 job", check, rapper, "rapper", "≥ 6")
    size = check_two.megabytes * 1e6 / statements.total()
    row(f"check, 2 jobs ({size:.0f} bytes a triple)", check_two, rapper, "rapper", "≥ 11, ≤ 150 bytes")
    row("check --split, 2 jobs", split, rapper, "rapper", "≤ 64 MB")
    row("RAiD per record with --split, 2 jobs", raid, rapper, "rapper", "≥ 8")


def repair(setting: Setting) -> None:
    file = setting.one_file()
    rapper, whole, split = setting.time([*RAPPER, file], [*FIX, file], [*FIX, "--split", file])
    agree("the repaired file with --split", split.output.read_bytes(), whole.output.read_bytes())
    row("fix, 2 jobs", whole, rapper, "rapper", "≥ 3")
    row("fix --split, 2 jobs", split, rapper, "rapper", "≥ 3, ≤ 64 MB")


def archive(setting: Setting) -> None:
    count = setting.records // 2
    texts = (corpus.HEAD + text + corpus.FOOT for text in corpus.records(count))
    file = corpus.write_zip(setting.folder / "records.zip", texts)
    unzip, one, two = setting.time(["unzip", "-tq", file], [*CHECK, "-j1", file], [*CHECK, "-j2", file])
    agree("the report for one and two jobs", one.output.read_bytes(), two.output.read_bytes())
    row(f"check, a ZIP of {count:,} files, 2 jobs", two, unzip, "unzip -t", "≥ 1.2")


def lines(setting: Setting) -> None:
    for name, extension, target in (("N-Triples", "nt", "≥ 5"), ("Turtle", "ttl", "≥ 3")):
        file = setting.folder / f"records.{extension}"
        subprocess.run([SUJET, "convert", "-q", "-o", file, setting.one_file()], check=True)
        serdi, ours = setting.time(["serdi", file], [*CONVERT, "-j2", file])
        agree(f"the triples of the {name}", triples(ours), triples(serdi))
        row(f"{name} to N-Triples, 2 jobs", ours, serdi, "serdi", target)
        file.unlink()


def delivery(setting: Setting) -> None:
    count = setting.records // 5
    for name, profile, texts in delivery_corpus.deliveries(count):
        file = corpus.write_zip(setting.folder / "delivery.zip", texts)
        unzip, one, two, fix = setting.time(
            ["unzip", "-tq", file], *([*CHECK, "--profile", profile, jobs, file] for jobs in ("-j1", "-j2")),
            [*FIX, "--profile", profile, "-o", setting.folder / "repaired.zip", file])
        agree("the report for one and two jobs", one.output.read_bytes(), two.output.read_bytes())
        each = findings(two).total() / count
        row(f"check, a ZIP of {count:,} {name} records, {each:.0f} findings each", two, unzip, "unzip -t", "none")
        row(f"fix, that ZIP of {name}", fix, unzip, "unzip -t", "none")
    file = corpus.write(setting.folder / "delivery.rdf", delivery_corpus.dc_records(count), delivery_corpus.DC_ROOT)
    rapper, convert, check, raid, fix = setting.time(
        [*RAPPER, file], [*CONVERT, "-j2", file], [*CHECK, "-j2", file], [*RAID, "-j2", file], [*FIX, "--split", file])
    agree("the triples of the delivery", triples(convert), triples(rapper))
    for job, run in (("convert", convert), ("check", check), ("RAiD per record", raid), ("fix --split", fix)):
        row(f"{job}, the DDB-DC records as one file", run, rapper, "rapper", "none")
