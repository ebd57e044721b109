"""Seeded random graphs and SPARQL queries, as shapes whose results spell out each solution."""

import random

PREFIXES = "PREFIX : <http://e.example/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> "
NODES = [":a", ":b", ":c", ":d", ":e"]
LINKS = [":p", ":q", ":r"]
LITERALS = ["1", "2", "3", '"x"', '"y"@de']
VARIABLES = ["?v", "?w", "?x", "?y"]
TIME = '"2020-02-29T23:30:05+01:00"^^xsd:dateTime'
VALUES = [
    "0", "1", "-3", "2.5", "-0.5", "1e1", "true", "false", '""', '"abc"', '"b"', '"Äb c"@de', '"12"', ":a", "?none",
    TIME, *(f"{part}({TIME})" for part in "YEAR MONTH DAY HOURS MINUTES TZ".split()),
]
UNARY = """STR LANG DATATYPE isIRI isLiteral isNumeric ABS CEIL FLOOR ROUND STRLEN UCASE LCASE ENCODE_FOR_URI SHA1
    ! - xsd:integer xsd:boolean""".split()
BINARY = "STRSTARTS STRENDS CONTAINS STRBEFORE STRAFTER CONCAT COALESCE sameTerm".split()


class Queries(random.Random):
    def graph(self):
        objects = 2 * NODES + LITERALS
        return "".join(f"{self.choice(NODES)} {self.choice(LINKS)} {self.choice(objects)} .\n" for _ in range(28))

    def path(self, depth=2):
        if depth == 0 or self.random() < 0.4:
            return self.choice(LINKS)
        form = self.choice(["({}/{})", "({}|{})", "(^{})", "({}+)", "({}*)", "({}?)", "(!:p)", "(!(:q|^:r))"])
        return form.format(self.path(depth - 1), self.path(depth - 1))

    def triple(self):
        def end():
            return self.choice(NODES) if self.random() < 0.25 else self.choice(VARIABLES)

        # A path of length zero from a value that the graph lacks is where engines differ.
        return f"{end()} {self.path() if self.random() < 0.25 else self.choice(LINKS)} {end()} ."

    def condition(self, depth, first):
        # Deep in a query, Jena 4.5 lets a filter see variables from outside its group.
        own = [name for name in VARIABLES if depth > 0 or name in first]
        v, w = self.choices(own or ["?none"], k=2)
        forms = [f"BOUND({v})", f"!BOUND({v})", f"{v} != {w}", f"isIRI({v})", f"{v} > 1", f"STR({v}) < STR({w})",
                 f"{v} IN (:a, :b, 2)", f"{v} = :a || isLiteral({w})"]
        if depth > 0 and self.random() < 0.35:
            return f"{self.choice(['', 'NOT '])}EXISTS {{ {self.triple()} {self.choice(['', self.triple()])} }}"
        return self.choice(forms)

    def group(self, depth, is_free):
        """Only a free query, which is that of a target, may have MINUS, VALUES and subselects without $this."""
        def inner():
            return self.group(depth - 1, is_free)

        v, w = self.sample(VARIABLES, 2)
        first = self.triple()
        makers = [self.triple, lambda: f"FILTER ({self.condition(depth, first)})"]
        if depth > 0:
            makers += [inner, lambda: f"OPTIONAL {inner()}", lambda: f"{inner()} UNION {inner()}"]
        if depth > 0 and is_free:
            makers += [
                lambda: f"MINUS {inner()}",
                lambda: f"VALUES ({v} {w}) {{ (:a UNDEF) (:b :c) (UNDEF :d) }}",
                lambda: f"{{ SELECT DISTINCT {v} {w} {inner()} }}",
                lambda: f"{{ SELECT {v} {inner()} GROUP BY {v} HAVING (COUNT({w}) > 1) }}",
                lambda: f"{{ SELECT DISTINCT {v} {{ {inner()} FILTER isIRI({v}) }} ORDER BY DESC({v}) LIMIT 2 }}",
            ]
        return "{ " + " ".join([first] + [self.choice(makers)() for _ in range(self.randrange(3))]) + " }"

    def expression(self, depth=2):
        if depth == 0 or self.random() < 0.2:
            return self.choice(VALUES)
        a, b, c = (self.expression(depth - 1) for _ in range(3))
        return self.choice([
            f"{self.choice(UNARY)}({a})", f"{self.choice(UNARY)}({a})", f"{self.choice(BINARY)}({a}, {b})",
            f"({a}) {self.choice('+ - * = != < >= && ||'.split())} ({b})", f"IF(!({a}), {b}, {c})",
        ])

    def constraint(self):
        """Its results say how often each solution occurs."""
        cells = ", ' ', ".join(f"COALESCE(STR({name}), '-')" for name in VARIABLES)
        return (f"SELECT $this (CONCAT(?row, ' ', STR(COUNT(*))) AS ?value) "
                f"{{ {self.group(2, False)} BIND (CONCAT({cells}) AS ?row) }} GROUP BY $this ?row")

    def shapes(self, count):
        """Each shape's statements, by its name."""
        def select(query):
            return f"sh:select '''{PREFIXES}{query} '''"

        made = {}
        for n in range(count):
            made[f"pattern{n}"] = f"sh:targetNode :a ; sh:sparql [ {select(self.constraint())} ]"
            target = select(f"SELECT ?this {{ {self.group(2, True)} BIND (?v AS ?this) FILTER BOUND(?this) }}")
            made[f"target{n}"] = f"sh:target [ a sh:SPARQLTarget ; {target} ] ; sh:in (:none)"
            query = f"SELECT $this ?value {{ BIND (COALESCE({self.expression()}, :error) AS ?value) }}"
            made[f"expression{n}"] = f"sh:targetNode :a ; sh:sparql [ {select(query)} ]"
        return made
