"""The worked examples of docs/python.md, against what is known in closed form."""

import re
import runpy
from pathlib import Path

import numpy as np
import pytest


@pytest.fixture
def example(tmp_path):
    def run(heading):
        manual = (Path(__file__).parents[2] / "docs" / "python.md").read_text(encoding="utf-8")
        (tmp_path / "example.py").write_text(re.search(f"### {heading}.*?```python\n(.*?)```", manual, re.DOTALL)[1])
        return runpy.run_path(str(tmp_path / "example.py"))

    return run


def test_helium_reaches_the_hartree_fock_limit(example):
    names = example("An SCF step")
    assert np.linalg.cond(names["overlap"]) > 1e14
    assert 0 < names["energy"] + 2.8616799956 < 1e-5


def test_the_compressed_half_buckles_as_a_pinned_column(example):
    names = example("Buckling")
    exact = (2 * names["n"] * np.sin(np.pi / names["n"])) ** 2
    assert abs(names["load"] - exact) <= names["error"] < 1e-3


def test_spin_waves_follow_their_dispersion_law(example):
    names = example("Spin waves")
    w, k = names["w"], names["k"]
    assert (w[0] == 0).all()
    np.testing.assert_allclose(w, np.outer(np.sin(k), [-1, 1]), atol=1e-12)
    np.testing.assert_allclose(names["reduction"][1:], (1 / np.sin(k[1:]) - 1) / 2, rtol=1e-8, atol=1e-14)
