"""SHACL-SPARQL against Jena, on random queries and on published shapes."""

import os
from collections import defaultdict

import rdflib

from random_queries import Queries
from support import DATA, SHARED, ProgramTest, needs_shared

SH = rdflib.Namespace("http://www.w3.org/ns/shacl#")
HEAD = f"@prefix : <http://e.example/> . @prefix sh: <{SH}> .\n"


def results_by_shape(report):
    """Blank nodes are all alike, and numbers count by their value."""
    def plain(term):
        if isinstance(term, rdflib.Literal) and term.datatype == rdflib.XSD.string:
            return rdflib.Literal(str(term))
        if isinstance(term, rdflib.Literal) and term.datatype and term.value is not None:
            return term.datatype, float(term) if term.datatype in rdflib.term._NUMERIC_LITERAL_TYPES else term.value
        return "_" if isinstance(term, rdflib.BNode) else term

    graph = rdflib.Graph().parse(data=report, format="turtle")
    found = defaultdict(set)
    for result in graph.objects(None, SH.result):
        shape, *terms = (plain(graph.value(result, field)) for field in (SH.sourceShape, SH.focusNode, SH.value))
        found[str(shape)].add(tuple(terms))
    return found


def as_jena_takes_them(shapes):
    """Jena refuses a value of sh:property that has no path."""
    graph = rdflib.Graph().parse(DATA / "shapes" / shapes)
    for shape, value in list(graph.subject_objects(SH.property)):
        if (value, SH.path, None) not in graph:
            graph.remove((shape, SH.property, value))
    return graph.serialize(format="turtle")


@needs_shared
class AgainstJena(ProgramTest):
    def both(self, shapes, data):
        ours = self.sujet("check", "--profile", "none", "--report", "shacl", "--shapes", shapes, data, codes=(0, 1))
        theirs = self.call(SHARED / "tools/jena", "shacl", "validate", "--shapes", shapes, "--data", data)
        return results_by_shape(ours.stdout), results_by_shape(theirs.stdout)

    def test_random_queries(self):
        for seed in range(int(os.environ.get("SUJET_QUERY_SEEDS", 2))):
            queries = Queries(seed)
            shapes = queries.shapes(150)
            text = "".join(f":{name} a sh:NodeShape ; {body} .\n" for name, body in shapes.items())
            data = self.write("data.ttl", HEAD + queries.graph())
            ours, theirs = self.both(self.write("shapes.ttl", HEAD + text), data)
            self.assertGreater(len(theirs), len(shapes) / 2)
            for name, body in shapes.items():
                with self.subTest(seed=seed, shape=body):
                    self.assertEqual(ours[f"http://e.example/{name}"], theirs[f"http://e.example/{name}"])

    def test_published_shapes(self):
        for shapes, examples in (
            ("nde-dataset-register/shacl.ttl", "nde-dataset-register/datasets/*"),
            ("science-on-schema/soso_common_v1.2.3.ttl", "science-on-schema/examples/*"),
            ("skohub/skohub.shacl.ttl", "skohub/examples/*"),
            ("vocpub/validator.ttl", "vocpub/examples/*"),
        ):
            with self.subTest(shapes=shapes):
                files = sorted(DATA.glob(f"shapes/{examples}"))
                self.sujet("convert", "--keep-going", "-o", "all.nt", *files, codes=(0, 2))
                ours, theirs = self.both(self.write("shapes.ttl", as_jena_takes_them(shapes)), "all.nt")
                self.assertTrue(theirs)
                for shape in {*ours, *theirs}:
                    self.assertEqual(ours[shape], theirs[shape], shape)
