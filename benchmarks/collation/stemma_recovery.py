"""How many true splits `bifolium collate --to newick` recovers from simulated transcriptions.

Usage: python benchmarks/collation/stemma_recovery.py [--runs N] [--first SEED] [--text FILE]
FILE is a plain text whose first words are copied; by default they are invented. The transcriptions
have no verse numbers, and nothing marks their lacunae. The first in the alphabet is the base.
"""

import argparse
import tempfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import dendropy
import regex
from rapidfuzz.distance import Levenshtein
from stemma_copying import Text, Tradition, simulate
from typer.testing import CliRunner

from bifolium.cli import app

Split = frozenset[str]
FIRM = 70


def transcription(siglum: str, text: Text) -> str:
    header = f"<teiHeader><fileDesc><titleStmt><title>{siglum}</title></titleStmt></fileDesc></teiHeader>"
    verses = "\n".join(f"<l>{' '.join(verse)}</l>" for verse in text.values())
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{header}<text><body>{verses}</body></text></TEI>'


def splits(groups: Iterable[Split], sigla: Iterable[str]) -> set[Split]:
    """Each by its side without the first witness. A single witness makes no split."""
    everyone = frozenset(sigla)
    sides = {everyone - group if min(everyone) in group else group for group in groups}
    return {side for side in sides if 1 < len(side) < len(everyone) - 1}


def groups_in(tree: dendropy.Tree, least_support: int = 0) -> list[Split]:
    nodes = (node for node in tree.internal_nodes() if int(node.label or 0) >= least_support)
    return [frozenset(leaf.taxon.label for leaf in node.leaf_iter()) for node in nodes]


def collated_tree(tradition: Tradition) -> dendropy.Tree:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"{siglum}.xml") for siglum in tradition.witnesses]
        for file, (siglum, text) in zip(files, tradition.witnesses.items(), strict=True):
            file.write_text(transcription(siglum, text), encoding="utf-8")
        arguments = ["collate", *map(str, files), "--sigla", ",".join(tradition.witnesses), "--to", "newick"]
        result = CliRunner().invoke(app, arguments, catch_exceptions=False)
    if result.exit_code:
        raise SystemExit(result.stderr)
    return dendropy.Tree.get(data=result.stdout, schema="newick")


def raw_tree(tradition: Tradition) -> dendropy.Tree:
    """Neighbour joining on the number of words that differ."""
    taxa = dendropy.TaxonNamespace(list(tradition.witnesses))
    words = {
        taxon: [word for verse in tradition.witnesses[taxon.label].values() for word in verse]
        for taxon in taxa
    }
    distances = {
        one: {other: Levenshtein.distance(words[one], words[other]) for other in taxa} for one in taxa
    }
    table = dendropy.PhylogeneticDistanceMatrix()
    table.compile_from_dict(distances, taxa)
    return table.nj_tree()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=20)
    parser.add_argument("--first", type=int, default=1)
    parser.add_argument("--text", type=Path)
    options = parser.parse_args()
    words = regex.findall(r"[\p{L}\p{M}]+", options.text.read_text("utf-8").lower()) if options.text else []
    totals: Counter[str] = Counter()
    for seed in range(options.first, options.first + options.runs):
        tradition = simulate(seed, words)
        sigla, tree = tradition.witnesses, collated_tree(tradition)
        true, found = splits(tradition.groups, sigla), splits(groups_in(tree), sigla)
        counts = {
            "true": len(true),
            "recovered": len(true & found),
            "false": len(found - true),
            "false with firm support": len(splits(groups_in(tree, FIRM), sigla) - true),
            "recovered from raw differences": len(true & splits(groups_in(raw_tree(tradition)), sigla)),
        }
        print(f"seed {seed}:", *counts.values(), flush=True)
        totals.update(counts)
    for name, count in totals.items():
        print(f"{name}: {count} ({count / totals['true']:.1%})")


if __name__ == "__main__":
    main()
