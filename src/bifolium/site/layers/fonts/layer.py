"""Publishes the fonts that the edition's characters need, and warns once of those that none has."""

from bifolium._config import CONFIG_FILE
from bifolium._diagnostics import Location
from bifolium.site.layers.fonts.collect import Places, collect, uncommon
from bifolium.site.layers.fonts.jobs import STYLESHEET, SupplyFonts
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.prose.layer import ProseLayer
from bifolium.site.model.frame import Extra


class FontsLayer(Layer[Places]):
    name = "fonts"
    facts_type = Places
    needs = (ProseLayer,)

    collect = staticmethod(collect)

    def plan(self) -> None:
        edition, places = self.edition, self._places()
        if not (places or edition.config.system_fonts):
            return
        from bifolium.site.layers.fonts import report

        report.check_script_names(edition)
        job = SupplyFonts("".join(sorted(places)), edition.customisation.style_files)
        (lacking,) = edition.run("Choosing fonts", [job])
        if STYLESHEET in edition.runner.files:
            self.extras = [Extra("layers/fonts.html")]
        if lacking := report.left_to_the_site(lacking or "", edition.config):
            report.warn_of_lacking(edition, lacking, places)

    def _places(self) -> Places:
        config, places = self.edition.config, Places()
        for _, own in sorted(self.facts.items(), reverse=True):
            places |= own
        texts = {CONFIG_FILE: config.title + config.description} | self.needed(ProseLayer).texts
        for name, text in texts.items():
            places = dict.fromkeys(uncommon(text), Location(str(self.edition.folder / name))) | places
        return places
