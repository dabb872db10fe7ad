import random
from itertools import combinations_with_replacement

from verification.routes import lie_referee

EVERY_TYPE = [
    "A1",
    "A2",
    "A4",
    "B2",
    "B3",
    "C2",
    "C4",
    "D3",
    "D4",
    "D5",
    "G2",
    "F4",
    "E6",
    "E7",
    "E8",
]


def random_irreps(g, count, largest, seed=0):
    """Seeded irreps of dimension at most `largest`, none of them trivial."""
    source, found = random.Random(f"{g} {seed}"), []
    while len(found) < count:
        labels = [0] * g.rank
        for _ in range(source.randint(1, max(2, 8 - g.rank))):
            labels[source.randrange(g.rank)] += 1
        if g.irrep(labels).dimension <= largest:
            found.append(g.irrep(labels))
    return found


def weights_to_order(g, order):
    for size in range(1, order + 1):
        for choice in combinations_with_replacement(g.fundamental_weights, size):
            yield tuple(map(sum, zip(*choice)))


def lie(operation, *characters, detail=None):
    operands = [dict(x.terms) for x in characters]
    return lie_referee.ask(characters[0].algebra, operation, operands, detail, 60)


LETTERS = {"agrees": "a", "disagrees": "d", "undecided": "u", "unreadable": "r"}


def letters(report):
    return "".join(LETTERS[result.verdict] for result in report.results)
