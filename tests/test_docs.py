"""The examples in the README, the manual and the docstrings are run as they stand."""

import doctest
import importlib
import inspect
import pkgutil
import re
import shlex
import shutil

import pytest
from conftest import ROOT

import liealg
import liealg.calogero
import liealg.dynkin_method
import liealg.plots
import verification

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PUBLIC = [liealg, liealg.calogero, liealg.dynkin_method, liealg.plots, verification]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def pages_with(language):
    return [pytest.param(page, id=page.name) for page in PAGES if blocks(page, language)]


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def run_doctest(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, "page", None, 0)
    outcome = doctest.DocTestRunner(optionflags=FLAGS).run(test)
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("page", pages_with("console"))
def test_commands(page, command):
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        line, _, wanted = example.partition("\n")
        _, output, errors = command(*shlex.split(line))
        assert doctest.OutputChecker().check_output(wanted, output + errors, FLAGS), output + errors


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python(page):
    run_doctest("\n".join(blocks(page, "pycon")), {})


@pytest.mark.parametrize("page", pages_with("claims"))
def test_claims(page):
    for block in blocks(page, "claims"):
        verification.assert_claims(block)


@pytest.mark.sage
@pytest.mark.parametrize("page", pages_with("sage"))
def test_sage(page):
    from sage_examples import sage_namespace

    names = sage_namespace()
    from sage.repl.preparse import preparse

    text = "\n".join(blocks(page, "sage"))
    run_doctest(
        re.sub(r"^sage: (.*)", lambda line: ">>> " + preparse(line[1]), text, flags=re.M), names
    )


@pytest.mark.sage
def test_the_plugins_docstrings():
    import liealg.sage

    for name in liealg.sage.__all__:
        run_doctest(inspect.getdoc(getattr(liealg.sage, name)), dict(vars(liealg.sage)))


def test_docstrings():
    packages = (pkgutil.walk_packages(p.__path__, f"{p.__name__}.") for p in (liealg, verification))
    names = [m.name for found in packages for m in found if not re.search("__main__|sage", m.name)]
    public = {name: getattr(package, name) for package in PUBLIC for name in package.__all__}
    outcomes = [
        doctest.testmod(module, extraglobs=public | vars(module), optionflags=FLAGS)
        for module in map(importlib.import_module, names)
    ]
    assert sum(o.attempted for o in outcomes) > 200 and not any(o.failed for o in outcomes)


def public_callables():
    for package in PUBLIC:
        for thing in filter(callable, (getattr(package, name) for name in package.__all__)):
            yield thing
            for base in getattr(thing, "__mro__", ()):
                members = (
                    vars(base).items() if base.__module__.startswith(("liealg", "verif")) else ()
                )
                for name, member in members:
                    parts = (getattr(member, key, None) for key in ("fget", "func", "__func__"))
                    function = next(filter(None, parts), member)
                    if inspect.isfunction(function) and not name.startswith("_"):
                        yield function


def test_every_public_callable_has_an_example():
    found = list(public_callables())
    assert len(found) > 150
    assert not [thing.__qualname__ for thing in found if ">>>" not in (thing.__doc__ or "")]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text(encoding="utf-8"))
    assert not [target for target in targets if not (page.parent / target).exists()]
