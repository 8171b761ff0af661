"""The context network in PyTorch, trained on the teachers' answers (Hinton et al., 2015)."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np
import torch
from torch import nn

from context_data.bert import States, character_vectors, principal_states
from context_data.examples import IMPOSSIBLE, MOST_READINGS, Example, batches, padded, table
from textproc.context.inputs import KINDS
from textproc.context.network import DILATIONS

_WIDTH, _HIDDEN = 128, 144
_BATCH_CHARACTERS = 1500
_FORGOTTEN = (0.03, 0.3, 0.03, 0.03, 0.0, 0.0)  # the share of each kind of name that is hidden
_LABELLED_WEIGHT = 3.0  # of a polyphone with a label of its own
_HINT_WEIGHT = 0.7
_STEP = 0.04  # embeddings are stored as multiples of it


class Student(nn.Module):
    """The same layers as `context_of`."""

    def __init__(self, vocabularies: dict[str, list[str]], readings: Sequence[str]) -> None:
        super().__init__()
        *firsts, count = accumulate((len(vocabularies[kind]) for kind in KINDS), initial=0)
        self.firsts = torch.tensor(firsts)
        self.numbers = {name: row for row, name in enumerate(readings, 1)}
        start = 0.1 * torch.randn(count + 1, _WIDTH)
        start[0], start[firsts[1] + 1 : firsts[2] + 1] = 0, 0
        characters = "".join(vocabularies["character"])
        start[1 : 1 + len(characters)] = 0.4 * character_vectors(characters, _WIDTH)
        self.embeddings = nn.Embedding.from_pretrained(start, freeze=False, padding_idx=0)
        self.ins = nn.ModuleList(nn.Linear(3 * _WIDTH, _HIDDEN) for _ in DILATIONS)
        self.outs = nn.ModuleList(nn.Linear(_HIDDEN, _WIDTH, bias=False) for _ in DILATIONS)
        self.breaks = nn.Linear(_WIDTH, 3, bias=False)
        self.hints = nn.Linear(_WIDTH, _WIDTH)  # only for training
        zeros = torch.zeros(len(readings) + 1, _WIDTH)
        self.readings = nn.Embedding.from_pretrained(zeros, freeze=False, padding_idx=0)

    def forward(self, batch: Sequence[Example]) -> tuple[torch.Tensor, ...]:
        """Scores of breaks (batch, n, 3) and readings (choices, readings), and BERT's states."""
        inputs = padded([one.inputs for one in batch])
        is_inside = inputs[..., -1:] > 0
        is_known = inputs > 0
        if self.training:
            is_known &= torch.rand(inputs.shape) > torch.tensor(_FORGOTTEN)
        values = self.embeddings((inputs + self.firsts) * is_known).sum(2)
        for reach, into, out in zip(DILATIONS, self.ins, self.outs, strict=True):
            wide = nn.functional.pad(values, (0, 0, reach, reach))
            around = torch.cat([wide[:, : -2 * reach], values, wide[:, 2 * reach :]], 2)
            values = values + out(into(around).relu()) * is_inside
        choices = [choice for one in batch for choice in one.choices]
        owners = [number for number, one in enumerate(batch) for _ in one.choices]
        names = table([[self.numbers.get(n, 0) for n in choice.names] for choice in choices], 0)
        own = values[owners, [choice.row for choice in choices]]
        own = nn.functional.dropout(own, 0.15, self.training)
        scores = (self.readings(names.long()) @ own[..., None])[..., 0]
        scores = scores + table([choice.priors for choice in choices], IMPOSSIBLE)
        return self.breaks(values), scores, self.hints(values)

    def arrays(self) -> dict[str, np.ndarray]:
        layers = {"breaks": self.breaks.weight.T, "readings": self.readings.weight}
        for number, (into, out) in enumerate(zip(self.ins, self.outs, strict=True)):
            names = (f"{name}-{number}" for name in ("in", "bias", "out"))
            layers |= zip(names, (into.weight.T, into.bias, out.weight.T), strict=True)
        steps = (self.embeddings.weight.detach() / _STEP).round().clamp(-127, 127)
        return {
            **{name: layer.detach().half().contiguous().numpy() for name, layer in layers.items()},
            "embeddings": steps.numpy().astype(np.int8),
            "step": np.array([_STEP], np.float32),
        }


def fit(
    student: Student,
    examples: Sequence[Example],
    breaks: Sequence[np.ndarray],
    readings: torch.Tensor,
    states: States,
    epochs: int,
) -> None:
    """`breaks` and `readings` are the teachers' chances. A polyphone's own label counts too.

    It also learns to guess BERT's states, which teach it about every character in its context.
    """
    hints = principal_states([states[one.text] for one in examples], _WIDTH)
    given = [choice.label for one in examples for choice in one.choices]
    labels = torch.tensor([MOST_READINGS if label is None else label for label in given])
    labelled = _LABELLED_WEIGHT * nn.functional.one_hot(labels, MOST_READINGS + 1)[:, :-1]
    wanted = (readings + labelled).split([len(one.choices) for one in examples])
    steps = [
        batch for seed in range(epochs) for batch in batches(examples, _BATCH_CHARACTERS, seed)
    ]
    optimiser = torch.optim.AdamW(student.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 4e-3, len(steps), pct_start=0.05)
    losses = []
    for step, numbers in enumerate(steps, 1):
        batch = [examples[number] for number in numbers]
        break_scores, reading_scores, guesses = student(batch)
        hinted = padded([hints[number] for number in numbers]).float()
        is_gap, taught = padded([e.is_gap for e in batch]), padded([breaks[n] for n in numbers])
        sums = [
            -(taught * break_scores.log_softmax(2))[is_gap].sum(),
            -(torch.cat([wanted[n] for n in numbers]) * reading_scores.log_softmax(1)).sum(),
            _HINT_WEIGHT * ((guesses - hinted) ** 2).mean(2)[hinted.any(2)].sum(),
        ]
        optimiser.zero_grad()
        (sum(sums) / _BATCH_CHARACTERS).backward()
        nn.utils.clip_grad_norm_(student.parameters(), 1)
        optimiser.step()
        schedule.step()
        losses.append([each.item() / _BATCH_CHARACTERS for each in sums])
        if step % 500 == 0:
            print(f"step {step} of {len(steps)}:", np.mean(losses[-500:], 0).round(4), flush=True)
    student.eval()
