import json

from editions import run, tei

TEXT = tei('<p><graphic url="a.png"/><ref target="lost.xml">a</ref> <ref target="#typo">b</ref></p>')


def test_strict_stops_only_at_warnings_that_are_not_accepted(edition):
    edition.write("a.xml", TEXT)
    edition.write("bifolium.toml", '\naccept = ["missing-image", "dangling-pointer lost.xml"]')
    result = run("check", edition.source, "--strict")
    assert result.exit_code == 1
    notice, warning = result.stderr.splitlines()
    assert notice == "Notice: `accept` hides 2 warnings: 1 dangling-pointer, 1 missing-image"
    assert "#typo" in warning
    assert result.stdout.endswith('accept = ["dangling-pointer"]\n')

    edition.write("bifolium.toml", 'accept = ["missing-image", "dangling-pointer"]')
    assert edition.build(strict=True).ok


def test_programs_get_notices_apart_from_the_diagnostics(edition):
    edition.write("a.xml", TEXT)
    edition.write("bifolium.toml", 'accept = ["missing-image", "dangling-pointer"]')
    notice = "`accept` hides 3 warnings: 2 dangling-pointer, 1 missing-image"
    report = edition.build()
    assert (report.diagnostics, report.notices) == ((), (notice,))
    result = json.loads(run("check", edition.source, "--format", "json").stdout)
    assert (result["diagnostics"], result["notices"]) == ([], [notice])


def test_an_error_cannot_be_accepted(edition):
    edition.write("a.xml", tei("<p>"))
    (error,) = edition.build().errors
    edition.write("bifolium.toml", f'accept = ["{error.kind}"]')
    assert edition.build().errors == [error]
