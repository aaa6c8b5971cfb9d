"""The known departures, each as a rewrite of a command line that steps round it.

A difference counts as explained only if the programs agree once the command is rewritten.
docs/coming-from-obitools.md describes them all.
"""

import re
from collections.abc import Callable

Options = list[list[str]]
Rewrite = Callable[[Options], Options]

ANNOTATION = r'annotations(?:\.\w+|\["\w+"\])'


def substitute(flags: str, pattern: str, replacement: str) -> Rewrite:
    """Rewrites the options whose flag matches `flags`."""

    def rewrite(option: list[str]) -> list[str]:
        if not re.match(flags, option[0]):
            return option
        return [re.sub(pattern, replacement, word) for word in option]

    return lambda options: [rewrite(option) for option in options]


def in_expressions(pattern: str, replacement: str) -> Rewrite:
    return substitute("--predicate", pattern, replacement)


def add_beside(start: list[str], extra: str) -> Rewrite:
    """Adds an option to the commands that have one beginning with `start`."""

    def rewrite(options: Options) -> Options:
        applies = any(option[: len(start)] == start for option in options)
        return [*options, [extra]] if applies else options

    return rewrite


def keep_last_of_each_key(options: Options) -> Options:
    def key(option: list[str]) -> str | None:
        return option[1].partition("=")[0] if option[0] == "-a" else None

    last = {key(option): option for option in options}
    return [option for option in options if key(option) is None or option is last[key(option)]]


DEPARTURES: dict[str, Rewrite] = {
    "-I and -D ignore case": substitute("--identifier|--definition", r"^[^=]*=", r"\g<0>(?i)"),
    "-c 1 is a criterion": add_beside(["-c", "1"], "--sequence=."),
    "a gap is not an A in patterns": add_beside(["--approx-pattern"], "--sequence=^[a-z]*$"),
    "every -a on one key counts": keep_last_of_each_key,
    "len of a string": in_expressions(r"len\(string\(", "len(ismap("),
    "whole numbers and decimals mix": in_expressions(
        r"(max\(\[|saturatingsub\(|\), )\(", r"\1numeric("
    ),
    "merged_* is a map like any other": in_expressions(r"merged_\w+", "obiclean_weight"),
    "filtermin and filtermax take any map": in_expressions(
        rf"filter(?:min|max)\(({ANNOTATION}), int\(\d+\)\)", r"\1"
    ),
    "whichmin and whichmax take the first of a tie": in_expressions(
        rf"which(?:min|max)\({ANNOTATION}\)", '"key"'
    ),
    "a failed conversion does not end the run": in_expressions(
        r'annotations(?:\.taxid|\["taxid"\])', "9606"
    ),
    "a key missing from an inner map": in_expressions(
        rf'({ANNOTATION})\[("[^"]*")\]', r"(contains(\1, \2) ? \g<0> : annotations.absent)"
    ),
}
