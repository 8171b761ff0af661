"""The server's defaults and limits. The window reads them too, so nothing heavy is imported."""

DEFAULT_HOST, DEFAULT_PORT = "127.0.0.1", 8421
DEFAULT_VOICE = "tan"
TOKEN_VARIABLE = "YIYANG_TOKEN"

MAX_INPUT_CHARACTERS = 4096  # as OpenAI's
MAX_BODY_BYTES = 4_000_000
MAX_PLAN_BYTES = 16_000_000  # the plan of the longest text fits, with indentation
MAX_AUDIO_S = 2 * 3600  # so does that text at the slowest speed
MAX_REQUESTS = 32  # that are being spoken or waiting their turn
MAX_UPLOAD_S = 20.0
MAX_STALL_S = 300.0  # for a client that takes no more audio, as a paused player does
