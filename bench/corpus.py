"""Seeded records in the DDB's style, and a seeded dump in the GND's."""

import random
import zipfile
from collections.abc import Iterator
from pathlib import Path

HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:dcterms="http://purl.org/dc/terms/" xmlns:skos="http://www.w3.org/2004/02/skos/core#">
"""
GND_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#"
  xmlns:gndo="https://d-nb.info/standards/elementset/gnd#" xmlns:dnbt="https://d-nb.info/standards/elementset/dnb#">
"""
FOOT = "</rdf:RDF>\n"
TERMS = 60_000
SYLLABLES = (
    "berg bild brück burg dorf druck eisen fähr feld fluss gar glas gold graf groß hafen hand haus holz kanne karte "
    "kirch klang korn krug kunst land licht markt maß mühl münz nord rat ring schiff schloss stadt stein tal turm "
    "ufer vase wald weber werk zunft"
).split()
WORDS = "Ansicht der die mit und von über für Straße Gefäß Sammlung Entwurf Bildnis aus dem frühen Jahrhundert".split()


def gnd_uri(number: int, error: int = 0) -> str:
    """The ids are scattered, so that the records that a check cites lie all over the index."""
    digits = str(4_000_000 + number * 1_000_003 % 31_000_000)
    total = sum(int(digit) * weight for weight, digit in enumerate(reversed(digits), 2))
    return f"https://d-nb.info/gnd/{digits}-{'0123456789X'[(total + error) % 11]}"


def word(number: int) -> str:
    """A different word for each number."""
    parts: list[str] = []
    while number or len(parts) < 2:
        number, syllable = divmod(number, len(SYLLABLES))
        parts.append(SYLLABLES[syllable])
    return "".join(parts).capitalize()


def is_agent(number: int) -> bool:
    return number % 4 == 0


def name_of(number: int) -> str:
    return f"{word(number)}, {word(number % 997)}" if is_agent(number) else word(number)


def node(number: int, uri: str, language: str = ' xml:lang="ger"') -> str:
    tag = "dcterms:Agent" if is_agent(number) else "skos:Concept"
    about = f' rdf:about="{uri}"' if uri else ""
    return (
        f"    <dc:subject>\n      <{tag}{about}>\n"
        f"        <skos:prefLabel{language}>{name_of(number)}</skos:prefLabel>\n      </{tag}>\n    </dc:subject>\n"
    )


def subject(chance: random.Random) -> str:
    """Three in a hundred are faulty."""
    number, roll = chance.randrange(TERMS), chance.randrange(200)
    if roll > 5:
        return node(number, gnd_uri(number))
    return [
        f'    <dc:subject xml:lang="ger">{word(number)}</dc:subject>\n',
        f'    <dc:subject xml:lang="ger">{word(number)}; {word(number + 1)}</dc:subject>\n',
        f'    <dc:subject rdf:resource="{gnd_uri(TERMS + number)}"/>\n',
        node(number, gnd_uri(number, error=1)),
        node(number, gnd_uri(number).replace("https", "http")),
        node(number, "", language=""),
    ][roll]


def record(number: int, subjects: str, chance: random.Random) -> str:
    title, description = (" ".join(chance.choices(WORDS, k=length)) for length in (5, 22))
    return f"""  <rdf:Description rdf:about="https://museum.example/objekt/{number}">
    <dc:title xml:lang="ger">{title} &amp; {word(number)}</dc:title>
    <dc:description xml:lang="ger">{description} &#8222;{word(number + 7)}&#8220;</dc:description>
    <dc:identifier>Inv. {number}</dc:identifier>
    <dcterms:created>{chance.randrange(1500, 2000)}</dcterms:created>
    <dcterms:license rdf:resource="https://creativecommons.org/licenses/by/4.0/"/>
    <dc:language>ger</dc:language>
{subjects}  </rdf:Description>
"""


def records(count: int) -> Iterator[str]:
    chance = random.Random(1)
    return (record(number, "".join(subject(chance) for _ in range(3)), chance) for number in range(count))


def one_record_with_subjects(count: int) -> Iterator[str]:
    yield record(0, "".join(node(number, gnd_uri(number)) for number in range(count)), random.Random(2))


def records_citing_one_node(count: int) -> Iterator[str]:
    chance = random.Random(3)
    return (record(number, node(1, gnd_uri(1), language=""), chance) for number in range(count))


