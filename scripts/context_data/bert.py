"""What a frozen BERT makes of each character (Devlin et al., 2019)."""

import pickle
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import torch
from transformers import AutoModel, AutoTokenizer

from textproc.tokens import OPAQUE

NAME = "google-bert/bert-base-chinese"
WIDTH = 768
_LAYERS = 8  # the last four are slower, and no better for this
_BATCH_CHARACTERS = 1000
_SPELLINGS = {OPAQUE: "app", "“": '"', "”": '"', "‘": "'", "…": "。", "—": "-"}
States = dict[str, np.ndarray]  # for each text, (n, 768)


def states_of(texts: Iterable[str], cache: Path) -> States:
    """`cache` is a file of your own that keeps them, as a million characters take half an hour."""
    states: States = {}
    cache.touch()
    with cache.open("r+b") as file:
        while file.peek(1):
            states |= pickle.load(file)
        if waiting := sorted(set(texts) - states.keys(), key=lambda text: (len(text), text)):
            bert, tokenizer = _model(), AutoTokenizer.from_pretrained(NAME)
        while waiting:
            count = max(_BATCH_CHARACTERS // len(waiting[-1]), 1)
            batch, waiting = waiting[-count:], waiting[:-count]
            numbers = torch.zeros(len(batch), len(batch[-1]) + 2, dtype=torch.long)
            for row, text in zip(numbers, batch, strict=True):
                pieces = ["[CLS]", *(_SPELLINGS.get(c, c) for c in text), "[SEP]"]
                row[: len(pieces)] = torch.tensor(tokenizer.convert_tokens_to_ids(pieces))
            with torch.inference_mode():
                found = bert(numbers, attention_mask=numbers > 0).last_hidden_state.half().numpy()
            new = {text: own[1 : 1 + len(text)] for text, own in zip(batch, found, strict=True)}
            pickle.dump(new, file)
            states |= new
    return states


def character_vectors(characters: str, width: int) -> torch.Tensor:
    """(characters, width) the principal components of BERT's own, with a deviation of 1."""
    numbers = AutoTokenizer.from_pretrained(NAME).convert_tokens_to_ids(list(characters))
    vectors = _model().get_input_embeddings().weight.detach()[numbers]
    components = torch.linalg.svd(vectors - vectors.mean(0), full_matrices=False).U[:, :width]
    return components / components.std()


def principal_states(states: Sequence[np.ndarray], width: int) -> list[np.ndarray]:
    """Each text's states as (n, width) principal components, with a deviation of 1."""
    sample = np.concatenate(states[::40]).astype(np.float32)
    mean = sample.mean(axis=0)
    variances, axes = np.linalg.eigh(np.cov(sample, rowvar=False))
    basis = (axes[:, -width:] / np.sqrt(variances[-width:])).astype(np.float32)
    return [((own - mean) @ basis).astype(np.float16) for own in states]


def _model() -> torch.nn.Module:
    return AutoModel.from_pretrained(
        NAME, num_hidden_layers=_LAYERS, add_pooling_layer=False
    ).eval()
