"""Gathering the licence of everything in the application."""

import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from resources.paths import SHIPPED

_NOTICE = re.compile(r"licen[cs]e|copying|notice|\.spdx$|/METADATA$", re.IGNORECASE)
_INTRODUCTION = """\
Yiyang's code is under the MIT licence. Its voices, models and word lists have licences of their
own, which the SOURCES.md files under yiyang/ give.

Each folder here holds the notices of one part. Its METADATA file names the authors and where the
source code is. Some, such as Qt, libsndfile and libsoxr, are under the LGPL. They are unchanged,
and you may replace them: swap the library's file, or build the application from Yiyang's source.
Qt's source code is at https://download.qt.io/official_releases/.

"""


def gather(folder: Path, top_names: set[str], system_libraries: list[Path]) -> None:
    """`top_names` are those of the packages and modules that the application holds."""
    shutil.rmtree(folder, ignore_errors=True)
    owners = metadata.packages_distributions()
    # PyInstaller's own code starts the application.
    names = {owner for name in top_names for owner in owners.get(name, ())} | {"pyinstaller"}
    lines = [_gather_package(folder, name) for name in sorted(names, key=str.lower)]
    lines.append(_gather_python(folder))
    lines += sorted({_gather_library(folder, path) for path in system_libraries} - {""})
    for path in (*SHIPPED.glob("*/SOURCES.md"), *SHIPPED.glob("*/*GPL*"), *SHIPPED.glob("*/LIC*")):
        _copy(path, folder / "yiyang" / path.relative_to(SHIPPED))
    for path in SHIPPED.glob("voices/*GPL-3.txt"):  # Qt's wheel comes without them
        _copy(path, folder / "PySide6_Essentials" / path.name)
    for path in Path(__file__).with_name("notices").glob("*.txt"):  # as do these packages
        _copy(path, folder / path.stem / "NOTICE.txt")
    (folder / "README.txt").write_text(_INTRODUCTION + "\n".join(lines) + "\n", "utf-8")


def _gather_package(folder: Path, name: str) -> str:
    package = metadata.distribution(name)
    for file in package.files:
        if _NOTICE.search(file.as_posix()) and file.suffix not in (".py", ".pyc"):
            inside = file.parts[file.parts[0].endswith("-info") :]
            _copy(Path(file.locate()), folder.joinpath(name, *inside))
    licence = package.metadata.get("License-Expression") or package.metadata.get("License") or ""
    return f"{name} {package.version}: {licence if 0 < len(licence) < 90 else 'see its folder'}"


def _gather_python(folder: Path) -> str:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    notices = [path for place in places for path in place.glob("LICENSE*.txt")]
    _copy(notices[0], folder / "Python" / "LICENSE.txt")
    return f"Python {sys.version.split()[0]}: PSF-2.0"


def _gather_library(folder: Path, library: Path) -> str:
    """One that Linux provided. Only Debian's family keeps the notices in a known place."""
    if library.name.startswith("libpython"):
        return ""
    if not shutil.which("dpkg-query"):
        sys.exit(f"cannot find the licence of {library}; build on Debian or Ubuntu")
    question = ["dpkg-query", "--search", f"*/{library.resolve().name}"]
    package = subprocess.check_output(question, text=True).partition(":")[0]
    notice = Path("/usr/share/doc", package, "copyright")
    _copy(notice, folder / package / "copyright")
    for name in re.findall(r"common-licenses/([\w.-]*\w)", notice.read_text("utf-8")):
        _copy(Path("/usr/share/common-licenses", name), folder / package / name)
    return f"{package}: see its folder"


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
