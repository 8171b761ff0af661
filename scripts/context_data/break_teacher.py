"""The teacher of breaks: recurrent networks over BERT's states, trained on `breaks.txt`."""

from collections.abc import Sequence

import numpy as np
import torch
from torch import nn

from context_data.bert import WIDTH, States
from context_data.examples import Example, batches, padded

_NETWORKS, _EPOCHS, _HIDDEN = 3, 4, 128
_MOST_NAMES = 400  # of tags, shapes or distances


class Teacher(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.narrow = nn.Sequential(nn.Dropout(0.25), nn.Linear(WIDTH, 2 * _HIDDEN))
        self.cues = nn.Embedding(4 * _MOST_NAMES, 2 * _HIDDEN)
        nn.init.normal_(self.cues.weight, std=0.05)
        self.recurrent = nn.LSTM(2 * _HIDDEN, _HIDDEN, batch_first=True, bidirectional=True)
        self.gap = nn.Sequential(
            nn.Dropout(0.25), nn.Linear(4 * _HIDDEN, _HIDDEN), nn.GELU(), nn.Linear(_HIDDEN, 3)
        )

    def forward(self, batch: Sequence[Example], states: States) -> torch.Tensor:
        """(batch, n, 3) for the gap after each character. It is told of tags, but not of words."""
        cues = padded([one.inputs[:, 2:] + _MOST_NAMES * np.arange(4) for one in batch])
        values = self.narrow(padded([states[one.text] for one in batch]).float())
        values = nn.functional.gelu(values + self.cues(cues).sum(2)) * (cues[..., -1:] > 0)
        values = values + self.recurrent(values)[0]
        return self.gap(torch.cat([values, values.roll(-1, 1)], 2))


def break_chances(examples: Sequence[Example], states: States) -> list[np.ndarray]:
    """For each example, (n, 3) the chances of no break, a word's and a phrase's."""
    labelled = [one for one in examples if one.breaks is not None]
    teachers = [_fit(labelled, states, seed) for seed in range(_NETWORKS)]
    chances = [np.zeros(0)] * len(examples)
    with torch.inference_mode():
        for numbers in batches(examples, 4000, 0):
            batch = [examples[number] for number in numbers]
            found = torch.stack([teacher(batch, states).softmax(2) for teacher in teachers]).mean(0)
            for number, own in zip(numbers, found.numpy(), strict=True):
                chances[number] = own[: len(examples[number].text)].copy()
    return chances


def _fit(examples: Sequence[Example], states: States, seed: int) -> Teacher:
    torch.manual_seed(seed)
    teacher = Teacher()
    steps = [b for epoch in range(_EPOCHS) for b in batches(examples, 300, 100 * seed + epoch)]
    optimiser = torch.optim.AdamW(teacher.parameters(), weight_decay=0.1, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 1.5e-3, len(steps), pct_start=0.1)
    for numbers in steps:
        batch = [examples[number] for number in numbers]
        is_gap, labels = padded([e.is_gap for e in batch]), padded([e.breaks for e in batch])
        optimiser.zero_grad()
        nn.functional.cross_entropy(teacher(batch, states)[is_gap], labels[is_gap]).backward()
        optimiser.step()
        schedule.step()
    return teacher.eval()
