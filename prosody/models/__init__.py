"""The prosody models. Each is a frozen dataclass that follows `prosody.models.base.Model`."""

# Each `--prosody` name, and its class as "module:name".
MODEL_CLASSES = {
    "spc-hmm": "prosody.models.spc_hmm.model:SpcHmm",
    "rnn": "prosody.models.rnn:Rnn",
    "markov": "prosody.models.markov:Markov",
    "additive": "prosody.models.additive.model:Additive",
    "layered": "prosody.models.layered.model:Layered",
    "best": "prosody.models.best:Best",
}
MODEL_NAMES = tuple(MODEL_CLASSES)
