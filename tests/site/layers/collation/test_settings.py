"""The values of `collate`, and sets in which there is little to collate."""

from editions import run, tei, verses

SET = '[[parallel]]\nid = "lay"\nversions = ["ms_A.xml", "ms_B.xml"]\n'
LINE = "li venz leva qui fort ventoit"


def write(edition, setting, first=LINE, second=LINE):
    edition.write("bifolium.toml", f"search = false\n{SET}{setting}")
    edition.write("ms_A.xml", verses(first) if first else tei(""))
    edition.write("ms_B.xml", verses(second))


def test_a_base_that_is_no_version_is_an_error(edition):
    write(edition, 'collate = "Q"')
    (error,) = edition.build().errors
    assert error.location.line == 5
    assert '`collate` names "Q", which is no version of lay' in error.message


def test_agreement_settings_for_a_set_that_is_not_there_are_reported(edition):
    tables = (f'[[agreement]]\nfiles = "parallel/{name}"\n' for name in ("lay", "lai"))
    write(edition, "collate = true\n" + "".join(tables))
    (warning,) = edition.build().warnings
    assert warning.location.line == 9
    assert warning.message == "parallel/lai is no collated set; give one such as parallel/lay"


def test_the_base_is_explained(edition):
    write(edition, 'collate = "B"')
    explained = " ".join(run("check", edition.source, "--explain").stdout.split())
    assert "is ms_B.xml, because `collate` names it." in explained
    assert 'collate = "ms_A.xml"' in explained


def test_witnesses_that_agree_throughout_have_all_pages(edition):
    write(edition, "collate = true")
    assert edition.build(strict=True).ok
    assert edition.broken_links() == []
    assert not edition.page("parallel/lay/apparatus/index.html").find_class("bf-entry")
