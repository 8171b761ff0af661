"""Build the self-contained application for this system, and an archive of it, in dist/.

It needs only Python. Yiyang and PyInstaller go into an environment of their own under build/, so
that nothing else that is installed finds its way into the application.
"""

import platform
import shutil
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WORK, DIST = ROOT / "build" / "application", ROOT / "dist"
SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)


def run(*command: object) -> None:
    if subprocess.run([str(word) for word in command], cwd=WORK).returncode:
        sys.exit("the build failed; see the messages above")


def build() -> Path:
    venv.create(WORK / "environment", with_pip=True, symlinks=SYSTEM != "windows")
    python = WORK / "environment" / ("Scripts" if SYSTEM == "windows" else "bin") / "python"
    run(python, "-m", "pip", "install", "-q", "--disable-pip-version-check", f"{ROOT}[pyinstaller]")
    spec = ROOT / "scripts" / "application" / "yiyang.spec"
    run(python, "-m", "PyInstaller", "--noconfirm", "--distpath", DIST, "--workpath", WORK, spec)
    if SYSTEM == "macos":
        return DIST / "Yiyang.app"  # it is signed, so its licences stay in Contents/Resources
    application = DIST / "Yiyang"
    (application / "_internal" / "licences").rename(application / "licences")
    return application


def archive(application: Path) -> Path:
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    name = DIST / f"yiyang-{version}-{SYSTEM}-{platform.machine().lower()}"
    if SYSTEM == "macos":  # Python's zip would follow the bundle's links, and break its signature
        run("ditto", "-c", "-k", "--keepParent", application, f"{name}.zip")
        return Path(f"{name}.zip")
    form = "zip" if SYSTEM == "windows" else "gztar"
    return Path(shutil.make_archive(str(name), form, DIST, application.name))


def megabytes(path: Path) -> int:
    return round(sum(each.lstat().st_size for each in (path, *path.rglob("*"))) / 1e6)


if __name__ == "__main__":
    folder = build()
    for made in (folder, archive(folder)):
        print(f"{made.relative_to(ROOT)}: {megabytes(made)} MB")
