"""The teacher of polyphones: a linear model of BERT's states, beside our own linear model."""

from collections.abc import Sequence

import numpy as np
import torch
from torch import nn

from context_data.bert import WIDTH, States
from context_data.examples import IMPOSSIBLE, Example, table

_EPOCHS, _BATCH, _DECAY = 8, 256, 0.3
_SURE = 0.99  # where our own model is so sure, it shows how rare the rare readings are
_SURE_WEIGHT = 0.1
_BERT_SHARE = 0.7


def reading_chances(examples: Sequence[Example], states: States) -> torch.Tensor:
    """(choices, readings) for the choices of all the examples in turn."""
    choices = [choice for one in examples for choice in one.choices]
    numbers: dict[str, int] = {}
    names = table([[numbers.setdefault(n, len(numbers)) for n in c.names] for c in choices], 0)
    inputs = np.array([states[one.text][c.row] for one in examples for c in one.choices])
    values, priors = torch.from_numpy(inputs), table([c.priors for c in choices], IMPOSSIBLE)
    linear = table([choice.linear for choice in choices], IMPOSSIBLE)
    given = torch.tensor([-1 if choice.label is None else choice.label for choice in choices])
    sureness, guesses = linear.softmax(1).max(1)
    weights = torch.where(given >= 0, 1.0, _SURE_WEIGHT * (sureness > _SURE))
    labels = torch.where(given >= 0, given, guesses)

    torch.manual_seed(0)
    vectors = torch.zeros(len(numbers), WIDTH + 1, requires_grad=True)

    def scores(rows: torch.Tensor, dropped: float = 0.0) -> torch.Tensor:
        own = nn.functional.pad(
            nn.functional.dropout(values[rows].float(), dropped), (0, 1), value=4
        )
        chosen = nn.functional.embedding(names[rows], vectors)
        return (chosen @ own[..., None])[..., 0] + priors[rows]

    taught = weights.nonzero()[:, 0]
    steps = [b for _ in range(_EPOCHS) for b in taught[torch.randperm(len(taught))].split(_BATCH)]
    optimiser = torch.optim.AdamW([vectors], weight_decay=_DECAY, eps=1e-4, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 3e-3, len(steps), pct_start=0.1)
    for rows in steps:
        losses = nn.functional.cross_entropy(scores(rows, 0.2), labels[rows], reduction="none")
        optimiser.zero_grad()
        (losses * weights[rows]).mean().backward()
        optimiser.step()
        schedule.step()
    with torch.inference_mode():
        own = torch.cat([scores(rows) for rows in torch.arange(len(choices)).split(_BATCH)])
    return (_BERT_SHARE * own + (1 - _BERT_SHARE) * linear).softmax(1)
