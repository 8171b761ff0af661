"""Feed damaged files to every reader, which must read each or refuse it with one of our errors.

    python scripts/fuzz_readers.py [READER ...] [--cases N] [--first N] [--keep FOLDER]

A case depends only on its reader and number, so `--first NUMBER --cases 1` repeats it. The caps on
time and memory need Linux. The exit status is 1 if any case failed.
"""

import argparse
import os
import resource
import signal
import sys
import tempfile
import traceback
import warnings
from collections import Counter
from pathlib import Path
from random import Random

os.environ["OPENBLAS_NUM_THREADS"] = "1"

from fuzzing.mutating import mutated, mutated_zip, zipped
from fuzzing.readers import READERS

from resources.errors import YiyangError

CASE_CPU_S = 10
MEMORY_BYTES = 2 * 1024**3


class OutOfTime(BaseException):
    """No `except Exception` in a library can swallow it."""


def stop(*_: object) -> None:
    raise OutOfTime


def outcome(name: str, path: Path) -> str:
    """ "read", "refused", or what went wrong and where."""
    signal.setitimer(signal.ITIMER_PROF, CASE_CPU_S)
    try:
        READERS[name].use(path)
    except YiyangError:
        return "refused"
    except (Exception, OutOfTime) as error:
        places = [
            f"{Path(f.filename).name}:{f.lineno}" for f in traceback.extract_tb(error.__traceback__)
        ]
        return f"{type(error).__name__} {str(error)[:80]!r} at {' '.join(places[-4:])}"
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return "read"


def fuzz(name: str, numbers: range, folder: Path, keep: Path | None) -> int:
    suffix, sample, _ = READERS[name]
    (path := folder / f"{name}{suffix}").write_bytes(
        sample if isinstance(sample, bytes) else zipped(sample)
    )
    if (result := outcome(name, path)) != "read":
        sys.exit(f"the undamaged sample of {name} is not read: {result}")
    counts: Counter[str] = Counter()
    for number in numbers:
        random = Random(f"{name} {number}")
        data = mutated(sample, random) if isinstance(sample, bytes) else mutated_zip(sample, random)
        path = folder / f"{name}-{number}{suffix}"  # a new name, as voices are cached by theirs
        path.write_bytes(data)
        result = outcome(name, path)
        path.unlink()
        if result not in ("read", "refused"):
            print(f"{name} {number}: {result}", flush=True)
            result = "failed"
            if keep:
                (keep / path.name).write_bytes(data)
        counts[result] += 1
    print(
        f"{name}: {counts['read']} read, {counts['refused']} refused, {counts['failed']} failed",
        flush=True,
    )
    return counts["failed"]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("readers", nargs="*", metavar="READER", help=" ".join(READERS))
    parser.add_argument("--cases", type=int, default=1000, help="for each reader")
    parser.add_argument("--first", type=int, default=0, help="the first case's number")
    parser.add_argument("--keep", type=Path, help="a folder for the files that fail")
    options = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    signal.signal(signal.SIGPROF, stop)
    warnings.simplefilter("ignore", UserWarning)
    warnings.simplefilter("error", RuntimeWarning)  # numpy's overflows would reach the user
    numbers = range(options.first, options.first + options.cases)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["YIYANG_HOME"] = folder
        failures = [
            fuzz(name, numbers, Path(folder), options.keep) for name in options.readers or READERS
        ]
    sys.exit(any(failures))


if __name__ == "__main__":
    main()
