"""Seeded whole records in DDB-DC and in EDM. A few in a hundred have a fault outside their subjects."""

import random
from collections.abc import Callable, Iterator
from pathlib import Path

from corpus import FOOT, TERMS, WORDS, gnd_uri, is_agent, name_of, subject, word

ROOT = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:dcterms="http://purl.org/dc/terms/" xmlns:skos="http://www.w3.org/2004/02/skos/core#"
  xmlns:dcat="http://www.w3.org/ns/dcat#" xmlns:edm="http://www.europeana.eu/schemas/edm/"
  xmlns:ore="http://www.openarchives.org/ore/terms/">
"""
LICENCE = "http://creativecommons.org/licenses/by/4.0/"
Maker = Callable[[int, random.Random], str]


def texts(number: int, chance: random.Random) -> str:
    title, description = (" ".join(chance.choices(WORDS, k=length)) for length in (4, 22))
    name = "Ohne Titel" if chance.randrange(100) == 0 else f"{title} {word(number)}"
    return f"""    <dc:title xml:lang="de">{name}</dc:title>
    <dc:description xml:lang="de">{description} &#8222;{word(number + 7)}&#8220;</dc:description>
    <dc:identifier>Inv. {number}</dc:identifier>
    <dcterms:created>{chance.randrange(1500, 2000)}</dcterms:created>
    <dc:language>de</dc:language>
"""


def licence(chance: random.Random) -> str:
    return LICENCE + "deed.de" * (chance.randrange(100) == 0)


def labelled(link: str, tag: str, number: int) -> str:
    return f"""    <{link}>
      <{tag} rdf:about="{gnd_uri(number)}">
        <skos:prefLabel xml:lang="de">{word(number)}</skos:prefLabel>
      </{tag}>
    </{link}>
"""


def ddb_record(number: int, chance: random.Random) -> str:
    kind = labelled("dc:type", "skos:Concept", 3 * TERMS + chance.randrange(200))
    place = labelled("dcterms:spatial", "dcterms:Location", 4 * TERMS + chance.randrange(2000))
    return f"""  <rdf:Description rdf:about="https://museum.example/objekt/{number}">
    <dcterms:isReferencedBy>
      <dcat:CatalogRecord>
        <dc:identifier>museum-{number}</dc:identifier>
        <dc:creator>DE-MUS-000000</dc:creator>
        <dcterms:license rdf:resource="http://creativecommons.org/publicdomain/zero/1.0/"/>
      </dcat:CatalogRecord>
    </dcterms:isReferencedBy>
    <rdf:type rdf:resource="http://purl.org/dc/dcmitype/StillImage"/>
{texts(number, chance)}{kind}{"".join(subject(chance) for _ in range(3))}{place}\
    <edm:isShownAt rdf:resource="https://museum.example/objekt/{number}.html"/>
    <edm:isShownBy>
      <edm:WebResource rdf:about="https://museum.example/bild/{number}.jpg">
        <dc:format>image/jpeg</dc:format>
        <dcterms:license rdf:resource="{licence(chance)}"/>
      </edm:WebResource>
    </edm:isShownBy>
    <edm:object rdf:resource="https://museum.example/bild/{number}-klein.jpg"/>
  </rdf:Description>
"""


def entity(number: int) -> str:
    tag = "edm:Agent" if is_agent(number) else "skos:Concept"
    return f"""  <{tag} rdf:about="{gnd_uri(number)}">
    <skos:prefLabel xml:lang="de">{name_of(number)}</skos:prefLabel>
    <skos:note xml:lang="de">{word(number % 911)}</skos:note>
  </{tag}>
"""


def edm_record(number: int, chance: random.Random) -> str:
    terms = chance.sample(range(TERMS), 3)
    links = "".join(f'    <dc:subject rdf:resource="{gnd_uri(term)}"/>\n' for term in terms)
    return f"""  <edm:ProvidedCHO rdf:about="https://museum.example/objekt/{number}">
{texts(number, chance)}{links}\
    <dc:type xml:lang="de">{word(chance.randrange(200))}</dc:type>
    <dcterms:spatial xml:lang="de">{word(chance.randrange(2000))}</dcterms:spatial>
    <edm:type>{"Image" if chance.randrange(100) == 0 else "IMAGE"}</edm:type>
  </edm:ProvidedCHO>
  <edm:WebResource rdf:about="https://museum.example/bild/{number}.jpg">
    <dc:format>image/jpeg</dc:format>
  </edm:WebResource>
{"".join(map(entity, terms))}\
  <ore:Aggregation rdf:about="https://museum.example/objekt/{number}#aggregation">
    <edm:aggregatedCHO rdf:resource="https://museum.example/objekt/{number}"/>
    <edm:dataProvider>Stadtmuseum</edm:dataProvider>
    <edm:isShownAt rdf:resource="https://museum.example/objekt/{number}.html"/>
    <edm:isShownBy rdf:resource="https://museum.example/bild/{number}.jpg"/>
    <edm:provider>Deutsche Digitale Bibliothek</edm:provider>
    <edm:rights rdf:resource="{licence(chance)}"/>
  </ore:Aggregation>
"""


def records(make: Maker, count: int) -> Iterator[str]:
    chance = random.Random(5)
    return (make(number, chance) for number in range(count))


def small_records(count: int) -> Iterator[str]:
    """Just what is compared between records: an id, a title and a description. The last record repeats the first."""
    for number in (*range(count - 1), 0):
        yield (
            f'<rdf:Description rdf:about="urn:x:{number}"><dc:title>Titel {number}</dc:title>'
            f"<dc:description>Text {number}</dc:description></rdf:Description>\n"
        )


def write_files(folder: Path, parts: Iterator[str]) -> Path:
    for number, text in enumerate(parts):
        shelf = folder / f"{number // 1000:04}"
        shelf.mkdir(parents=True, exist_ok=True)
        (shelf / f"{number:07}.rdf").write_text(ROOT + text + FOOT, encoding="utf-8")
    return folder


def write_page(path: Path, parts: Iterator[str]) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.write('<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>\n')
        for number, text in enumerate(parts):
            file.write(f"<record><header><identifier>oai:x:{number}</identifier></header>\n")
            file.write(f"<metadata>{ROOT}{text}{FOOT}</metadata></record>\n")
        file.write("</ListRecords></OAI-PMH>\n")
    return path
