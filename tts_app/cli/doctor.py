"""`yiyang doctor`, which checks what the window and playback need, and `yiyang desktop`."""

import argparse
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from resources.errors import InputError, YiyangError
from resources.files import make_folder, write_text
from resources.paths import SHIPPED, user_folder
from resources.system.process import is_frozen, own_command
from synthesis import vocoder
from synthesis.renderers import usable_renderer
from synthesis.voice import SAMPLE_RATE_HZ
from tts_app.api import synthesize
from tts_app.audio.devices import PortAudioMissingError, open_stream, output_names
from tts_app.cli.console.terminal import show
from tts_app.cli.remedies import remedy
from tts_app.settings import Settings


class Finding(NamedTuple):
    topic: str
    is_fine: bool
    detail: str


def add_commands(commands: Any) -> None:
    doctor = commands.add_parser("doctor", help="check sound, fonts, Qt and the input method")
    doctor.add_argument("--probe-qt", action="store_true", help=argparse.SUPPRESS)
    doctor.set_defaults(run=_doctor)
    desktop = commands.add_parser("desktop", help="add Yiyang to a Linux desktop's menu")
    desktop.set_defaults(run=_add_desktop_entry)


def display_problem() -> str | None:
    """Qt aborts the process when it finds no screen, so this is asked first."""
    variables = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, variables)):
        return "there is no screen for the window; start it from a desktop, or use 'yiyang say'"
    return None


def _doctor(options: argparse.Namespace) -> None:
    if options.probe_qt:
        from tts_app.window.probe import describe_qt

        show(describe_qt())
        return
    findings = [_speech(), *_vocoder(), _sound(), *_window(), _input_method()]
    for topic, is_fine, detail in findings:
        show(f"{'ok     ' if is_fine else 'PROBLEM'} {topic}: {detail}")
    show(f"Your dictionary, styles and voices are in {user_folder()}")
    if problems := [finding.topic for finding in findings if not finding.is_fine]:
        raise YiyangError("doctor_found_problems", topics=", ".join(problems))


def _speech() -> Finding:
    settings = Settings(renderer=usable_renderer("world"))
    try:
        length_s = len(synthesize("你好", settings)) / SAMPLE_RATE_HZ
    except YiyangError as error:
        return Finding("speech", False, str(error))
    return Finding("speech", True, f"made {length_s:.1f} s of audio")


def _vocoder() -> Iterator[Finding]:
    if vocoder.load_failure:
        loss = "the renderer hnm speaks instead, and no voice can be built"
        advice = f"{remedy('compiler')}, and then: pip install --force-reinstall pyworld"
        advice = "install Yiyang again" if is_frozen() else advice
        detail = f"it will not load ({vocoder.load_failure}), so {loss}; {advice}"
        yield Finding("pyworld", False, detail)


def _sound() -> Finding:
    try:
        with open_stream("output", None, SAMPLE_RATE_HZ):
            return Finding("sound", True, "devices: " + ", ".join(output_names()))
    except PortAudioMissingError as error:
        return Finding("sound", False, f"{error.__cause__}; {remedy('portaudio')}")
    except YiyangError as error:
        return Finding("sound", False, str(error))


def _window() -> Iterator[Finding]:
    """Qt is tried in another process, which it may abort."""
    problem = display_problem()
    environment = os.environ | ({"QT_QPA_PLATFORM": "offscreen"} if problem else {})
    probe = subprocess.run(
        own_command("doctor", "--probe-qt"),
        env=environment,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if probe.returncode:
        lines = probe.stderr.strip().splitlines() or ["no message"]
        cause = next((line for line in lines if line.startswith("ImportError")), lines[0])
        advice = f"check the screen, and {remedy('qt')}"
        yield Finding("Qt", False, f"it cannot start ({cause}); {advice}")
        return
    version, font = [*probe.stdout.split("\n"), ""][:2]
    yield Finding("Qt", not problem, problem or version)
    advice = f"none has Chinese characters; {remedy('font')}"
    yield Finding("fonts", bool(font), font or advice)


def _input_method() -> Finding:
    if sys.platform != "linux":
        return Finding("input method", True, "the system's own")
    module = os.environ.get("QT_IM_MODULE", "")
    wanted = module or os.environ.get("XMODIFIERS", "").removeprefix("@im=")
    if "fcitx" in wanted:
        note = "Fcitx, through its IBus front end; if typing fails, enable that add-on in Fcitx"
        return Finding("input method", True, note)
    if "ibus" in wanted or (not module and os.environ.get("WAYLAND_DISPLAY")):
        return Finding("input method", True, wanted or "Wayland's own")
    advice = "to type Chinese, install ibus-libpinyin and set QT_IM_MODULE=ibus; pasting works"
    return Finding("input method", False, f"{wanted or 'none'} is set; {advice}")


def _add_desktop_entry(options: argparse.Namespace) -> None:
    if sys.platform != "linux":
        raise InputError("desktop_entry_needs_linux")
    import platformdirs

    path = platformdirs.user_data_path() / "applications" / "yiyang.desktop"
    # Exec is unescaped twice: as a value of the file, and then as a quoted argument.
    program, *arguments = own_command()
    program = program.replace("\\", "\\" * 4).replace("%", "%%")
    program = "".join("\\\\" + c if c in '"`$' else c for c in program)
    template = (SHIPPED / "desktop" / "yiyang.desktop").read_text("utf-8")
    entry = template.replace("Exec=yiyang", " ".join([f'Exec="{program}"', *arguments]))
    make_folder(path.parent)
    write_text(path, entry.replace("Icon=yiyang", f"Icon={Path(SHIPPED, 'desktop', 'yiyang.svg')}"))
    show(str(path))
