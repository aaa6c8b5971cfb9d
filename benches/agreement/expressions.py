"""Random well-typed expressions, with constants taken from a record so that some hold."""

import json
from collections.abc import Callable
from random import Random
from typing import Any

from . import patterns
from .samples import Record

# An expression, and roughly its value for the record.
Term = tuple[str, Any]


class Expressions:
    def __init__(self, rng: Random, record: Record) -> None:
        self.rng = rng
        self.record = record

    def condition(self, depth: int = 2) -> str:
        def inner() -> str:
            return self.condition(depth - 1)

        if depth > 0 and self.rng.random() < 0.4:
            return self.one_of(
                lambda: f"{inner()} && {inner()}",
                lambda: f"{inner()} || {inner()}",
                lambda: f"!({inner()})",
                lambda: f"({inner()} ? {inner()} : {inner()})",
                lambda: f"ifelse({inner()}, 1, 0) == 1",
            )
        return self.one_of(self.number_test, self.number_test, self.text_test, self.flag)

    def number_test(self) -> str:
        term, value = self.number(2)
        return f"{term} {self.rng.choice(['<', '<=', '>', '>=', '==', '!='])} {round(value, 3)}"

    def text_test(self) -> str:
        term, value = self.text(2)
        regex = json.dumps(patterns.regex(self.rng, value))
        return self.one_of(
            lambda: f"{term} {self.rng.choice(['==', '!=', '<', '>='])} {json.dumps(value)}",
            lambda: f"{term} {self.rng.choice(['=~', '!~'])} {regex}",
            lambda: f'{term} in ["other", {json.dumps(value)}]',
        )

    def flag(self) -> str:
        key = json.dumps(self.rng.choice([*self.record.annotations, "absent"]))
        choices = [
            f"sequence.HasAttribute({key})",
            f"contains(annotations, {key})",
            *(f"sequence.Has{part}()" for part in ("Definition", "Qualities", "Sequence")),
            *(term for term, _ in self.annotations(bool)),
            *(f"bool({term})" for term, _ in self.annotations(int)[:2]),
        ]
        for term, value in self.annotations(dict):
            member = json.dumps(self.rng.choice(list(value)))
            choices += [f"ismap({term})", f"isvector({term})", f"contains({term}, {member})"]
        return self.rng.choice(choices)

    def number(self, depth: int) -> Term:
        if depth == 0 or self.rng.random() < 0.55:
            return self.rng.choice(self.plain_numbers())
        (a, x), (b, y) = self.number(depth - 1), self.number(depth - 1)
        text, value = self.text(depth - 1)
        return self.rng.choice(
            [
                (f"{a} + {b}", x + y),
                (f"({a} - {b})", x - y),
                (f"{a} * {b}", x * y),
                (f"{a} / ({b} + 1)", x / (abs(y) + 1)),
                (f"{a} % 7", x % 7),
                (f"{a} ** 2", x**2),
                (f"-({a})", -x),
                (f"int({a})", int(x)),
                (f"numeric({a})", x),
                (f"saturatingsub(({a}), ({b}))", max(0, x - y)),
                (f"max([({a}), ({b})])", max(x, y)),
                (f"len(string({text}))", len(value)),
            ]
        )

    def plain_numbers(self) -> list[Term]:
        sequence, base = self.record.sequence, self.rng.choice("acgt")
        numbers = [
            ("len(sequence)", len(sequence)),
            ("sequence.Len()", len(sequence)),
            ("sequence.Count()", self.record.annotations.get("count", 1)),
            ("gc(sequence)", (sequence.count("g") + sequence.count("c")) / len(sequence)),
            ("gcskew(sequence)", 0),
            (f'elementof(composition(sequence), "{base}")', sequence.count(base)),
            (f"{self.rng.choice(['min', 'max'])}(qualities(sequence))", self.rng.randint(30, 70)),
            *self.annotations(int, float),
        ]
        for term, value in self.annotations(dict):
            key, member = self.rng.choice(list(value.items()))
            numbers.append((f"len({term})", len(value)))
            if not isinstance(member, str):
                side = self.rng.choice(["min", "max"])
                numbers += [
                    (f"{side}({term})", member),
                    (f"len(filter{side}({term}, int({member})))", 1),
                    (f"{term}[{json.dumps(key)}]", member),
                ]
        return numbers

    def text(self, depth: int) -> Term:
        if depth == 0 or self.rng.random() < 0.6:
            return self.rng.choice(self.plain_texts())
        (a, x), (b, y) = self.text(depth - 1), self.text(depth - 1)
        length = len(self.record.sequence)
        return self.rng.choice(
            [
                (f'({a} + "_" + {b})', f"{x}_{y}"),
                (f"substr({a}, 1, 2)", x[1:3]),
                (f"subspc({a})", x.replace(" ", "_")),
                (f'replace({a}, "[a1]", "-")', x.replace("a", "-").replace("1", "-")),
                (f'sprintf("%s/%04d", {a}, sequence.Len())', f"{x}/{length:04}"),
                ("string(sequence.Len())", str(length)),
            ]
        )

    def plain_texts(self) -> list[Term]:
        texts = [
            ("sequence.Id()", self.record.id),
            ("sequence.String()", self.record.sequence),
            ("sequence.Definition()", self.record.annotations.get("definition", "")),
            ("sequence.Taxid()", str(self.record.annotations.get("taxid", "NA"))),
            *self.annotations(str),
        ]
        for term, value in self.annotations(dict):
            key, member = self.rng.choice(list(value.items()))
            if isinstance(member, str):
                texts.append((f"{term}[{json.dumps(key)}]", member))
            else:
                texts.append((f"which{self.rng.choice(['min', 'max'])}({term})", key))
        return texts

    def annotations(self, *types: type) -> list[Term]:
        return [
            (self.rng.choice([f"annotations.{key}", f'annotations["{key}"]']), value)
            for key, value in self.record.annotations.items()
            if type(value) in types and value != {}
        ]

    def one_of(self, *makers: Callable[[], str]) -> str:
        return self.rng.choice(makers)()
