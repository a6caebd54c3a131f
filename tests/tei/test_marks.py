"""The names that Python and the XSLT share must be the same on both sides."""

import ast
import inspect
import re
from itertools import pairwise
from pathlib import Path

import pytest
from lxml import etree

import bifolium
from bifolium._resources import resource_folder
from bifolium.tei import marks
from bifolium.tei.marks import link_keys, rules, stylesheet

XSL = {"xsl": "http://www.w3.org/1999/XSL/Transform"}
PREFIXES = {marks.NAMESPACE: "bf", stylesheet.PRIVATE_NAMESPACE: "bp"}
MODULES = [etree.parse(path) for path in sorted(resource_folder("xslt").rglob("*.xsl"))]
# Not a variable, a function, or part of a longer name.
NODE_NAME = re.compile(r"(?<![\w$-])bf:[a-z][\w-]*+(?!\()")


def declared(module):
    """The module's names, such as "bf:block", by their constants."""
    values = {name: value for name, value in vars(module).items() if name.isupper()}
    names = {name: etree.QName(value) for name, value in values.items() if str(value).startswith("{urn:")}
    return {constant: f"{PREFIXES[name.namespace]}:{name.localname}" for constant, name in names.items()}


def in_xslt(path):
    return [found for module in MODULES for found in module.xpath(path, namespaces=XSL)]


def python_outside_the_declarations():
    paths = sorted(Path(bifolium.__file__).parent.rglob("*.py"))
    return {path: path.read_text(encoding="utf-8") for path in paths if path.parent.name != "marks"}


MARKS = declared(marks) | declared(rules)
EXPRESSIONS = "\n".join(in_xslt("//@*[name() != 'mode' and name() != 'name'] | //text()"))
READ_BY_XSLT = set(NODE_NAME.findall(EXPRESSIONS))
DATA = {name for name in MARKS.values() if name.startswith("bf:data-")}


def test_each_mark_that_the_xslt_reads_is_declared():
    assert len(set(MARKS.values())) == len(MARKS)
    assert READ_BY_XSLT - set(MARKS.values()) == set()


def test_each_mark_is_read_by_the_xslt_or_listed_as_python_only():
    python_only = {
        name for constant, name in declared(marks).items() if getattr(marks, constant) in marks.PYTHON_ONLY
    }
    assert set(MARKS.values()) - READ_BY_XSLT - DATA == python_only


def test_each_data_mark_is_read_by_the_xslt_or_the_theme():
    files = [path for path in resource_folder("templates").rglob("*") if path.suffix in (".css", ".js")]
    theme = "\n".join(path.read_text(encoding="utf-8") for path in files)
    used = {f"bf:data-{name}" for name in re.findall(r"\bdata(?:-|set\.)([a-z-]+)", theme)}
    assert DATA - READ_BY_XSLT - used == set()


def test_each_mark_is_used_by_python():
    used = set(re.findall(r"\b[A-Z_]+\b", "\n".join(python_outside_the_declarations().values())))
    assert {*MARKS, *declared(stylesheet)} - used == set()


@pytest.mark.parametrize("module", [marks, rules, stylesheet])
def test_each_name_is_declared_once_and_explained(module):
    names = declared(module)
    assert len(set(names.values())) == len(names)
    explained = {
        statement.targets[0].id
        for statement, following in pairwise(ast.parse(inspect.getsource(module)).body)
        if isinstance(statement, ast.Assign) and isinstance(following, ast.Expr)
    }
    assert names.keys() - explained == set()


def test_no_other_module_makes_a_name_of_its_own():
    # A name may be spelt with its prefix in an XPath. The namespace alone serves to strip all marks.
    builds_a_name = re.compile(r"urn:x-bifolium(:private|(?!:))|\{(BF|NAMESPACE)\}(:private|\}\}[\w{])")
    for path, code in python_outside_the_declarations().items():
        assert not builds_a_name.search(code), path
        assert set(NODE_NAME.findall(code)) - set(MARKS.values()) == set(), path


def test_python_sets_the_parameters_that_the_xslt_declares():
    names = set(declared(stylesheet).values())
    templates_and_modes = set(in_xslt("/*/xsl:template/@name | /*/xsl:mode/@name"))
    assert names - templates_and_modes == set(in_xslt("/*/xsl:param/@name"))


def test_the_xslt_knows_the_link_keys_by_the_same_prefixes():
    built = set(re.findall(r"\$bf:links\('([^']*)'", EXPRESSIONS))
    recognised = set(re.findall(r"starts-with\(\$key, '([^']*)'", EXPRESSIONS))
    assert built == {
        key("") for key in (link_keys.compare, link_keys.entry, link_keys.party, link_keys.aligned_words)
    }
    assert recognised == {link_keys.download("media/")}
    # The XSLT takes the other keys from a mark, and does not look into them.
    functions = {name for name, _ in inspect.getmembers(link_keys, inspect.isfunction)}
    assert functions - {"compare", "entry", "party", "aligned_words", "download"} == {
        "facsimile",
        "mention",
        "reference",
    }


def test_no_other_module_builds_a_link_key():
    builds_a_key = re.compile(r"""f["'](compare|entry|name) \{|set\(LINK, f["']""")
    assert [
        path for path, code in python_outside_the_declarations().items() if builds_a_key.search(code)
    ] == []
