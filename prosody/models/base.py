"""What every prosody model offers."""

import pkgutil
from dataclasses import dataclass
from typing import Protocol, Self

from prosody.arrays import Floats
from prosody.context import Context
from prosody.examples import Examples
from prosody.models import MODEL_CLASSES
from prosody.plan import Choice
from prosody.settings import ProsodySettings


@dataclass(frozen=True)
class Generated:
    """One row for each syllable. What a model leaves out comes from the style's networks."""

    log_f0: Floats  # (n, 16) against the speaker's level
    choices: tuple[Choice, ...] | None = None
    duration_s: Floats | None = None
    loudness_db: Floats | None = None


class Model(Protocol):
    @classmethod
    def train(cls, examples: Examples) -> Self: ...

    def generate(self, context: Context, settings: ProsodySettings) -> Generated: ...


def model_class(name: str) -> type[Model]:
    found: type[Model] = pkgutil.resolve_name(MODEL_CLASSES[name])
    return found