def gnd_record(number: int) -> str:
    uri, name = gnd_uri(number), name_of(number)
    kind, suffix = ("DifferentiatedPerson", "Person") if is_agent(number) else ("SubjectHeading", "SubjectHeading")
    old = f"    <dnbt:deprecatedUri>{gnd_uri(20_000_000 + number)}</dnbt:deprecatedUri>\n" if number % 20 == 0 else ""
    link = f'rdf:resource="http://dewey.info/class/{number % 900 + 100}.{number % 7}/"'
    ddc = f"    <gndo:relatedDdcWithDegreeOfDeterminacy2 {link}/>\n" if number % 10 == 1 else ""
    broader = f'<gndo:broaderTermGeneral rdf:resource="{gnd_uri(number // 7)}"/>'
    detail = f"<gndo:dateOfBirth>{1500 + number % 450}</gndo:dateOfBirth>" if is_agent(number) else broader
    return f"""  <rdf:Description rdf:about="{uri}">
    <rdf:type rdf:resource="https://d-nb.info/standards/elementset/gnd#{kind}"/>
    <gndo:gndIdentifier>{uri.rsplit("/", 1)[1]}</gndo:gndIdentifier>
    <gndo:oldAuthorityNumber>(DE-588c){number}</gndo:oldAuthorityNumber>
    <owl:sameAs rdf:resource="http://viaf.org/viaf/{number}"/>
    <gndo:preferredNameForThe{suffix}>{name}</gndo:preferredNameForThe{suffix}>
    <gndo:variantNameForThe{suffix}>{word(number + 3)} {word(number % 5000)}</gndo:variantNameForThe{suffix}>
    <gndo:variantNameForThe{suffix}>{name} ({word(number % 300)})</gndo:variantNameForThe{suffix}>
    <gndo:gndSubjectCategory rdf:resource="https://d-nb.info/standards/vocab/gnd/gnd-sc#{number % 37}.1"/>
    <gndo:geographicAreaCode rdf:resource="https://d-nb.info/standards/vocab/gnd/geographic-area-code#XA-DE"/>
    <gndo:biographicalOrHistoricalInformation xml:lang="de">{word(number % 911)} aus {word(number % 4999)}\
</gndo:biographicalOrHistoricalInformation>
    {detail}
{old}{ddc}  </rdf:Description>
"""


def gnd_records(count: int) -> Iterator[str]:
    """In no order of their ids, as in a real dump."""
    return map(gnd_record, random.Random(4).sample(range(count), count))


def free_terms(count: int, entries: int) -> Iterator[tuple[str, str]]:
    """With the URI that each means. A fifth each are names, variants, plurals, typos, and words without an entry."""
    chance = random.Random(5)
    for turn, number in enumerate(chance.sample(range(entries), count)):
        name = name_of(number)
        at = chance.randrange(1, len(name))
        forms = [name, f"{name} <{word(number % 300)}>", name + "en", name[:at] + "q" + name[at + 1:]]
        yield (forms[turn % 5], gnd_uri(number)) if turn % 5 < 4 else (f"{name}xyl{word(turn).lower()}", "")


def records_with_terms(terms: Iterator[str]) -> Iterator[str]:
    chance = random.Random(6)
    for number, term in enumerate(terms):
        yield record(number, f'    <dc:subject xml:lang="ger">{term.replace("<", "&lt;")}</dc:subject>\n', chance)


def write(path: Path, parts: Iterator[str], head: str = HEAD) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.write(head)
        file.writelines(parts)
        file.write(FOOT)
    return path


def write_files(folder: Path, count: int) -> Path:
    for number, text in enumerate(records(count)):
        shelf = folder / f"{number // 1000:04}"
        shelf.mkdir(parents=True, exist_ok=True)
        write(shelf / f"{number:07}.rdf", iter([text]))
    return folder


def write_zip(path: Path, texts: Iterator[str]) -> Path:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, text in enumerate(texts):
            archive.writestr(f"{number // 1000:04}/{number:07}.xml", text)
    return path


def write_page(path: Path, count: int, fault: str = "") -> Path:
    """An OAI-PMH response. Every second record has the fault in its title."""
    root = HEAD.partition("\n")[2]
    with path.open("w", encoding="utf-8") as file:
        file.write('<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>\n')
        for number, text in enumerate(records(count)):
            payload = text.replace("</dc:title>", fault * (number % 2) + "</dc:title>")
            file.write(f"<record><header><identifier>oai:x:{number}</identifier></header>\n")
            file.write(f"<metadata>{root}{payload}{FOOT}</metadata></record>\n")
        file.write("</ListRecords></OAI-PMH>\n")
    return path
