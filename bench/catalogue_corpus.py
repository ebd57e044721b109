"""Seeded records in LIDO, MODS, MARCXML and EAD(DDB). As in real deliveries, many subjects lack an id."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from corpus import TERMS, WORDS, gnd_uri, is_agent, name_of, word


@dataclass
class Term:
    name: str
    is_agent: bool
    uri: str

    @property
    def id(self) -> str:
        return self.uri.rpartition("/")[2]


def terms(chance: random.Random) -> Iterator[Term]:
    """Up to four. Half have no id, a sixth one with http, and one in a hundred a wrong one."""
    for _ in range(chance.randrange(5)):
        number, roll = chance.randrange(TERMS), chance.randrange(100)
        uri = gnd_uri(number, error=roll == 0).replace("https", "http" if roll % 3 == 1 else "https")
        yield Term(name_of(number), is_agent(number), uri if roll < 50 else "")


def text(chance: random.Random, length: int) -> str:
    return " ".join(chance.choices(WORDS, k=length))


def lido_subject(term: Term) -> str:
    name = "actor" if term.is_agent else "concept"
    link = f'<lido:{name}ID lido:type="uri" lido:source="gnd">{term.uri}</lido:{name}ID>' if term.uri else ""
    if term.is_agent:
        inner = f"""<lido:subjectActor><lido:actor>{link}
              <lido:nameActorSet><lido:appellationValue>{term.name}</lido:appellationValue></lido:nameActorSet>
            </lido:actor></lido:subjectActor>"""
    else:
        inner = f"""<lido:subjectConcept>{link}
              <lido:term>{term.name}</lido:term>
            </lido:subjectConcept>"""
    return f"""        <lido:subjectSet>
          <lido:subject>
            {inner}
          </lido:subject>
        </lido:subjectSet>
"""


def lido_record(number: int, chance: random.Random) -> str:
    return f"""<lido:lido>
  <lido:lidoRecID lido:type="local" lido:source="Stadtmuseum">DE-MUS-000000/{number}</lido:lidoRecID>
  <lido:descriptiveMetadata xml:lang="de">
    <lido:objectClassificationWrap><lido:objectWorkTypeWrap>
      <lido:objectWorkType><lido:term>{word(3 * TERMS + chance.randrange(200))}</lido:term></lido:objectWorkType>
    </lido:objectWorkTypeWrap></lido:objectClassificationWrap>
    <lido:objectIdentificationWrap>
      <lido:titleWrap><lido:titleSet>
        <lido:appellationValue lido:pref="preferred">{text(chance, 5)}</lido:appellationValue>
      </lido:titleSet></lido:titleWrap>
      <lido:repositoryWrap><lido:repositorySet lido:type="current">
        <lido:workID lido:type="inventory number">Inv. {number}</lido:workID>
      </lido:repositorySet></lido:repositoryWrap>
      <lido:objectDescriptionWrap><lido:objectDescriptionSet>
        <lido:descriptiveNoteValue>{text(chance, 30)}</lido:descriptiveNoteValue>
      </lido:objectDescriptionSet></lido:objectDescriptionWrap>
    </lido:objectIdentificationWrap>
    <lido:eventWrap><lido:eventSet><lido:event>
      <lido:eventType><lido:term>Herstellung</lido:term></lido:eventType>
      <lido:eventActor><lido:displayActorInRole>{name_of(4 * number)}</lido:displayActorInRole></lido:eventActor>
      <lido:eventDate><lido:displayDate>um {chance.randrange(1500, 2000)}</lido:displayDate></lido:eventDate>
    </lido:event></lido:eventSet></lido:eventWrap>
    <lido:objectRelationWrap>
      <lido:subjectWrap>
{"".join(map(lido_subject, terms(chance)))}      </lido:subjectWrap>
    </lido:objectRelationWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="de">
    <lido:recordWrap>
      <lido:recordID lido:type="local">{number}</lido:recordID>
      <lido:recordType><lido:term>Einzelobjekt</lido:term></lido:recordType>
      <lido:recordSource><lido:legalBodyName>
        <lido:appellationValue>Stadtmuseum</lido:appellationValue>
      </lido:legalBodyName></lido:recordSource>
      <lido:recordInfoSet>
        <lido:recordInfoLink>https://museum.example/objekt/{number}.html</lido:recordInfoLink>
      </lido:recordInfoSet>
    </lido:recordWrap>
    <lido:resourceWrap><lido:resourceSet>
      <lido:resourceRepresentation lido:type="image_master">
        <lido:linkResource>https://museum.example/bild/{number}.jpg</lido:linkResource>
      </lido:resourceRepresentation>
    </lido:resourceSet></lido:resourceWrap>
  </lido:administrativeMetadata>
