import ast
import importlib

import pytest
from conftest import ROOT

LAYERS = ["roots", "characters", "dynkin_method", "calogero", "sage", "cli"]


def imports(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield from ((node.module, alias.name) for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from ((alias.name, "") for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down(layer):
    used = {
        f"{module}.{name}".split(".")[1]
        for module, name in imports(f"liealg/{layer}")
        if module.startswith("liealg")
    }
    assert used and not used & set(LAYERS[LAYERS.index(layer) + 1 :])


def test_liealg_never_imports_the_judge():
    assert not [module for module, _ in imports("liealg") if module.startswith("verification")]


def test_the_judge_uses_only_public_names():
    used = {pair for pair in imports("verification") if pair[0].startswith("liealg")}
    private = {
        (module, name)
        for module, name in used
        if name not in getattr(importlib.import_module(module), "__all__", ())
    }
    assert used and private <= {("liealg", "console")}
    assert not [
        path
        for path in (ROOT / "verification").rglob("*.py")
        if "._system" in path.read_text(encoding="utf-8")
    ]
