# Sourced by the shell scripts beside it: installs what is missing, and says what that is.

root="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
python="${PYTHON:-python3}"
environment="$root/.venv"

# PortAudio, a Chinese font, and the libraries that Qt's wheel expects of the system.
app_packages=(
    libportaudio2 libasound2-plugins fonts-wqy-microhei libegl1 libgl1 libglib2.0-0 libdbus-1-3
    libfontconfig1 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0
)

say() { echo "setup: $*" >&2; }

is_installed() {
    # Debian 13 added t64 to some libraries' names.
    dpkg-query -W -f='${Status}\n' "$1" "${1}t64" 2>/dev/null | grep -q 'ok installed'
}

install_system_packages() {
    local wanted=("$@") missing=() as_root=()
    if [ "$(uname)" = Darwin ]; then
        xcode-select -p >/dev/null 2>&1 && return 0
        say "pyworld is built from source, which needs Apple's compiler; run: xcode-select --install"
        exit 2
    fi
    command -v apt-get >/dev/null || return 0  # elsewhere, 'yiyang doctor' names what is missing
    # pyworld is built from source, in a virtual environment.
    command -v c++ >/dev/null || wanted+=(g++)
    "$python" -c 'import ensurepip' 2>/dev/null || wanted+=(python3-venv)
    [ -f "$("$python" -c 'import sysconfig; print(sysconfig.get_path("include"))')/Python.h" ] ||
        wanted+=(python3-dev)
    for package in "${wanted[@]}"; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    say "installing the system packages ${missing[*]}"
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2 </dev/null
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# The argument is "app", or the extras in pyproject.toml to add to it, with commas between.
install_python_packages() {
    local stamp="$environment/installed-$1" extras=""
    [ "$1" = app ] || extras="[$1]"
    [ "$(cat "$stamp" 2>/dev/null)" != "$root $(cksum <"$root/pyproject.toml")" ] || return 0
    say "installing Yiyang$extras and the Python packages in pyproject.toml into $environment"
    "$python" -m venv "$environment"
    "$environment/bin/python" -m pip install --quiet --disable-pip-version-check \
        --editable "$root$extras" >&2 </dev/null
    # Python 3.11 reads this link to the checkout in the locale's encoding, and cannot start if a
    # Chinese folder name does not fit it. A relative link is ASCII.
    for link in "$environment"/lib/*/site-packages/*yiyang*.pth; do
        [ ! -f "$link" ] || echo ../../../.. >"$link"
    done
    # pip compiles every package but this one, whose files stay where they are.
    (cd "$root" && "$environment/bin/python" -m compileall -q resources textproc prosody synthesis tts_app)
    echo "$root $(cksum <"$root/pyproject.toml")" >"$stamp"
}

if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
    say "Yiyang needs Python 3.11 or later; install it, or set PYTHON to its path"
    exit 2
fi
