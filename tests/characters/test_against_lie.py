import re
import subprocess

import pytest
from helpers import EVERY_TYPE, lie, random_irreps

from liealg import LieAlgebra
from verification.routes.referee import bourbaki_order

pytestmark = pytest.mark.lie


@pytest.mark.parametrize("name", [*EVERY_TYPE, "A7", "B5", "C6", "D7", "A2xG2"])
def test_multiplicities_and_products(name):
    g = LieAlgebra(name)
    for u, v in zip(random_irreps(g, 5, 10**9), random_irreps(g, 5, 10**6, seed=1)):
        assert u.dimension == lie("dim", u)
        assert u.dominant_weights() == lie("weights", u)
        assert (u * v).terms == lie("multiply", u, v)


@pytest.mark.parametrize("name", EVERY_TYPE)
def test_powers_and_plethysms(name):
    u, v = random_irreps(LieAlgebra(name), 2, 300)
    for x in (u, u + v):
        assert x.symmetric_power(3).terms == lie("plethysm", x, detail=[3])
        assert x.exterior_power(4).terms == lie("plethysm", x, detail=[1, 1, 1, 1])
        assert x.adams(3).terms == lie("adams", x, detail=3)
    for partition in ([2, 1], [2, 2], [3, 1, 1]):
        assert u.plethysm(partition).terms == lie("plethysm", u, detail=partition)


@pytest.mark.parametrize("name", ["A3", "A5", "B4", "C4", "D4", "D6", "G2", "F4", "E6", "E7", "E8"])
def test_branchings_along_our_projections(name):
    g = LieAlgebra(name)
    embeddings = g.maximal_subalgebras()
    for embedding, v in zip(embeddings, random_irreps(g, len(embeddings), 40000)):
        h = embedding.subalgebra
        assert bourbaki_order(h) == list(range(h.rank))
        assert v.branch(embedding).terms == lie("branch", v, detail=(h, embedding.projection))


def run_lie(script):
    return subprocess.run(["lie"], input=script + "\n", capture_output=True, text=True).stdout


@pytest.mark.parametrize("name", ["G2", "F4", "E6", "E7", "E8"])
def test_special_subalgebras_against_lies_own_embeddings(name):
    """LiE's matrices come from its own tables, so this checks ours up to relabelling."""
    g = LieAlgebra(name)
    ours = g.maximal_subalgebras()
    (v,) = random_irreps(g, 1, 40000)

    def shape(x):
        return sorted((x.algebra.irrep(top).dimension, n) for top, n in x.terms.items())

    listed = re.findall(r"(?:[A-G]\d)+", run_lie(f"print(max_sub({name}))"))
    assert len(listed) >= 3
    for k, target in enumerate(listed):
        text = run_lie(f"print(res_mat({target},{listed[: k + 1].count(target)},{name}))")
        h = LieAlgebra(target)
        theirs = h.character(lie("branch", v, detail=(h, g.embedding(h, text).projection)))
        assert shape(theirs) in [shape(v.branch(e)) for e in ours], target
