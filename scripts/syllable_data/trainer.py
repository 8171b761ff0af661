"""The syllable network in PyTorch, and its training."""

from collections.abc import Iterator, Sequence

import numpy as np
import torch
from torch import nn

from prosody.recognition.bands import BANDS
from prosody.recognition.network import DILATIONS, FINAL_SOUNDS, STRIDES, Weights, sounds_of
from syllable_data.examples import not_speech, recorded, spoken
from syllable_data.recordings import Recording

_PATCH_CHANNELS, _WIDTH = (24, 32), 176
_BATCH, _BATCHES_SORTED = 32, 8
_NOT_SPEECH = 0.03


class Network(nn.Module):
    """The same layers as `sound_logs`, with a normalisation after each that `weights` folds in."""

    def __init__(self) -> None:
        super().__init__()
        first, second = _PATCH_CHANNELS
        layers = {
            "patch-0": nn.Conv2d(1, first, (5, 5), STRIDES[0], 2),
            "patch-1": nn.Conv2d(first, second, (3, 3), STRIDES[1], 1),
            "merge": nn.Conv1d(second * BANDS // 4, _WIDTH, 1),
        }
        for number, dilation in enumerate(DILATIONS):
            layers[f"context-{number}"] = nn.Conv1d(_WIDTH, _WIDTH, 3, 1, dilation, dilation)
        norms = {nn.Conv1d: nn.BatchNorm1d, nn.Conv2d: nn.BatchNorm2d}
        self.layers = nn.ModuleDict(
            {
                name: nn.Sequential(layer, norms[type(layer)](layer.out_channels), nn.ReLU())
                for name, layer in layers.items()
            }
        )
        self.sounds = nn.Conv1d(_WIDTH, FINAL_SOUNDS.stop, 1)

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        """(steps, batch, sounds) from (batch, t, 40)."""
        patches = inputs[:, None].contiguous(memory_format=torch.channels_last)
        patches = self.layers["patch-1"](self.layers["patch-0"](patches))
        values = self.layers["merge"](patches.permute(0, 3, 1, 2).flatten(1, 2))
        for number in range(len(DILATIONS)):
            values = values + self.layers[f"context-{number}"](values)
        return self.sounds(values).permute(2, 0, 1).log_softmax(2)

    def weights(self) -> Weights:
        self.eval()
        fused = {name: nn.utils.fuse_conv_bn_eval(*one[:2]) for name, one in self.layers.items()}
        return {
            name + suffix: values.detach().numpy().astype(np.float16)
            for name, layer in {**fused, "sounds": self.sounds}.items()
            for suffix, values in (("", layer.weight), ("-bias", layer.bias))
        }


def fit(speakers: Sequence[Sequence[Recording]], steps: int) -> Weights:
    torch.manual_seed(0)
    network = Network()
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.1, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 3e-3, steps, pct_start=0.08)
    losses = []
    for step, (inputs, labels) in zip(range(1, steps + 1), _batches(speakers), strict=False):
        logs = network(torch.from_numpy(inputs))
        targets = torch.tensor([sound for label in labels for sound in label])
        lengths = [len(logs)] * _BATCH, [len(label) for label in labels]
        loss = nn.functional.ctc_loss(logs, targets, *lengths, reduction="sum", zero_infinity=True)
        optimiser.zero_grad()
        (loss / _BATCH).backward()
        nn.utils.clip_grad_norm_(network.parameters(), 10)
        optimiser.step()
        schedule.step()
        losses.append(loss.item() / len(targets))
        if step % 200 == 0:
            print(f"step {step}: {np.mean(losses[-200:]):.3f} for each sound", flush=True)
    return network.weights()


def _batches(speakers: Sequence[Sequence[Recording]]) -> Iterator[tuple[np.ndarray, list]]:
    """Examples of like length together. A speaker's share grows with the root of their speech."""
    random = np.random.default_rng(0)
    shares = np.sqrt([sum(len(one.bases) for one in speaker) for speaker in speakers])
    while True:
        examples = []
        for number in random.choice(
            len(speakers), _BATCH * _BATCHES_SORTED, p=shares / shares.sum()
        ):
            recording = speakers[number][random.integers(len(speakers[number]))]
            if random.random() < _NOT_SPEECH:
                examples.append((not_speech(random), []))
            else:
                examples.append(spoken(recording, random.choice([1, 2, 2, 3, 4, 5]), random))
        examples.sort(key=lambda example: len(example[0]))
        for first in random.permutation(_BATCHES_SORTED) * _BATCH:
            batch = examples[first : first + _BATCH]
            # Few distinct lengths let PyTorch reuse its plans.
            frames = (len(batch[-1][0]) + random.integers(4, 24)) // 12 * 12 + 12
            inputs = np.array([recorded(bands, frames, random) for bands, _ in batch])
            yield inputs, [[s for base in bases for s in sounds_of(base)] for _, bases in batch]
