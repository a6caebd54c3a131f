"""The faster rules for common elements give what the general rules give."""

import shutil

from editions import tei
from lxml import etree

from bifolium._resources import resource_folder
from bifolium.site.render import saxon

PHRASES = (
    '<s xml:id="s1"><w type="t">a<lb/>b</w><pc>.</pc></s> <s n="2">c</s> <hi>d</hi> <hi rend="italic">e</hi> '
    '<date when="1830">f</date> <term>g</term> <rs>h</rs> <add place="above">i</add> <del hand="#m">j</del> '
    '<persName key="Ann" type="t">k</persName> <placeName ref="#nowhere">l</placeName> '
    '<orgName key="Guild" xml:lang="la">m</orgName> <name key="Bob"/><note><del>n</del></note>'
)
BODY = (
    f'<p>{PHRASES}</p><p n="2" xml:id="p2">{PHRASES.replace("s1", "s2")}</p>'
    f'<lg><l n="5" met="-u">{PHRASES.replace("s1", "s3")}</l><l part="F">o</l><l xml:id="é">p</l></lg>'
)


def test_a_page_is_the_same_without_them(edition, tmp_path, monkeypatch):
    def canonical():
        assert edition.build(cache=False).ok
        return etree.tostring(edition.page("texts/a/index.html"), method="c14n")

    edition.write("a.xml", tei(BODY))
    with_shortcuts = canonical()
    folder = shutil.copytree(resource_folder("xslt"), tmp_path / "xslt")
    module = etree.parse(folder / "core/shortcuts.xsl")
    del module.getroot()[:]
    module.write(folder / "core/shortcuts.xsl")
    general = saxon._compile(folder / "bifolium.xsl")
    monkeypatch.setattr(saxon, "compiled", lambda *_: general)
    assert canonical() == with_shortcuts
