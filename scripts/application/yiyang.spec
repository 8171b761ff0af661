# PyInstaller's recipe, which scripts/build_application.py runs where Yiyang is installed.
import sys
from pathlib import Path

from PySide6.QtGui import QImage

sys.path.append(SPECPATH)
import contents
import licences

from resources.paths import SHIPPED
from tts_app import __version__
from tts_app.documents.readers import SUFFIXES

found = Analysis(
    [str(Path(SPECPATH, "entry.py"))],
    hiddenimports=[*contents.own_modules(), "pyworld.pyworld"],
    datas=contents.own_data(),
    excludes=contents.UNUSED_MODULES,
)
binaries, data = contents.needed(found.binaries), contents.needed(found.datas)

notices = Path(workpath, "licences")
licences.gather(
    notices,
    {Path(name).parts[0].partition(".")[0] for name, _, _ in (*found.pure, *binaries)},
    [
        Path(source)
        for _, source, kind in binaries
        if sys.platform == "linux" and kind == "BINARY" and contents.is_from_system(source)
    ],
)

icon = None
if suffix := {"win32": "ico", "darwin": "icns"}.get(sys.platform):
    icon = str(Path(workpath, f"yiyang.{suffix}"))
    if not QImage(str(SHIPPED / "desktop" / "yiyang.svg")).save(icon):
        sys.exit(f"Qt could not write {icon}")

# Windows and macOS tell a program for the desktop from one for the terminal. Linux does not.
names = ["yiyang"] if sys.platform == "linux" else ["yiyang-window", "yiyang"]
code = PYZ(found.pure)
programs = [
    EXE(code, found.scripts, exclude_binaries=True, name=name, console=name == "yiyang", icon=icon)
    for name in names
]
folder = COLLECT(*programs, binaries, data, Tree(notices, "licences"), name="Yiyang")

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="Yiyang.app",
        icon=icon,
        version=__version__,
        bundle_identifier="yiyang",
        info_plist={
            "CFBundleExecutable": "yiyang-window",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            # Without this, macOS ends the program when it first records.
            "NSMicrophoneUsageDescription": "Yiyang records you to show your tones or build a voice.",
            # The Dock takes only these.
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "Document",
                    "CFBundleTypeRole": "Viewer",
                    "LSHandlerRank": "Alternate",
                    "CFBundleTypeExtensions": [suffix[1:] for suffix in SUFFIXES],
                }
            ],
        },
    )
