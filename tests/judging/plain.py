"""A plain evaluation to hold the judge against: a character is a Counter of all its weights.

It takes from liealg only an irrep's weights and a projection matrix.
"""

from collections import Counter
from fractions import Fraction
from itertools import combinations, combinations_with_replacement


def total(parts):
    result = Counter()
    for factor, part in parts:
        for weight, count in part.items():
            result[weight] += factor * count
    return {weight: count for weight, count in result.items() if count}


def add(first, second):
    return tuple(a + b for a, b in zip(first, second))


def product(first, second):
    return total((a, {add(m, n): b for n, b in second.items()}) for m, a in first.items())


def mapped(value, image):
    return total((count, {tuple(image(weight)): 1}) for weight, count in value.items())


def irrep(g, labels):
    return dict(g.irrep(tuple(labels)).weights())


def square(value, function):
    """The symmetric or exterior square of a true representation, from pairs of basis vectors."""
    basis = [weight for weight, count in value.items() for _ in range(int(count))]
    pairs = combinations_with_replacement if function == "sym" else combinations
    return dict(Counter(add(*pair) for pair in pairs(basis, 2)))


def decompose(g, value):
    terms = {}
    while value:
        top = max(value, key=lambda weight: sum(g.root_coordinates(weight)))
        terms[top] = value[top]
        value = total([(1, value), (-value[top], irrep(g, top))])
    return terms


def count(function, g, value, other=None):
    if function == "dim":
        return sum(value.values())
    if function == "mult":
        return value.get(other, 0)
    if function == "indicator":
        return count("invariants", g, mapped(value, lambda w: (2 * a for a in w)))
    if function == "index":
        return Fraction(sum(n * g.form(w, w) for w, n in value.items()), g.rank)
    if function == "casimir":
        return count("index", g, value) * g.dimension / count("dim", g, value)
    others = decompose(g, other) if function == "inner" else {(0,) * g.rank: 1}
    return sum(n * others.get(top, 0) for top, n in decompose(g, value).items())
