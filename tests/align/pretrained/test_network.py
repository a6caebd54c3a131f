"""The real loader, on a tiny model with random weights. Nothing is downloaded."""

import json
import shutil

import numpy as np
import pytest

from bifolium.align.pretrained.files import ModelError

REASON = "the extra `model` is not installed"
torch = pytest.importorskip("torch", reason=REASON)
transformers = pytest.importorskip("transformers", reason=REASON)

from bifolium.align.pretrained.network import Network  # noqa: E402

SUBWORDS = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", "a", "rex", "dorm", "##it"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    (folder / "vocab.txt").write_text("\n".join(SUBWORDS))
    torch.manual_seed(1)
    sizes = {"hidden_size": 8, "intermediate_size": 8, "num_attention_heads": 1}
    config = transformers.BertConfig(vocab_size=9, num_hidden_layers=8, max_position_embeddings=16, **sizes)
    transformers.BertModel(config).save_pretrained(folder)
    return folder


def with_config(folder, tmp_path, **changes):
    copy = shutil.copytree(folder, tmp_path / "copy")
    (copy / "config.json").write_text(json.dumps(json.loads((copy / "config.json").read_text()) | changes))
    return copy


def test_a_word_is_the_mean_of_its_subwords_in_the_sixth_layer(folder):
    whole = transformers.BertModel.from_pretrained(folder)
    states = whole(torch.tensor([[2, 6, 7, 8, 3]]), output_hidden_states=True).hidden_states[6][0].detach()
    expected = np.array([states[1].numpy(), states[2:4].numpy().mean(axis=0)])
    assert Network(folder).vectors(["rex", "dormit"]) == pytest.approx(expected, abs=0.002)


def test_a_segment_longer_than_the_model_reads_is_covered(folder):
    vectors = Network(folder).vectors(["rex", "dormit"] * 20 + ["\u200b"])
    assert vectors.any(axis=1).tolist() == [True] * 40 + [False]


def test_code_that_comes_with_a_model_is_not_run(folder, tmp_path):
    copy = with_config(folder, tmp_path, model_type="own", auto_map={"AutoConfig": "own.Config"})
    (copy / "own.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w').close()")
    with pytest.raises(ModelError, match="code of its own"):
        Network(copy)
    assert not (tmp_path / "ran").exists()


def test_missing_weights_are_not_made_up(folder, tmp_path):
    with pytest.raises(ModelError, match="lacks the weights"):
        Network(with_config(folder, tmp_path, model_type="distilbert", dim=8, n_heads=1, n_layers=1))


def test_a_broken_download(folder, tmp_path):
    (with_config(folder, tmp_path) / "model.safetensors").write_bytes(b"half")
    with pytest.raises(ModelError, match="cannot be used"):
        Network(tmp_path / "copy")
