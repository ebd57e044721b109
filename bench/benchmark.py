"""Compare sujet with its peers on a generated corpus, and print a Markdown table. The ratio is other / sujet."""

import argparse
import csv
import re
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

import catalogue_corpus
import corpus
import whole_corpus
from linked_data import jsonld, thesaurus
from main_jobs import archive, delivery, lines, one_large_file, repair
from measure import Command, Run, agree, in_turn, row, run_once
from serving import in_parallel, serving
from python_module import python
from setting import CHECK, CONVERT, RAID, RAPPER, ROOT, SHARED, SUJET, Setting, findings


def jena(setting: Setting) -> None:
    if not SHARED.is_dir():
        return print("| Jena: skipped, as ../shared with its launcher is absent |")
    file, shapes = setting.one_file(), ROOT / "ontologies/ddb.ttl"
    [ours] = setting.time([*CHECK, "-j1", file])
    validate: Command = [SHARED / "tools/jena", "shacl", "validate", "--shapes", shapes, "--data", file]
    peer = run_once(validate, setting.folder / "jena")
    theirs = Counter(re.findall(r"sourceShape\s+(?:ddb:|<urn:sujet:ddb:)([a-z-]+)", peer.output.read_text()))
    # The corpus's invalid GND ids are so by their check digit, which takes a native component.
    agree("the findings", Counter(rule for _, rule, _ in findings(ours).elements() if rule != "gnd-invalid"), theirs)
    row("check, 1 job", ours, peer, "Jena SHACL", "≥ 30")


def file_per_record(setting: Setting) -> None:
    folder = setting.files()
    each: Command = ["sh", "-c", 'find "$0" -type f -exec xmllint --noout {} +', folder]
    xmllint, one, two = setting.time(each, [*CHECK, "-j1", folder], [*CHECK, "-j2", folder])
    agree("the bytes for one and two jobs", one.output.read_bytes(), two.output.read_bytes())
    row("check, a file per record, 1 job", one, xmllint, "xmllint --noout", "≥ 1")
    row("check, a file per record, 2 jobs", two, one, "sujet, 1 job", "≥ 1.6")


def envelopes(setting: Setting) -> None:
    page = corpus.write_page(setting.folder / "page.xml", setting.records)
    xmllint, ours = setting.time(["xmllint", "--noout", "--stream", page], [*CHECK, "-j1", page])
    row("check, the records as one OAI-PMH page", ours, xmllint, "xmllint --stream", "≤ 64 MB")
    # Unreadable documents make the exit code 2.
    lenient: Command = ["sh", "-c", '"$@"; test $? = 2', "-", *CHECK, "-j1"]
    for name, fault in (("a control character", "\x0b"), ("an open CDATA section", "<![CDATA[")):
        pages = [corpus.write_page(setting.folder / f"{count}.xml", 2 * count, fault) for count in (1000, 10_000)]
        small, ours = setting.time([*lenient, pages[0]], [*lenient, pages[1]])
        agree("the bad records", sum(rule == "syntax" for _, rule, _ in findings(ours).elements()), 10_000)
        row(f"check, a page where 10,000 records have {name}", ours, small, "a tenth", "about 0.1")


def one_record(setting: Setting) -> None:
    file = corpus.write(setting.folder / "one.rdf", corpus.records(1))
    rapper, ours = in_turn(setting.folder, 30, [*RAPPER, file], [*CHECK, file])
    row("check, one record, start to exit", ours, rapper, "rapper", "≥ 0.33")


def growth(setting: Setting) -> None:
    """A ratio of 0.1 is linear."""
    def compare(job: str, command: Command, files: list[Path], bound: str = "") -> None:
        small, ours = in_turn(setting.folder, 2, [*command, files[0]], [*command, files[1]], compares=False)
        row(job, ours, small, "a tenth", "about 0.1" + bound)

    sizes = (setting.records, 10 * setting.records)
    files = [setting.one_file(), corpus.write(setting.folder / "large.rdf", corpus.records(sizes[1]))]
    compare("convert, ten times the records", CONVERT, files, ", ≤ 64 MB")
    compare("check --split, ten times the records", [*CHECK, "--split"], files, ", ≤ 64 MB")
    compare("check, ten times the records", CHECK, files)
    compare("RAiD per record with --split, ten times the records", RAID, files, ", ≤ 64 MB")
    compare("fix --split, ten times the records", [SUJET, "fix", "-q", "--split"], files, ", ≤ 64 MB")
    files[1].unlink()
    for job, parts in (
        ("check, one record with {:,} subjects", corpus.one_record_with_subjects),
        ("check, one node cited by {:,} records", corpus.records_citing_one_node),
    ):
        files = [corpus.write(setting.folder / f"{size}.rdf", parts(size)) for size in sizes]
        compare(job.format(sizes[1]), CHECK, files)


