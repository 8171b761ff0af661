"""The prosody models. Each is a frozen dataclass that follows `prosody.models.base.Model`."""

# Each `--prosody` name, and its class as "module:name".
MODEL_CLASSES = {
    "spc-hmm": "prosody.models.spc_hmm.model:SpcHmm",
}
MODEL_NAMES = tuple(MODEL_CLASSES)
