"""What `bifolium collate` writes from an apparatus, with a notice of everything that it inferred."""

from bifolium._config import Config
from bifolium._config_tables import AgreementSettings
from bifolium._diagnostics import Diagnostics, InputError
from bifolium._resources import resource_folder
from bifolium._toml import read_toml
from bifolium._wording import listed
from bifolium.collate.stemma.matrix import Matrix, Remark
from bifolium.collate.stemma.reading import read_matrix
from bifolium.collate.stemma.tree import infer_tree
from bifolium.collate.stemma.writers import SYMBOLS, as_csv, as_newick, as_nexus, taxon_names
from bifolium.tei.apparatus.entries import describe_entries
from bifolium.tei.load.source import Source
from bifolium.tei.names import locate
from bifolium.tei.prepare.steps import prepare

_MOST_NAMES = 30


def export_apparatus(source: Source, to: str, config: Config, diagnostics: Diagnostics) -> str:
    """`source` is not yet prepared. `to` is "csv", "nexus" or "newick"."""
    prepare(source)
    describe_entries(source.root)
    matrix = read_matrix(source, config.agreement_for(source.name) or AgreementSettings())
    if not matrix.ids or (to == "nexus" and not matrix.units):
        remedy = "give a file with app elements whose readings have @wit, or transcriptions that differ"
        raise InputError(locate(source.root), f"no entry reports a witness; {remedy}", "no-apparatus")
    remarks = list(matrix.remarks)
    if to == "newick":
        tree = infer_tree(matrix)
        remarks += tree.remarks
        result = as_newick(matrix, tree)
    else:
        result = as_csv(matrix) if to == "csv" else as_nexus(matrix)
    for sentence in (*worded(remarks), *(_losses(matrix, to) if to != "csv" else ())):
        diagnostics.notify(sentence)
    return result


def worded(remarks: list[Remark]) -> list[str]:
    """In the English of the site's pages."""
    texts = read_toml(resource_folder("templates") / "locales/en/agreement.toml", Diagnostics())["agreement"]
    sentences = []
    for remark in remarks:
        text = (remark.count == 1 and texts.get(f"{remark.kind}_one")) or texts[remark.kind]
        sentences.append(text.format(names=listed(remark.names, _MOST_NAMES), count=f"{remark.count:,}"))
    return sentences


def _losses(matrix: Matrix, to: str) -> list[str]:
    losses = [
        f"{old} is written as {new}, since the format would take it for another name."
        for old, new in zip(matrix.ids, taxon_names(matrix.ids), strict=True)
        if old != new
    ]
    crowded = [
        str(number) for number, unit in enumerate(matrix.units, 1) if len(unit.readings) > len(SYMBOLS)
    ]
    if crowded and to == "nexus":
        losses.append(
            f"NEXUS takes {len(SYMBOLS)} readings, so the rarest are missing in unit {listed(crowded)}."
        )
    return losses
