"""Random regular expressions and approximate patterns, cut from real text."""

import re
from random import Random

CODES_WITH = {"a": "RWMDHVN", "c": "YSMBHVN", "g": "RSKBDVN", "t": "YWKBDHN"}


def excerpt(rng: Random, text: str, shortest: int, longest: int) -> str:
    length = rng.randint(shortest, longest)
    start = rng.randint(0, max(0, len(text) - length))
    return text[start : start + length]


def regex(rng: Random, text: str) -> str:
    """One that often matches `text`."""

    def loosen(symbol: str) -> str:
        if not symbol.isalnum():
            return re.escape(symbol) if symbol != " " else symbol
        forms = [symbol, ".", f"[{symbol}c1]", "[^g]", f"{symbol}+", f"{symbol}{{1,2}}", r"\w"]
        return rng.choices(forms, [30, 1, 1, 1, 1, 1, 1])[0]

    def piece(part: str) -> str:
        return "".join(map(loosen, part))

    length = rng.randint(1, 10)
    return rng.choice(
        [
            piece(excerpt(rng, text, 3, 12)),
            piece(excerpt(rng, text, 3, 12)),
            "^" + piece(text[:length]),
            piece(text[-length:]) + "$",
            f"({piece(excerpt(rng, text, 5, 9))}|{piece(excerpt(rng, text, 5, 9))})",
            f"{piece(excerpt(rng, text, 3, 5))}.*{piece(excerpt(rng, text, 3, 5))}",
        ]
    )


def approximate(rng: Random, sequence: str) -> str:
    """A piece of either strand, with a few errors and every kind of position."""
    bases = list(re.sub("[^acgt]", "a", excerpt(rng, sequence, 8, rng.choice([16, 30, 45]))))
    if rng.random() < 0.3:
        bases = ["tgca"["acgt".index(base)] for base in reversed(bases)]
    for _ in range(rng.choice([0, 0, 1, 2])):
        place = rng.randrange(len(bases))
        bases[place : place + rng.choice([0, 1, 1])] = rng.choices("acgt", k=rng.choice([0, 1, 1]))

    def position(base: str) -> str:
        other = rng.choice("ACGT".replace(base.upper(), ""))
        code, base = rng.choice(CODES_WITH[base]), base.upper()
        forms = [base, code, f"[{base}{other}]", f"!{other}", f"{base}#"]
        return rng.choices(forms, [60, 3, 2, 1, 1])[0]

    pattern = "".join(map(position, bases))
    return pattern.lower() if rng.random() < 0.2 else pattern
