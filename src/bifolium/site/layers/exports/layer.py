"""The layer of the files for catalogues and spreadsheets. They need `base_url`."""

from bifolium.site.layers.exports.letters import LettersByDocument, collect_letters
from bifolium.site.layers.exports.statement import check_settings
from bifolium.site.layers.facsimiles.layer import FacsimilesLayer
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.registers.layer import RegistersLayer
from bifolium.site.model.site import Site


class ExportsLayer(Layer[LettersByDocument]):
    name = "exports"
    facts_type = LettersByDocument
    needs = (RegistersLayer, FacsimilesLayer)

    collect = staticmethod(collect_letters)

    def plan(self) -> None:
        check_settings(self.edition)
        if self.edition.config.base_url:
            # Imported here because an edition without an address needs none of it.
            from bifolium.site.layers.exports.exporter import Exporter

            images, registers = self.needed(FacsimilesLayer).facts, self.needed(RegistersLayer)
            self._exporter = Exporter(self.edition, self.facts, images, registers)

    def render(self, site: Site) -> None:
        if self.edition.config.base_url:
            self._exporter.submit(site)
