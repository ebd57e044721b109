"""The profile europeana against Europeana's XSD, by xmllint, in both directions."""

import os
import random
import re
from collections import Counter, defaultdict
from xml.dom import minidom
from xml.parsers.expat import ExpatError

from edm_mutations import Mutator, names_in, schematron_refuses
from support import DATA, EXAMPLES, ProgramTest, needs_shared

SCHEMAS = DATA / "europeana/xsd"
MUTATIONS = int(os.environ.get("SUJET_MUTATIONS", "4000"))
# The errors that go beyond Europeana's validation.
BEYOND = ("subject-untyped,subject-type-conflict,label-missing,label-empty,uri-not-http,gnd-invalid,"
          "record-id-repeated,link-invalid")
FIXED_DATATYPE = re.compile(r'Europeana does not take rdf:datatype="[^"]+" on <\S+>; write http')


@needs_shared
class Europeana(ProgramTest):
    def real_records(self):
        """Each rdf:RDF of the real data as a document of its own."""
        for file in sorted(path for part in ("edm", "europeana", "oai-pmh") for path in (DATA / part).rglob("*")):
            try:
                document = minidom.parse(str(file)) if file.is_file() else None
            except (ExpatError, ValueError):
                continue
            for root in document.getElementsByTagNameNS("*", "RDF") if document else []:
                above = root.parentNode
                while above is not document:
                    for name, value in above.attributes.items():
                        if name.startswith("xmlns:") and not root.hasAttribute(name):
                            root.setAttribute(name, value)
                    above = above.parentNode
                yield root.toxml()

    def valid_in(self, folder):
        names = sorted(f"{folder}/{file.name}" for file in (self.folder / folder).iterdir())
        valid = set()
        for start in range(0, len(names), 2000):
            done = self.call("xmllint", "--nonet", "--noout", "--schema", SCHEMAS / "EDM.xsd",
                             *names[start:start + 2000], codes=(0, 1, 3), errors="replace")
            valid |= set(re.findall(r"^(\S+) validates$", done.stderr, re.MULTILINE))
        return names, valid

    def compare(self, folder):
        """Gives the files that Europeana takes, and counts the verdicts."""
        names, valid = self.valid_in(folder)
        errors = defaultdict(list)
        for finding in self.findings("--profile", "europeana", "--from", "rdfxml", "--ignore", BEYOND, folder):
            if finding["severity"] == "error":
                errors[finding["file"]].append(finding["message"])
        # The XSD fixes the rdf:datatype of some numbers. libxml2 overlooks that where an attribute is a reference.
        valid -= {name for name in valid if errors[name] and all(FIXED_DATATYPE.match(m) for m in errors[name])}
        taken = {name for name in valid if not schematron_refuses(minidom.parse(str(self.folder / name)))}
        wrong = [(name, errors[name]) for name in names if (name in taken) == bool(errors[name])]
        self.assertFalse(wrong, "a miss has no messages, a false alarm has some:\n" + "\n".join(map(str, wrong[:40])))
        return taken, Counter("taken" if n in taken else "schematron" if n in valid else "xsd" for n in names)

    def sound_records(self):
        for number, text in enumerate([*self.real_records(), (EXAMPLES / "edm/geige.xml").read_text()]):
            self.write(f"real/{number}.xml", text)
        taken, verdicts = self.compare("real")
        self.assertGreaterEqual(min(verdicts["taken"], verdicts["xsd"]), 10, verdicts)
        return [(self.folder / name).read_text() for name in sorted(taken)]

    def test_no_miss_and_no_false_alarm(self):
        chance = random.Random(14)
        sound = [text for text in self.sound_records() if len(text) < 12_000]
        mutator = Mutator(names_in(SCHEMAS.glob("*.xsd")), chance)
        for number in range(MUTATIONS):
            document = minidom.parseString(chance.choice(sound))
            mutator.mutate(document)
            self.write(f"changed/{number}.xml", document.toxml())
        _, verdicts = self.compare("changed")
        rarest = min(verdicts[kind] for kind in ("taken", "xsd", "schematron"))
        self.assertGreaterEqual(rarest, MUTATIONS // 100, verdicts)

    def test_fix_makes_shuffled_and_nested_records_valid_again(self):
        chance = random.Random(15)
        sound = self.sound_records()
        for number in range(200):
            document = minidom.parseString(chance.choice(sound))
            nodes = [node for node in document.documentElement.childNodes if node.nodeType == node.ELEMENT_NODE]
            links = [each for each in document.getElementsByTagName("*") if each.hasAttribute("rdf:resource")]
            for node in nodes:
                chance.shuffle(node.childNodes)
                citing = [link for link in links if link.getAttribute("rdf:resource") == node.getAttribute("rdf:about")
                          and link.parentNode is not node and link.parentNode.parentNode is document.documentElement]
                if citing and chance.random() < 0.5:
                    citing[0].removeAttribute("rdf:resource")
                    citing[0].appendChild(node)
            self.write(f"broken/{number}.xml", document.toxml())
        self.assertLess(len(self.valid_in("broken")[1]), 20)
        self.sujet("fix", "--profile", "europeana", "-o", "fixed/", "broken", codes=(0, 1))
        names, valid = self.valid_in("fixed")
        self.assertEqual((len(names), sorted(valid)), (200, names))
        self.assertEqual(self.sujet("fix", "--profile", "europeana", "--diff", "fixed", codes=(0, 1)).stdout, "")

    def test_each_file_of_a_problem_pattern_has_it(self):
        patterns = {"P2": "title-is-description", "P3": "title-like-description", "P5": "title-unrecognisable",
                    "P6": "title-short", "P7": "description-missing", "P9": "description-short", "P12": "title-long"}

        def found_in(name):
            findings = self.findings("--profile", "europeana", DATA / f"europeana/patterns/europeana_record_{name}.xml")
            return {finding["rule"] for finding in findings} & set(patterns.values())

        self.assertEqual(found_in("no_problem_patterns"), set())
        for pattern, rule in patterns.items():
            found = found_in("with_" + pattern)
            self.assertIn(rule, found)
            self.assertEqual(len(found), 2 if pattern == "P3" else 1, found)
