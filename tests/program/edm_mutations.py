"""Seeded changes to EDM records, and a second reading of the rules that Europeana's XSD leaves to its Schematron."""

import re
from xml.dom import minidom

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
EDM = "http://www.europeana.eu/schemas/edm/"
DC = "http://purl.org/dc/elements/1.1/"
DCTERMS = "http://purl.org/dc/terms/"
ORE = "http://www.openarchives.org/ore/terms/"
XML = "http://www.w3.org/XML/1998/namespace"
XSD = "http://www.w3.org/2001/XMLSchema#"
LINKS = ["https://e.example/a", "#a", "", "a b", "100%", "http://e.example/a#b#c", "http://e.example:x/", "urn:x:ä"]
TEXTS = ["", " ", "Holz", "IMAGE", "TEXT", "image", " IMAGE", "true", "false", "12", "-3", "+7", " 5 ", "1.5", "1,5",
         "1e3", "NaN", "2030-12-31", "2030-02-30", "FAEBD7", "#FAEBD7", "landscape", "sRGB", "99999999999999999999"]
TYPES = ["string", "long", "integer", "nonNegativeInteger", "double", "date", "hexBinary"]
ATTRIBUTES = [
    (XML, "xml:lang", ["de", "de-DE", "", "de_DE", "x", "deutsche-sprache", "toolongalanguage", " de"]),
    (RDF, "rdf:resource", LINKS), (RDF, "rdf:about", LINKS), (RDF, "rdf:datatype", [XSD + name for name in TYPES]),
    (RDF, "rdf:nodeID", ["n"]), (RDF, "rdf:parseType", ["Literal", "Resource"]), (RDF, "rdf:ID", ["i"]),
    (EDM, "e:wasGeneratedBy", ["Person", "SoftwareAgent", "Robot"]),
    (EDM, "e:confidenceLevel", ["0.5", "1", "1.1", "x"]),
    (XML, "xml:base", ["http://e.example/"]), (None, "lang", ["de"]), (DC, "d:title", ["x"]),
    ("http://www.w3.org/2001/XMLSchema-instance", "xsi:schemaLocation", ["a b"]),
]


def children(element):
    return [node for node in element.childNodes if node.nodeType == node.ELEMENT_NODE]


def text_of(element):
    nodes = element.childNodes
    return "".join(node.data if node.nodeType in (node.TEXT_NODE, node.CDATA_SECTION_NODE) else text_of(node)
                   for node in nodes)


def names_in(schemas):
    """The namespace and the name of each element that the schemas declare at their top."""
    roots = [minidom.parse(str(file)).documentElement for file in sorted(schemas)]
    return [(root.getAttribute("targetNamespace"), each.getAttribute("name"))
            for root in roots for each in children(root) if each.localName == "element"]


class Mutator:
    def __init__(self, names, chance):
        self.names, self.chance = names, chance

    def set(self, element, space, name, value):
        if space not in (None, XML):
            element.setAttribute("xmlns:" + name.split(":")[0], space)
        element.setAttributeNS(space, name, value)

    def element(self, document, name=None):
        space, local = name or self.chance.choice(self.names)
        made = document.createElementNS(space, "n:" + local)
        made.setAttribute("xmlns:n", space)
        if local[0].isupper():
            self.set(made, RDF, "rdf:about", f"https://e.example/{self.chance.randrange(3)}")
        elif self.chance.random() < 0.4:
            self.set(made, RDF, "rdf:resource", LINKS[0])
        else:
            made.appendChild(document.createTextNode(self.chance.choice(TEXTS)))
            if self.chance.random() < 0.3:
                self.set(made, RDF, "rdf:datatype", XSD + self.chance.choice(TYPES))
        return made

    def mutate(self, document):
        pick, root = self.chance.choice, document.documentElement
        node = pick(children(root) or [root])
        target = pick([*children(node), node])
        parent, roll = target.parentNode, self.chance.randrange(11)
        if target is root:
            return
        if roll == 0:
            parent.removeChild(target)
        elif roll == 1:
            parent.insertBefore(target.cloneNode(True), pick(children(parent)))
        elif roll == 2:
            parent.insertBefore(target, pick([*(each for each in children(parent) if each is not target), None]))
        elif roll == 3:
            space, name, values = pick(ATTRIBUTES)
            self.set(pick([target] * 9 + [root]), space, name, pick(values))
        elif roll == 4 and (names := [name for name in target.attributes.keys() if not name.startswith("xmlns")]):
            target.removeAttribute(pick(names))
        elif roll == 5:
            target.childNodes[:] = [document.createTextNode(pick(TEXTS))]
        elif roll == 6:
            target.appendChild(self.element(document))
        elif roll == 7:
            # A new node with one property reaches the classes that the records lack.
            made = self.element(document, pick([name for name in self.names if name[1][0].isupper()]))
            root.appendChild(made).appendChild(self.element(document))
        else:
            node.insertBefore(self.element(document), pick([*children(node), None]))


def schematron_refuses(document):
    root = document.documentElement

    def below(parent, space, *names):
        return [each for each in children(parent) if each.namespaceURI == space and each.localName in names]

    def link(element):
        return element.getAttributeNS(RDF, "resource")

    def has_value(elements):
        return any(text_of(each).strip(" \t\r\n") or link(each) for each in elements)

    def is_listed(uri):
        commons = r"creativecommons\.org/(publicdomain/(zero|mark)/1\.0|licenses/by[-a-z]*/\d\.\d(/[a-z]+)?)"
        statements = r"rightsstatements\.org/vocab/(InC(-EDU|-OW-EU)?|NoC-NC|NoC-OKLR|CNE)/1\.0"
        return re.fullmatch(f"http://({commons}|{statements})/", uri)

    for element in document.getElementsByTagName("*"):
        if element.hasAttributeNS(RDF, "resource") and (not link(element) or text_of(element)):
            return True
        if element.hasAttributeNS(XML, "lang") and not element.getAttributeNS(XML, "lang"):
            return True
    objects, aggregations = below(root, EDM, "ProvidedCHO"), below(root, ORE, "Aggregation")
    if len(objects) != 1 or len(aggregations) != 1:
        return True
    thing, aggregation, files = objects[0], aggregations[0], below(root, EDM, "WebResource")
    own = [each.getAttributeNS(RDF, "about") for each in below(root, "http://creativecommons.org/ns#", "License")
           if any(is_listed(link(part)) for part in children(each))]
    rights = [link(each) for node in (aggregation, *files) for each in below(node, EDM, "rights")]
    parts = [each for file in files for each in children(file)]
    return not (
        has_value(below(thing, DC, "title", "description"))
        and has_value(below(thing, DC, "subject", "type") + below(thing, DCTERMS, "spatial", "temporal"))
        and (below(thing, DC, "language") or "TEXT" not in map(text_of, below(thing, EDM, "type")))
        and has_value(below(aggregation, EDM, "isShownAt", "isShownBy"))
        and all(has_value(below(aggregation, EDM, name)) for name in ("dataProvider", "provider"))
        and all(is_listed(uri) or uri in own for uri in rights)
        and not any(each.localName == "hasPart" and text_of(each) for each in parts)
        and all(re.search(r"/(usageArea/[A-Z][a-z]+|digitalsourcetype/d[a-z]+[A-Z]\w+)$", link(each))
                for each in parts if each.localName in ("intendedUsage", "digitalSourceType"))
    )