</lido:lido>
"""


def mods_subject(term: Term) -> str:
    link = f' authority="gnd" valueURI="{term.uri}"' if term.uri else ""
    inner = (f'<name type="personal"{link}><displayForm>{term.name}</displayForm></name>' if term.is_agent
             else f'<topic{link} xml:lang="ger">{term.name}</topic>')
    return f"  <subject>\n    {inner}\n  </subject>\n"


def mods_record(number: int, chance: random.Random) -> str:
    return f"""<mods version="3.7">
  <titleInfo><title>{text(chance, 5)}</title><subTitle>{text(chance, 8)}</subTitle></titleInfo>
  <name type="personal">
    <role><roleTerm authority="marcrelator" type="code">aut</roleTerm></role>
    <displayForm>{name_of(4 * number)}</displayForm>
  </name>
  <typeOfResource>text</typeOfResource>
  <originInfo eventType="publication">
    <place><placeTerm type="text">{word(chance.randrange(2000))}</placeTerm></place>
    <dateIssued encoding="iso8601" keyDate="yes">{chance.randrange(1500, 2000)}</dateIssued>
  </originInfo>
  <language><languageTerm authority="iso639-2b" type="code">ger</languageTerm></language>
  <physicalDescription><extent>{chance.randrange(900)} Seiten</extent></physicalDescription>
  <abstract>{text(chance, 30)}</abstract>
{"".join(map(mods_subject, terms(chance)))}  <identifier type="purl">https://library.example/{number}</identifier>
  <location><shelfLocator>Sign. {number}</shelfLocator></location>
  <accessCondition type="use and reproduction">Public Domain Mark 1.0</accessCondition>
  <recordInfo><recordIdentifier source="DE-0000">{number}</recordIdentifier></recordInfo>
</mods>
"""


def field(tag: int, *subfields: str) -> str:
    inner = "".join(f'    <subfield code="{each[0]}">{each[1:]}</subfield>\n' for each in subfields if each)
    return f'  <datafield tag="{tag:03}" ind1=" " ind2="7">\n{inner}  </datafield>\n'


def marc_record(number: int, chance: random.Random) -> str:
    subjects = (field(600 if term.is_agent else 650, "a" + term.name, term.uri and f"0(DE-588){term.id}", "2gnd")
                for term in terms(chance))
    return f"""<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">{number}</controlfield>
  <controlfield tag="003">DE-0000</controlfield>
  <controlfield tag="008">200101s2020    gw            000 0 ger d</controlfield>
{field(35, f"a(DE-0000){number}")}{field(40, "aDE-0000", "bger", "erda")}{field(41, "ager")}\
{field(100, "a" + name_of(4 * number), "4aut")}{field(245, "a" + text(chance, 5), "b" + text(chance, 8))}\
{field(264, "a" + word(chance.randrange(2000)), f"c{chance.randrange(1500, 2000)}")}\
{field(300, f"a{chance.randrange(900)} Seiten")}{field(336, "btxt", "2rdacontent")}{field(338, "bnc", "2rdacarrier")}\
{field(520, "a" + text(chance, 30))}{"".join(subjects)}{field(856, f"uhttps://library.example/{number}")}</record>
"""


def ead_entry(term: Term) -> str:
    name = "persname" if term.is_agent else "subject"
    link = f' source="GND" authfilenumber="{term.id}"' if term.uri else ""
    return f"    <indexentry>\n      <{name}{link}>{term.name}</{name}>\n    </indexentry>\n"


def ead_unit(number: int, chance: random.Random) -> str:
    year, entries = chance.randrange(1500, 2000), "".join(map(ead_entry, terms(chance)))
    return f"""<c level="file" id="akte-{number}">
  <did>
    <unitid>Best. 7 Nr. {number}</unitid>
    <unittitle>{text(chance, 8)}</unittitle>
    <unitdate normal="{year}/{year + 4}">{year}-{year + 4}</unitdate>
    <physdesc><genreform>Akten</genreform><extent>{chance.randrange(300)} Blatt</extent></physdesc>
    <abstract type="Enthält">{text(chance, 30)}</abstract>
    <origination>{name_of(4 * number)}</origination>
  </did>
  <otherfindaid><p>https://archive.example/akte/{number}</p></otherfindaid>
{entries and f"  <index>{entries}</index>"}
</c>
"""


FORMATS: dict[str, tuple[str, Callable[[int, random.Random], str], str]] = {
    "LIDO": ('<lido:lidoWrap xmlns:lido="http://www.lido-schema.org">', lido_record, "</lido:lidoWrap>"),
    "MODS": ('<modsCollection xmlns="http://www.loc.gov/mods/v3">', mods_record, "</modsCollection>"),
    "MARCXML": ('<collection xmlns="http://www.loc.gov/MARC21/slim">', marc_record, "</collection>"),
    "EAD": ('<ead xmlns="urn:isbn:1-931666-22-9"><archdesc level="collection"><dsc><c level="collection" id="best-7">',
            ead_unit, "</c></dsc></archdesc></ead>"),
}


def write(path: Path, name: str, count: int) -> Path:
    head, make, foot = FORMATS[name]
    chance = random.Random(15)
    with path.open("w", encoding="utf-8") as file:
        file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n{head}\n')
        file.writelines(make(number, chance) for number in range(count))
        file.write(foot + "\n")
    return path
