"""Runs a model with transformers and torch, which take seconds to import."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
import transformers

from bifolium.align.model import Vectors
from bifolium.align.pretrained.files import ModelError, first_line

# The middle layers tell words apart best; the later ones serve the model's own task.
_LAYERS = 6
# A longer segment is read in windows of this many subwords.
_WINDOW = 256


class Network:
    def __init__(self, folder: Path) -> None:
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        # The order of additions, and so their rounding, depends on the number of threads.
        torch.set_num_threads(1)
        safely = {"local_files_only": True, "trust_remote_code": False}
        try:
            config = transformers.AutoConfig.from_pretrained(folder, **safely)
            if config.is_encoder_decoder:
                raise ValueError("it has a decoder")
            config.num_hidden_layers = min(config.num_hidden_layers, _LAYERS)
            self._tokenizer = transformers.AutoTokenizer.from_pretrained(folder, **safely)
            self._model, loading = transformers.AutoModel.from_pretrained(
                folder, config=config, weights_only=True, output_loading_info=True, **safely
            )
            # Missing weights would be drawn at random. The pooler is not used.
            if missing := sorted(key for key in loading["missing_keys"] if not key.startswith("pooler.")):
                raise ValueError(f"it lacks the weights {missing[0]}")
            self._model.float().eval()
            # RoBERTa models reserve two positions.
            self._window = min(_WINDOW, getattr(config, "max_position_embeddings", 2 * _WINDOW) - 2)
            self.vectors(["a"])
        except Exception as error:  # Each library and each file format has errors of its own.
            cause = "it needs code of its own, which is never run"
            raise ModelError(
                f"the model in {folder} cannot be used "
                f"({cause if 'trust_remote_code' in str(error) else first_line(error)}); "
                "name a text encoder such as `minilm`, or download this one again"
            ) from None

    def vectors(self, tokens: Sequence[str]) -> Vectors:
        """For each token the mean of its subwords. It is read alone, as a batch would change the rounding."""
        windows = self._tokenizer(
            list(tokens),
            is_split_into_words=True,
            truncation=True,
            max_length=self._window,
            return_overflowing_tokens=True,
        )
        sums = np.zeros((len(tokens), self._model.config.hidden_size))
        counts = np.zeros((len(tokens), 1))
        for window in windows.encodings:
            with torch.inference_mode():
                states = self._model(input_ids=torch.tensor([window.ids])).last_hidden_state[0].numpy()
            for token, state in zip(window.word_ids, states, strict=True):
                if token is not None:
                    sums[token] += state
                    counts[token] += 1
        return (sums / np.maximum(counts, 1)).astype(np.float16)
