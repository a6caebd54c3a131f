"""The site's title, the edition's own code that was found, and the Leiden conventions."""

from collections.abc import Iterator

from bifolium._wording import counted, listed
from bifolium.site.custom.customise import EditionFiles
from bifolium.site.model.edition import Edition
from bifolium.site.model.explanation import Finding, Topic, setting


def explain_appearance(edition: Edition, edition_files: EditionFiles) -> Topic:
    return Topic("The site", [*_title(edition), *_own_code(edition, edition_files), *_leiden(edition)])


def _title(edition: Edition) -> Iterator[Finding]:
    if not edition.config.title:
        is_own = any(document.metadata.title == edition.title for document in edition.documents[:1])
        statement = f"Its title is “{edition.title}”, after {'its only text' if is_own else 'its folder'}."
        yield Finding(
            statement, settings=[setting("To change it, edit", "title", edition.title, is_proposed=True)]
        )


def _own_code(edition: Edition, edition_files: EditionFiles) -> Iterator[Finding]:
    config, compiled = edition.config, edition_files.compiled
    if config.odd is None and (odds := list(map(edition.access.name_of, compiled.odd_candidates))):
        used = list(map(edition.access.name_of, compiled.odds_used))
        statement = f"The texts are rendered by the processing models found in {listed(used)}."
        if not used:
            statement = f"No ODD is used, though {listed(odds)} may have processing models."
        choices = [setting(f"To use {odd}", "odd", odd) for odd in odds if [odd] != used]
        yield Finding(statement, settings=[setting("To use no ODD", "odd", ""), *choices])
    if config.xslt is None and (stylesheets := list(map(edition.access.name_of, compiled.xslt_used))):
        statement = f"The rules in {listed(stylesheets)} are used, since they import bifolium.xsl."
        yield Finding(statement, settings=[setting("To use no XSLT of your own", "xslt", "")])
    if config.stylesheets is None and (edition.folder / "custom.css").is_file():
        settings = [setting("To leave it out", "stylesheets", [])]
        yield Finding("custom.css styles the pages, because of its name.", settings=settings)
    if config.templates is None and (templates := list(edition_files.customisation.templates)):
        statement = "The templates in overrides/ take the place of the built-in ones."
        yield Finding(statement, templates, [setting("To use the built-in ones", "templates", "")])
    if config.static is None and edition_files.static:
        statement = "The files in static/ are copied into the site as they are."
        yield Finding(statement, list(edition_files.static), [setting("To copy none", "static", "")])


def _leiden(edition: Edition) -> Iterator[Finding]:
    if edition.config.leiden is None and (names := [file.name for file in edition.files if file.is_leiden]):
        statement = (
            f"The Leiden conventions are followed in {counted(len(names), 'file')}, "
            'where a div type="edition" is taken for an inscription.'
        )
        settings = [
            setting("To show no file so", "leiden", []),
            setting("To show every file so", "leiden", ["*"]),
        ]
        yield Finding(statement, settings=settings)
