import random

import dendropy
import pytest
from editions import run, tei, verses
from stemma_copying import invented_words, simulate
from stemma_recovery import groups_in, splits, transcription


def test_the_tree_of_simulated_copies_whatever_their_order_and_from_the_exported_file(edition):
    tradition = simulate(1, invented_words(random.Random(1))[:420], count=5)
    files = {
        name: edition.write(f"{name}.xml", transcription(name, text))
        for name, text in tradition.witnesses.items()
    }

    def collate(order, *options):
        return run("collate", *(files[name] for name in order), "--sigla", ",".join(order), *options)

    result = collate("ABCDE", "--to", "newick")
    found = groups_in(dendropy.Tree.get(data=result.stdout, schema="newick"))
    assert splits(found, files) == splits(tradition.groups, files)
    assert "scribal habits" in result.stderr
    collate("AEDCB", "-o", edition.site / "edition.xml")
    assert run("collate", edition.site / "edition.xml", "--to", "newick").stdout == result.stdout


def test_sigla_are_kept_whatever_they_look_like_and_no_variant_is_no_error(edition):
    files = [edition.write(f"{number}.xml", verses("un deus trois quatre")) for number in range(4)]
    result = run("collate", *files, "--sigla", "P,Pac,1,P*", "--to", "newick")
    assert (result.exit_code, result.stdout) == (0, "(1,P,P*,Pac);\n")
    assert "their relations are not known" in result.stderr


def test_one_file_obeys_the_settings_of_its_edition(edition):
    file = edition.write("a.xml", tei('<p><app><lem wit="A">x</lem><rdg wit="B C">y</rdg></app></p>'))
    edition.write("bifolium.toml", '[[agreement]]\nwithout = ["B", "Z"]')
    result = run("collate", file, "--to", "csv")
    assert result.stdout.splitlines() == ["unit,place,readings,A,C", "1,,0: x | 1: y,0,1"]
    assert "Left out by the editor’s choice: B." in result.stderr
    assert "names Z, which this file lacks" in result.stderr


@pytest.mark.parametrize(
    ("options", "status", "words"), [((), 1, "no entry reports a witness"), (("--sigla", "A"), 2, "--sigla")]
)
def test_one_file_without_an_apparatus(edition, options, status, words):
    result = run("collate", edition.write("a.xml", verses("un")), "--to", "nexus", *options)
    assert (result.exit_code, words in result.stderr) == (status, True)
