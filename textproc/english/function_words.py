"""The small words of English, which carry no accent in running speech."""

FUNCTION_WORDS = frozenset(
    """a am an and are as at be been but by can could did do does for from had has have he her him
    his i if in into is it its me must my nor of on or our shall she should so some than that the
    their them there they to us was we were will with would you your i'm i'll i'd i've it's he's
    she's we're we'll we've you're you'll you've they're they'll there's that's""".split()  # noqa: SIM905
)
