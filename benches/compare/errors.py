"""The one error that the benchmark reports without a traceback."""


class BenchmarkError(Exception):
    """A command failed, two answers differ, or something needed is missing."""
