"""The explain phase, which runs only on request: what the build inferred, and how to overrule it."""

from collections.abc import Sequence
from typing import Any

from bifolium.site.custom.customise import EditionFiles
from bifolium.site.explain.appearance import explain_appearance
from bifolium.site.explain.collections import explain_collections
from bifolium.site.explain.files import explain_files
from bifolium.site.layers.layer import Layer
from bifolium.site.model.edition import Edition
from bifolium.site.model.explanation import Topic


def explain(edition: Edition, edition_files: EditionFiles, layers: Sequence[Layer[Any]]) -> list[Topic]:
    topics = [
        explain_appearance(edition, edition_files),
        explain_files(edition),
        *explain_collections(edition),
        *(topic for layer in layers for topic in layer.explain()),
    ]
    return [topic for topic in topics if topic.findings]
