"""How to get a missing system part, in the words of this machine's own system."""

import shutil
import sys

_QT_ON_DEBIAN = (
    "libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 libxkbcommon-x11-0 libxcb-cursor0 "
    "libxcb-icccm4 libxcb-keysyms1 libxcb-shape0"
)
_XCB = "xcb-util-cursor xcb-util-wm xcb-util-keysyms"
_PACKAGES_BY_INSTALLER = {
    "apt install": {
        "qt": _QT_ON_DEBIAN,
        "font": "fonts-wqy-microhei",
        "portaudio": "libportaudio2",
        "compiler": "g++ python3-dev",
    },
    "dnf install": {
        "qt": f"mesa-libEGL mesa-libGL fontconfig libxkbcommon-x11 {_XCB}",
        "font": "google-noto-sans-cjk-fonts",
        "portaudio": "portaudio",
        "compiler": "gcc-c++ python3-devel",
    },
    "pacman -S": {
        "qt": f"libglvnd fontconfig libxkbcommon-x11 {_XCB}",
        "font": "wqy-microhei",
        "portaudio": "portaudio",
        "compiler": "gcc",
    },
}
_ON_ANY_LINUX = {
    "qt": "install EGL, OpenGL, fontconfig, xkbcommon-x11 and xcb's cursor, wm and keysyms",
    "font": "install one, such as Noto Sans CJK",
    "portaudio": "install PortAudio",
    "compiler": "install a C++ compiler and Python's headers",
}
_VISUAL_CPP = "install Microsoft's Visual C++ Redistributable"
_BY_SYSTEM = {
    "win32": {
        "qt": _VISUAL_CPP,
        "font": "add Chinese under Settings > Time & language",
        "portaudio": "install Yiyang again",
        "compiler": f"{_VISUAL_CPP} and use 64-bit Python 3.11 to 3.13",
    },
    "darwin": {
        "qt": "update macOS, or install Yiyang again",
        "font": "enable PingFang in Font Book",
        "portaudio": "install Yiyang again",
        "compiler": "run: xcode-select --install",
    },
}


def remedy(part: str) -> str:
    """`part` is "qt", "font", "portaudio" or "compiler", which is what pyworld needs."""
    if sys.platform in _BY_SYSTEM:
        return _BY_SYSTEM[sys.platform][part]
    for installer, packages in _PACKAGES_BY_INSTALLER.items():
        if shutil.which(installer.split()[0]):
            return f"run: {installer} {packages[part]}"
    return _ON_ANY_LINUX[part]
