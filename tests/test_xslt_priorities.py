from lxml import etree

from bifolium._resources import resource_folder

FOLDER = resource_folder("xslt")
LEVELS = etree.parse(FOLDER / "priorities.xsl").findall("{*}variable")


def test_rules_use_the_named_levels_and_no_bare_number():
    modules = {path: etree.parse(path) for path in FOLDER.rglob("*.xsl")}
    assert [name for name, module in modules.items() if module.xpath("//@priority")] == []
    used = {level for module in modules.values() for level in module.xpath("//@_priority")}
    assert used == {f"{{${level.get('name')}}}" for level in LEVELS}


def test_the_levels_are_explained_and_in_rising_order():
    assert all(level.getprevious().tag is etree.Comment for level in LEVELS)
    values = [float(level.get("select")) for level in LEVELS]
    assert values == sorted(set(values))
