"""The layout that docs/architecture.md describes."""

import ast
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

import bifolium
from bifolium.site.layers.registry import LAYERS, MENU_ORDER

PACKAGE = Path(bifolium.__file__).parent
PROJECT = Path(__file__).parent.parent
ANALYSES = "tei align corpus syntax"
# For each package, the sibling packages that it may import.
MAY_IMPORT = {
    "images": "",
    "tei": "",
    "align": "tei",
    "collate": "tei align",
    "corpus": "tei",
    "syntax": "tei",
    "formats": f"{ANALYSES} collate",
    "site": f"{ANALYSES} collate images formats",
    "books": f"{ANALYSES} images formats site",
    "mkdocs": f"{ANALYSES} formats site books",
    "cli": f"{ANALYSES} collate formats site books",
    "tei.marks": "",
    "tei.load": "marks",
    "tei.text": "marks",
    "tei.metadata": "marks load text",
    "tei.apparatus": "marks load text",
    "tei.formulas": "marks load text",
    "tei.graphs": "marks load text apparatus",
    "tei.prepare": "marks load text apparatus",
    "tei.pages": "marks load text apparatus prepare formulas graphs",
    "tei.tokenizing": "marks load text prepare",
    "align.segments": "",
    "align.words": "",
    "align.pretrained": "",
    "align.multi": "segments words",
    "align.texts": "segments multi",
    "books.css": "",
    "books.pdf": "css",
    "books.downloads": "facing",
    "books.facing": "css pdf",
    "books.epub": "css",
    "site.engine": "",
    "site.model": "engine",
    "site.catalogue": "model",
    "site.read": "engine model",
    "site.render": "engine model",
    "site.custom": "engine model read render",
    "site.quotations": "model",
    "site.layers": "engine model read render quotations",
    "site.explain": "model catalogue custom",
    "site.phases": "engine model catalogue read render custom layers explain",
}
MOST_FILES = 22


def name_of(path):
    return ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__")


MODULES = {name_of(path): path for path in PACKAGE.rglob("*.py") if path != PACKAGE / "__init__.py"}
PACKAGES = {name for name, path in MODULES.items() if path.stem == "__init__"}


def imports_of(path):
    """Wherever they stand: in a function, or under TYPE_CHECKING, too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), f"{path} has a relative import"
            for alias in node.names:
                whole = f"{getattr(node, 'module', '')}.{alias.name}".strip(".")
                name = whole.removeprefix("bifolium.")
                if name != whole:
                    yield from [one for one in (name, name.rpartition(".")[0]) if one in MODULES][:1]


IMPORTS = sorted({(name, other) for name, path in MODULES.items() for other in imports_of(path)})


def siblings(importer, imported):
    """The two children of their nearest common package that hold the two modules."""
    first, second = importer.split("."), imported.split(".")
    for depth, (one, other) in enumerate(zip(first, second, strict=False), 1):
        if one != other:
            return ".".join(first[:depth]), ".".join(second[:depth])
    return importer, imported


def cycle_in(edges):
    graph = defaultdict(set)
    for importer, imported in edges:
        graph[importer].add(imported)
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1]
    return None


def test_no_cycle_between_modules_or_packages():
    assert cycle_in(IMPORTS) is None
    assert cycle_in(siblings(*edge) for edge in IMPORTS) is None


def test_a_cycle_between_packages_is_found_where_their_modules_have_none():
    edges = [("site.read.a", "site.render.b"), ("site.render.c", "site.read.d")]
    assert cycle_in(edges) is None
    assert set(cycle_in(siblings(*edge) for edge in edges)) == {"site.read", "site.render"}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    for edge in IMPORTS:
        importer, imported = siblings(*edge)
        if importer == package and imported in PACKAGES and not imported.startswith(f"{package}."):
            assert imported.rpartition(".")[2] in MAY_IMPORT[package].split(), edge


def test_every_package_of_the_core_has_a_rule():
    ruled = {name for name in PACKAGES if name.rpartition(".")[0] in ("", "tei", "align", "site", "books")}
    assert ruled == set(MAY_IMPORT)


def test_the_shared_modules_import_no_package():
    shared = [edge for edge in IMPORTS if edge[0].startswith("_") and edge[0] != "__main__"]
    assert [edge for edge in shared if not edge[1].startswith("_")] == []


def test_the_engine_knows_no_tei():
    own = [edge for edge in IMPORTS if edge[0].startswith("site.engine")]
    assert [edge for edge in own if not edge[1].startswith(("_", "site.engine"))] == []


def test_a_layer_imports_only_the_layers_that_it_needs():
    def package_of(layer):
        return layer.__module__.removeprefix("bifolium.").rpartition(".")[0]

    declared = {(package_of(layer), package_of(needed)) for layer in LAYERS for needed in layer.needs}
    layers = set(map(package_of, LAYERS))
    assert {pair for edge in IMPORTS if set(pair := siblings(*edge)) <= layers} == declared
    assert layers == {name for name in PACKAGES if name.rpartition(".")[0] == "site.layers"}


def test_a_layer_runs_after_those_that_it_needs():
    for position, layer in enumerate(LAYERS):
        assert set(layer.needs) <= set(LAYERS[:position])
    assert set(MENU_ORDER) <= set(LAYERS)


def test_no_folder_is_crowded():
    """Editions override the files of templates/static by name, so those cannot move."""
    counts = defaultdict(int)
    for top in ("src", "xslt", "templates", "tests", "benchmarks"):
        for path in (PROJECT / top).rglob("*"):
            if path.suffix in (".py", ".xsl", ".html", ".js", ".css"):
                counts[path.parent.relative_to(PROJECT).as_posix()] += 1
    assert {folder for folder, count in counts.items() if count > MOST_FILES} == {"templates/static"}


def test_the_tests_mirror_the_packages():
    tests = PROJECT / "tests"
    folders = {".".join(path.parent.relative_to(tests).parts) for path in tests.rglob("test_*.py")}
    assert folders - {"", "engines"} <= PACKAGES
