"""Seeded damage to a file, or to one file inside a ZIP archive."""

import io
import re
import zipfile
from collections.abc import Mapping
from random import Random

_NUMBER = re.compile(rb"-?\d+(?:\.\d+)?")
_STRING = re.compile(rb'"[^"\n]{0,60}"')
_WORD = re.compile(rb"</?[\w:]+[^<>]{0,80}>|[\x80-\xff]{3}|\w+|[^\w\s]")
_NUMBERS = "0 -1 1 7 255 65536 1e-320 1e308 1e999 NaN -Infinity 0.5 ² ٣ ① null true [] {}".split()  # noqa: SIM905
_NUMBERS += ["9" * 19, "9" * 400, "9" * 5000]
_STRINGS = ['""', '" "', '"../x"', '"\\u0000"', '"\\ud800"', '"%00"', '"好"', "[[]]", "null", "3"]
_INVISIBLES = "\0\x01\x1a\x1f\r\n\t \x85\xa0\u0301\u200b\u2028\ufeff\ufffc\uffff"
_CHARACTERS = _INVISIBLES + "𠮷😀々〇儿ｰİß<>&\"'\\{}[]()$%#*"
_MAX_BYTES = 100_000


def mutated(data: bytes, random: Random) -> bytes:
    # Changes to values alone get past a strict syntax, to the checks behind it.
    ways = random.choice((range(12), range(12), range(3, 6)))
    for _ in range(random.choice((1, 1, 1, 2, 3, 8))):
        data = _changed(data, random.choice(ways), random)
    return data


def _changed(data: bytes, way: int, random: Random) -> bytes:
    def some(pattern: re.Pattern[bytes]) -> tuple[int, int]:
        return random.choice([m.span() for m in pattern.finditer(data[:5000])] or [(0, 0)])

    start, end = some(_WORD)
    match way:
        case 0:
            start = random.randrange(len(data) + 1)
            end, new = start + random.randrange(3), random.randbytes(random.randrange(3))
        case 1:
            end, new = random.choice((len(data), max(end, some(_WORD)[0]))), b""
        case 2:
            new = b""
        case 3 | 4:
            (start, end), new = some(_NUMBER), random.choice(_NUMBERS).encode()
        case 5:
            (start, end), new = some(_STRING), random.choice(_STRINGS).encode()
        case 6 | 7:
            end, new = start, random.choice(_CHARACTERS).encode()
        case 8 | 9:
            end, new = random.choice((start, end)), data[slice(*some(_WORD))]
        case _:  # repetition finds deep recursion, and work that grows faster than the input
            words = [match.end() for match in _WORD.finditer(data, start, start + 300)] or [end]
            end = words[min(int(random.expovariate(0.3)), len(words) - 1)]
            times = random.choice((2, 3, 10, 100, 1000, 30_000))
            new = data[start:end] * min(
                times, max(1, (_MAX_BYTES - len(data)) // (end - start + 1))
            )
    return data[:start] + new + data[end:]


def mutated_zip(members: Mapping[str, bytes], random: Random) -> bytes:
    name = random.choices(list(members), [min(len(m), 1000) for m in members.values()])[0]
    match random.randrange(12):
        case 0:
            return zipped({other: data for other, data in members.items() if other != name})
        case 1:
            archive = bytearray(zipped(members))
            for _ in range(3):  # the directory is at the end
                archive[-1 - random.randrange(min(len(archive), 800))] = random.randrange(256)
            return bytes(archive)
    return zipped({**members, name: mutated(members[name], random)})


def zipped(members: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 1)
    return buffer.getvalue()