def vocabulary(setting: Setting) -> None:
    indexes = []
    for count in (setting.records // 10, 10 * setting.records):
        dump = corpus.write(setting.folder / "gnd.rdf", corpus.gnd_records(count), corpus.GND_HEAD)
        indexes.append(setting.folder / f"{count}.db")
        adding: Command = [SUJET, "vocab", "add", "--vocab", indexes[-1], dump]
        rapper, add = in_turn(setting.folder, 1, [*RAPPER, dump], adding, compares=False)
    dump.unlink()
    row(f"vocab add, {count:,} records", add, rapper, "rapper", "≥ 1, < 256 MB")
    ways: dict[str, Command] = {
        "": [setting.one_file()], " --split": ["--split", setting.one_file()], ", a file per record": [setting.files()]
    }
    for way, inputs in ways.items():
        plain, ours = setting.time([*CHECK, *inputs], [*CHECK, "--vocab", indexes[1], *inputs])
        # The index has the corpus's own names and classes.
        agree("the findings with and without the index", findings(ours), findings(plain))
        row(f"check --vocab{way}", ours, plain, "without", "≥ 0.5")
    searches: list[Command] = [[SUJET, "vocab", "search", "--vocab", index, "hausberg"] for index in indexes]
    small, large = in_turn(setting.folder, 20, *searches)
    agree("the best match", small.output.read_text().splitlines()[:1], large.output.read_text().splitlines()[:1])
    row("vocab search", large, small, "a hundredth of the index", "about 1")


def terms(setting: Setting) -> None:
    free = list(corpus.free_terms(setting.records // 10, setting.records))
    file = corpus.write(setting.folder / "free.rdf", corpus.records_with_terms(term for term, _ in free))
    for count in (setting.records, 10 * setting.records):
        dump = corpus.write(setting.folder / "gnd.rdf", corpus.gnd_records(count), corpus.GND_HEAD)
        index = setting.folder / f"terms-{count}.db"
        add = run_once([SUJET, "vocab", "add", "--vocab", index, dump], setting.folder / "add")
        [ours] = setting.time([SUJET, "terms", "--vocab", index, file])
        offered = {line["term"]: line.values() for line in csv.DictReader(ours.output.open())}
        found = sum(uri in offered[term] for term, uri in free if uri) / sum(uri != "" for _, uri in free)
        job = f"terms, {len(offered):,} against {count:,} entries ({found:.0%} of the known ones offered)"
        row(job, ours, add, "vocab add", "≥ 4, ≤ 500 MB" if count > setting.records else "none")
        index.unlink()
    dump.unlink()


def whole_records(setting: Setting) -> None:
    def compare(profile: str, way: str, inputs: Path) -> None:
        subjects, whole = setting.time([*CHECK, "-j1", inputs], [*CHECK, "-j1", "--profile", profile, inputs])
        agree("the findings on subjects", findings(subjects) | findings(whole), findings(whole))
        row(f"check --profile {profile}, {way}, 1 job", whole, subjects, "subjects alone", "≥ 0.5")

    count = setting.records
    for profile, make in (("ddb-record", whole_corpus.ddb_record), ("europeana", whole_corpus.edm_record)):
        folder = whole_corpus.write_files(setting.folder / profile, whole_corpus.records(make, count))
        compare(profile, "a file per record", folder)
        page = whole_corpus.write_page(setting.folder / "whole.xml", whole_corpus.records(make, count))
        compare(profile, "one OAI-PMH page", page)
    records = whole_corpus.records(whole_corpus.ddb_record, count)
    compare("ddb-record", "one file", corpus.write(setting.folder / "whole.xml", records, whole_corpus.ROOT))


def repeats(setting: Setting) -> None:
    """The difference in memory between two sizes is what the further records need."""
    sizes = (3 * setting.records, 30 * setting.records)
    files = [corpus.write(setting.folder / f"{size}.rdf", whole_corpus.small_records(size)) for size in sizes]
    lacks = ("provider", "object-type", "media-type", "link", "preview", "theme")
    muted = ",".join(["description-short", *(f"{part}-missing" for part in lacks)])
    command: Command = [*CHECK, "--profile", "ddb-record", "--split", "--ignore", muted]
    small, large = in_turn(setting.folder, 1, [*command, files[0]], [*command, files[1]])
    agree("the repeats", sorted(rule for _, rule, _ in findings(large).elements()),
          ["description-repeated", "record-id-repeated", "title-repeated"])
    size = (large.megabytes - small.megabytes) * 1e6 / (sizes[1] - sizes[0])
    job = f"repeated ids, titles and descriptions in {sizes[1]:,} records ({size:.0f} bytes a record)"
    row(job, large, small, "a tenth", "about 0.1, ≤ 40 bytes")
    for file in files:
        file.unlink()


def catalogues(setting: Setting) -> None:
    for name in catalogue_corpus.FORMATS:
        for count in (setting.records // 5, 2 * setting.records):
            file = catalogue_corpus.write(setting.folder / "catalogue.xml", name, count)
            xmllint, check, convert = setting.time(
                ["xmllint", "--noout", file], [*CHECK, "-j2", file], [SUJET, "convert", "--to", "csv", "-j2", file])
            rows = convert.output.read_text().splitlines()
            unlinked = sum(line.endswith(",,,,") or ",,GND," in line for line in rows)
            agree("the subjects without an id", sum(rule == "uri-missing" for _, rule, _ in findings(check).elements()),
                  unlinked)
            size = f"{name}, {file.stat().st_size / 1e6:.0f} MB"
            row(f"check {size}", check, xmllint, "xmllint --noout", "≥ 2, ≤ 64 MB")
            row(f"convert {size} to CSV", convert, xmllint, "xmllint --noout", "≥ 2, ≤ 64 MB")


def server(setting: Setting) -> None:
    file = setting.one_file()
    small = corpus.write(setting.folder / "one.rdf", corpus.records(1))

    def command() -> bytes:
        return subprocess.run([*CHECK, file.name], cwd=file.parent, capture_output=True).stdout

    def best(runs: Iterable[Run]) -> Run:
        return min(runs, key=lambda run: run.seconds)

    with serving(SUJET) as running:
        def load(count: int, body: Path) -> Run:
            route = f"/api/check?report=jsonl&name={body.name}"
            output = setting.folder / "served"
            return in_parallel(8, count, lambda: running.post(route, body), output, running.megabytes)

        memory = run_once([*CHECK, file], setting.folder / "alone").megabytes
        turns = [(in_parallel(1, 8, command, setting.folder / "alone", lambda: memory), load(8, file))
                 for _ in range(2)]
        alone, served = map(best, zip(*turns))
        agree("the findings", served.output.read_bytes(), alone.output.read_bytes())
        job = f"serve, 8 clients check {file.stat().st_size / 1e6:.0f} MB each"
        row(job, served, alone, "the command, 8 times", "≥ 0.8, ≤ 1000 MB")

        def settled(count: int) -> tuple[Run, int]:
            run = load(count, small)
            time.sleep(0.5)
            return Run(run.seconds, running.megabytes(), run.output), running.open_files()

        (first, files_before), (further, files) = settled(1000), settled(10_000)
        job = f"serve, 10,000 small requests (open files before and after: {files_before} and {files})"
        row(job, further, first, "the 1,000 before", "about 0.1, the same memory")


def real_records(setting: Setting) -> None:
    if not SHARED.is_dir():
        return print("| real EDM records: skipped, as ../shared is absent |")
    sound = [file for file in sorted(SHARED.glob("data/edm/*/*"))
             if subprocess.run([*CONVERT, "--strict", file], capture_output=True).returncode == 0]
    paths = setting.folder / "edm.list"
    paths.write_text("".join(f"{file}\n" for file in sound) * 200)
    xmllint, ours = setting.time(["xargs", "-a", paths, "xmllint", "--noout"], [*CHECK, "-j1", "--files-from", paths])
    row(f"check, {len(sound)} real EDM files 200 times, 1 job", ours, xmllint, "xmllint --noout", "none")


PARTS: list[Callable[[Setting], None]] = [
    one_large_file, repair, archive, lines, delivery, file_per_record, envelopes, one_record, real_records,
    whole_records, repeats, catalogues, growth, vocabulary, terms, server, jsonld, thesaurus, python, jena,
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=100_000)
    parser.add_argument("--rounds", type=int, default=5, help="how often each command runs; the best time counts")
    parser.add_argument("--only", nargs="+", choices=[part.__name__ for part in PARTS])
    arguments = parser.parse_args()
    print("| Job | Time | Memory | Other | Its time | Its memory | Ratio | Target |\n" + "| --- " * 8 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for part in PARTS:
            if not arguments.only or part.__name__ in arguments.only:
                part(Setting(Path(folder), arguments.records, arguments.rounds))


if __name__ == "__main__":
    main()
