"""Dynkin graphs: building them, reading Cartan matrices off them, and recognising a type.

Row i of a Cartan matrix is the simple root i in Dynkin labels: A[i][j] = <α_i, α_j^∨>.
A U(1) factor is a node with a zero row and column.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import networkx as nx

from liealg.errors import LieError
from liealg.roots.types import U1, SimpleType, node_positions

Matrix = tuple[tuple[int, ...], ...]


class Factor(NamedTuple):
    """A simple or U(1) factor, and the positions in a label of its nodes in Bourbaki's order."""

    kind: SimpleType
    nodes: tuple[int, ...]


def numbered_factors(types: Sequence[SimpleType], numbering: str) -> tuple[Factor, ...]:
    factors, start = [], 0
    for kind in types:
        factors.append(Factor(kind, tuple(start + i for i in node_positions(kind, numbering))))
        start += kind.rank
    return tuple(factors)


def dynkin_graph(kind: SimpleType) -> nx.Graph:
    """Bourbaki's diagram. Each node has its root's squared `length`, 2 for a long root."""
    letter, n = kind
    graph = nx.empty_graph(range(1, n + 1))
    if letter == "D":
        nx.add_path(graph, range(1, n))
        graph.add_edge(n - 2, n)
    elif letter == "E":
        nx.add_path(graph, [1, *range(3, n + 1)])
        graph.add_edge(2, 4)
    else:
        nx.add_path(graph, range(1, n + 1))
    short = {"B": [n], "C": range(1, n), "F": [3, 4], "G": [1]}.get(letter, [])
    short_length = Fraction(2, 3 if letter == "G" else 2)
    for node in graph:
        graph.nodes[node]["length"] = short_length if node in short else Fraction(2)
    return graph


def cartan_matrix(factors: Sequence[Factor]) -> Matrix:
    rank = sum(factor.kind.rank for factor in factors)
    rows = [[0] * rank for _ in range(rank)]
    for kind, nodes in factors:
        if kind == U1:
            continue
        graph = dynkin_graph(kind)
        length = graph.nodes(data="length")
        for i in graph:
            rows[nodes[i - 1]][nodes[i - 1]] = 2
            for j in graph[i]:
                rows[nodes[i - 1]][nodes[j - 1]] = -int(max(1, length[i] / length[j]))
    return tuple(map(tuple, rows))


@lru_cache(maxsize=512)
def standard_matrix(kind: SimpleType) -> Matrix:
    return cartan_matrix([Factor(kind, tuple(range(kind.rank)))])


def submatrix(matrix: Sequence[Sequence[int]], nodes: Sequence[int]) -> Matrix:
    return tuple(tuple(matrix[i][j] for j in nodes) for i in nodes)


def bond_graph(matrix: Matrix) -> nx.DiGraph:
    """Nodes from 0, with an arc for each non-zero entry off the diagonal."""
    graph = nx.empty_graph(len(matrix), nx.DiGraph)
    for i, row in enumerate(matrix):
        graph.add_edges_from((i, j, {"entry": a}) for j, a in enumerate(row) if a and i != j)
    return graph


@lru_cache(maxsize=2048)
def isomorphisms(first: Matrix, second: Matrix) -> tuple[tuple[int, ...], ...]:
    """Each map of nodes that takes one connected diagram to the other, the least first."""
    matcher = nx.isomorphism.DiGraphMatcher(
        bond_graph(first), bond_graph(second), edge_match=dict.__eq__
    )
    maps = matcher.isomorphisms_iter()
    return tuple(sorted(tuple(found[i] for i in range(len(first))) for found in maps))


def simple_types(rank: int) -> Iterator[SimpleType]:
    """The simple types of a rank, one for each isomorphism class."""
    present = {"A": True, "B": rank > 1, "C": rank > 2, "D": rank > 3}
    present |= {"E": 6 <= rank <= 8, "F": rank == 4, "G": rank == 2}
    return (SimpleType(letter, rank) for letter, exists in present.items() if exists)


@lru_cache(maxsize=2048)
def _recognise_connected(matrix: Matrix) -> Factor | None:
    if matrix == ((0,),):
        return Factor(U1, (0,))
    if any(row[i] != 2 for i, row in enumerate(matrix)):
        return None
    rows = sorted(map(sorted, matrix))
    for kind in simple_types(len(matrix)):
        standard = standard_matrix(kind)
        if standard == matrix:
            return Factor(kind, tuple(range(kind.rank)))
        if sorted(map(sorted, standard)) == rows and (maps := isomorphisms(standard, matrix)):
            return Factor(kind, maps[0])
    return None


def recognise(matrix: Matrix) -> tuple[Factor, ...]:
    """The factors of a Cartan matrix in any node order, by their first node."""
    factors = []
    for nodes in sorted(map(sorted, nx.weakly_connected_components(bond_graph(matrix)))):
        found = _recognise_connected(submatrix(matrix, nodes))
        if found is None:
            raise LieError(
                f"nodes {', '.join(str(i + 1) for i in nodes)} of the matrix do not form the "
                "Cartan matrix of a finite-dimensional simple Lie algebra"
            )
        factors.append(Factor(found.kind, tuple(nodes[i] for i in found.nodes)))
    return tuple(factors)
