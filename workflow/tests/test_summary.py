"""The cells of the summary."""

import pytest

from summary import as_text


@pytest.mark.parametrize("cell", ["=A1", "-ctrl", "+1+1", "@x", "'=x", "\t1", "-5\n", "=\n"])
def test_a_formula_gets_an_apostrophe(cell: str) -> None:
    assert as_text(cell) == f"'{cell}"


@pytest.mark.parametrize("cell", ["a=1", "-", "-5", "+1.5e3", "-.5", "'a", "'-5"])
def test_other_cells_stay(cell: str) -> None:
    assert as_text(cell) == cell
