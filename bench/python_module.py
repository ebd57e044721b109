"""The part of the benchmark on the Python module, against the program."""

import sys

import corpus
import delivery_corpus
from measure import Command, agree, row
from setting import CHECK, CONVERT, ROOT, Setting, findings, triples


def python(setting: Setting) -> None:
    def script(code: str) -> Command:
        return ["env", f"PYTHONPATH={ROOT / 'build/python'}", sys.executable, "-c", f"import sujet, sys; {code}"]

    count = script("print(sum(1 for _ in sujet.check(sys.argv[1])))")
    records = delivery_corpus.dc_records(setting.records)
    file = corpus.write(setting.folder / "delivery.rdf", records, delivery_corpus.DC_ROOT)
    for name, path in (("a file with many findings", file), ("a file per record", setting.files())):
        ours, program = setting.time([*count, path], [*CHECK, path])
        agree("the number of findings", int(ours.output.read_text()), findings(program).total())
        row(f"check from Python, {name}", ours, program, "the program", "≥ 0.77")
    convert = script("sujet.convert(sys.argv[1], to='ntriples', output='/dev/stdout')")
    ours, program = setting.time([*convert, file], [*CONVERT, file])
    agree("the triples", triples(ours), triples(program))
    row("convert from Python", ours, program, "the program", "≥ 0.77")
