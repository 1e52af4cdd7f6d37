# shellcheck shell=bash
# Local Python environments under .venv/. The other scripts source this file after build.sh.

# shellcheck disable=SC2154 # build.sh sets root.

# The newest Python that is at hand, unless PYTHON names one.
newest_python() {
    local candidate
    for candidate in ${PYTHON:-} python3.{14,13,12} "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.{14,13,12}.*/bin/python python3; do
        if "$candidate" -c 'import ensurepip' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    install_packages python3 python3-venv >&2
    echo python3
}

# make_venv NAME REQUIREMENT...: brings .venv/NAME up to date with these packages from PyPI.
make_venv() {
    local folder=$root/.venv/$1
    shift
    if [[ -x $folder/bin/python && $(cat "$folder/wanted.txt" 2>/dev/null) == "${PYTHON:-} $*" ]]; then
        return
    fi
    echo "Installing into ${folder#"$root"/}: $*" >&2
    "$(newest_python)" -m venv --clear "$folder"
    quietly "$folder/bin/python" -m pip install "$@"
    "$folder/bin/python" -m pip freeze >"$folder/versions.txt"
    echo "${PYTHON:-} $*" >"$folder/wanted.txt"
}
