"""Exact solves, and warnings about the answer."""

from fractions import Fraction
from pathlib import Path

import pytest
from parallellp import Certificate, Model


def read(folder: Path, rows: str, exact: bool = False) -> Model:
    path = folder / "model.lp"
    path.write_text(f"Minimize\n x\nSubject To\n {rows}\nEnd\n")
    return Model.read(path, exact=exact)


@pytest.mark.parametrize("side", ["0.1", "0.10000000000000000001"])
def test_a_file_is_solved_as_written(tmp_path: Path, side: str) -> None:
    model = read(tmp_path, f"3 x >= {side}", exact=len(side) > 15)
    assert model.solve().certificate is None
    proof = model.solve(exact=True).certificate
    assert proof is not None
    optimum = Fraction(side) / 3
    assert (proof.objective, proof.x, proof.duals, proof.ray) == (optimum, [optimum], [Fraction(1, 3)], None)


def test_an_edited_model_is_solved_as_its_doubles(tmp_path: Path) -> None:
    model = read(tmp_path, "3 x >= 1")
    model.set_row_bounds(0, lower=0.1)
    proof = model.solve(exact=True).certificate
    assert proof is not None and proof.objective == Fraction(0.1) / 3


def test_numbers_longer_than_python_converts_are_read() -> None:
    assert Certificate(f'{{"objective": "-1{"0" * 9000}/3"}}').objective == Fraction(-10 ** 9000, 3)


def test_a_model_that_is_short_by_rounding_warns(tmp_path: Path) -> None:
    model = read(tmp_path, "least: x >= 1.000000001\n most: x <= 1")
    with pytest.warns(UserWarning, match="'least', 'most'"):
        result = model.solve()
    assert result.status == "optimal" and len(result.warnings) == 1
