"""Choosing an embedding from what a user says: a name, a chain or a matrix."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import product
from typing import TYPE_CHECKING, Any

from liealg.characters import irreps, restriction
from liealg.errors import LieError, shown
from liealg.exact import as_integer
from liealg.objects import names, spellings
from liealg.objects.character import Character
from liealg.objects.embedding import Embedding
from liealg.roots.graphs import isomorphisms, standard_matrix
from liealg.roots.types import U1
from liealg.subalgebras import search
from liealg.subalgebras.maximal import Subalgebra
from liealg.subalgebras.search import compose

if TYPE_CHECKING:
    from liealg.objects.algebra import LieAlgebra


def _labelled(g: LieAlgebra, h: LieAlgebra, found: Subalgebra) -> Embedding:
    """The embedding in the labels of h, conjugating its factors so as to show the fewest bars."""
    unused = list(found.system.factors)
    choices = []
    for kind, _ in h.factors:
        match = next(factor for factor in unused if factor.kind == kind.canonical)
        unused.remove(match)
        maps = isomorphisms(standard_matrix(kind), standard_matrix(match.kind))
        choices.append([[match.nodes[i] for i in nodes] for nodes in maps])
    places = [node for _, nodes in h.factors for node in nodes]

    def embedding(choice: Any) -> Embedding:
        source = dict(zip(places, (node for nodes in choice for node in nodes)))
        rows = tuple(tuple(row[source[i]] for i in range(h.rank)) for row in found.projection)
        return Embedding(g, h, rows, found.kind)

    def blemishes(option: Embedding) -> list[tuple[int, int]]:
        scores = []
        for _, part in option._splittings():
            marks = [(names.name_of(h.factors, top) or "", top) for top in part.terms]
            marked = [top for name, top in marks for _ in re.findall("bar|[cs]", name)]
            scores.append((len(marked), sum(map(h._system.dimension, marked))))
        return scores

    best = [options[0] for options in choices]
    for k, options in enumerate(choices):
        if len(options) > 1:
            trials = ([*best[:k], option, *best[k + 1 :]] for option in options)
            best = min(trials, key=lambda trial: blemishes(embedding(trial)))
    return embedding(best)


@lru_cache(maxsize=256)
def _direct(g: LieAlgebra, h: LieAlgebra, numberings: tuple[str, str]) -> list[Embedding]:
    # `numberings` is for the cache: equal algebras may differ in it.
    # Searching in Bourbaki's order makes the result the same in every numbering.
    plain = g._other(g.name, "bourbaki")
    order = [node for _, nodes in g.factors for node in nodes]
    found = search.search(plain._system, h._system)
    if not found:
        raise LieError(
            f"found no embedding of {h} in {g}; `liealg branch {g}` lists the maximal "
            "subalgebras, and a chain or a projection matrix reaches the others"
        )
    labelled = [_labelled(plain, h, option) for option in found]
    return [
        Embedding(g, h, tuple(e.projection[order.index(i)] for i in range(g.rank)), e.kind)
        for e in labelled
    ]


def _pick(options: list[Embedding], choice: Any) -> list[Embedding]:
    """The options with this number, from 1, or with this splitting of the defining irrep."""
    if isinstance(choice, str) and not choice.strip().isdecimal():
        h = options[0].subalgebra
        terms = (re.fullmatch(r"\s*(?:(\d{1,9})\s*\*)?(.*)", t, re.S) for t in choice.split("+"))
        wanted = sum(int(term[1] or 1) * h.irrep(term[2]) for term in terms if term)
        picked = [option for option in options if option._splittings()[0][1] == wanted]
    else:
        number = as_integer(
            int(choice[:99]) if isinstance(choice, str) else choice, "the embedding"
        )
        picked = options[number - 1 : number] if number > 0 else []
    if not picked:
        raise LieError(
            f"there is no embedding {shown(choice)}; the choices are\n{_listing(options)}"
        )
    return picked


def _listing(options: list[Embedding]) -> str:
    return "\n".join(f"  #{number}  {option}" for number, option in enumerate(options, 1))


def embeddings(g: LieAlgebra, target: Any) -> list[Embedding]:
    steps = re.split(r"->|[>→⊃]", target) if isinstance(target, str) else [target]
    if len(steps) > 32:
        raise LieError("a chain of subalgebras may have at most 32 steps")
    chains: list[Embedding] = []
    large = g
    for step in steps:
        name, _, choice = step.partition("#") if isinstance(step, str) else (step, "", "")
        small = g._other(name, g.numbering)
        if small == large and not chains and len(steps) > 1:
            continue
        options = _direct(large, small, (large.numbering, small.numbering))
        options = _pick(options, choice) if choice else options
        chains = [
            Embedding(g, small, compose(first.projection, second.projection), "chain")
            for first, second in product(chains, options)
        ] or list(options)
        if len(chains) > 1:
            found = [Subalgebra(small._system, e.projection, e.kind) for e in chains]
            kept = search.distinct(g._system, found)
            chains = [Embedding(g, small, option.projection, option.kind) for option in kept]
        large = small
    return chains


def _given(g: LieAlgebra, h: LieAlgebra, projection: Any) -> Embedding:
    read = spellings.matrix_from_text if isinstance(projection, str) else spellings.read_matrix
    rows = read(projection, "the projection matrix")
    if len(rows) != g.rank or any(len(row) != h.rank for row in rows):
        raise LieError(
            f"the projection from {g} to {h} needs {g.rank} rows of {h.rank} entries: "
            f"row i is fundamental weight i in the labels of {h}"
        )
    problem = f"the matrix is not the projection of an embedding of {h} in {g}"
    if not restriction.respects_weyl_group(g._system, h._system, rows):
        raise LieError(f"{problem}: its images are not symmetric under the Weyl group of {h}")
    embedding = Embedding(g, h, rows, "given")
    if min((embedding.restrict(g.adjoint()) - h.adjoint()).terms.values(), default=0) < 0:
        raise LieError(f"{problem}: the adjoint of {g} would not contain that of {h}")
    for v, part in embedding._splittings():
        own = irreps.indicator(g._system, v.highest_weight)
        for top, count in part.terms.items():
            if own * irreps.indicator(h._system, top) < 0 and count % 2:
                raise LieError(f"{problem}: it does not keep the invariant form of {v.by_name()}")
    return embedding


def choose(
    g: LieAlgebra,
    target: Any,
    choice: Any = None,
    projection: Any = None,
    character: Character | None = None,
) -> Embedding:
    """One embedding. Several are accepted only if they all restrict the character alike."""
    if isinstance(target, Embedding):
        return target
    if projection is not None:
        return _given(g, g._other(target, g.numbering), projection)
    options = embeddings(g, target)
    options = options if choice is None else _pick(options, choice)
    if len(options) > 1 and (
        character is None or len({e.restrict(character) for e in options}) > 1
    ):
        h = options[0].subalgebra
        every = embeddings(g, target)
        raise LieError(
            f"{h} lies in {g} in {len(every)} inequivalent ways; choose one by its number, "
            f"as in '{target}#1':\n{_listing(every)}"
        )
    return options[0]


def maximal(g: LieAlgebra) -> list[Embedding]:
    g.require_simple("the list of maximal subalgebras")
    kinds = {}
    for step in search.maximal_steps(g._system):
        factors = sorted(step.system.factors, key=lambda f: (f.kind == U1, -f.kind.rank, f.kind))
        kinds["x".join(str(kind) for kind, _ in factors)] = step.kind
    ordered = sorted(kinds, key=lambda name: (kinds[name] == "special", name))
    return [option for name in ordered for option in embeddings(g, name)]
