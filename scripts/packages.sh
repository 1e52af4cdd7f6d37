# shellcheck shell=bash
# The Debian packages that PackLab needs, and how to get them. The other scripts source this file.

# shellcheck disable=SC2034 # The scripts that source this file use them.
{
    build_packages=(g++ cmake ninja-build pkg-config libsqlite3-dev libsqlitecpp-dev libfmt-dev libyaml-cpp-dev
        libcli11-dev nlohmann-json3-dev libxxhash-dev libhwy-dev librandom123-dev libboost-dev curl
        libzip-dev libpugixml-dev libfreexl-dev libutf8proc-dev coinor-libclp-dev)
    test_packages=(catch2 librapidcheck-dev libboost-context-dev sqlite3 python3)
    lint_packages=(git clang-format clang-tidy libomp-dev shellcheck mypy eslint node-typescript)
    # Without these, the tests that need them skip.
    ci_packages=(texlive-latex-recommended texlive-pictures chromium python3-jsonschema python3-yaml python3-openpyxl
        python3-ezdxf dpkg-dev file)
    wheel_packages=(python3-dev python3-venv)
    # Static or all headers, so that a wheel has their code and no file of theirs.
    compiled_in_packages=(libsqlitecpp-dev libcli11-dev nlohmann-json3-dev librandom123-dev libboost-dev)
    arm_packages=(g++-aarch64-linux-gnu)
    slurm_packages=(slurmctld slurmd slurm-client hostname iproute2 util-linux python3)
    fuzz_packages=(clang libclang-rt-dev)
}

is_installed() {
    [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# From Debian 13 and Ubuntu 24.04 on, Catch2 is packaged under another name.
local_name() {
    if [[ $1 == catch2 ]] && apt-cache show libcatch2-dev 2>/dev/null | grep -q '^Package'; then
        echo libcatch2-dev
    else
        echo "$1"
    fi
}

list_packages() {
    echo "PackLab needs these Debian packages, or their equals: $*" >&2
}

is_at_least() {
    [[ $(printf '%s\n' "$2" "$1" | sort --version-sort | head -n 1) == "$2" ]]
}

candidate_version() {
    LC_ALL=C apt-cache policy "$1" 2>/dev/null | sed -n 's/^ *Candidate: \([0-9]*:\)\{0,1\}\([0-9][0-9.]*\).*/\2/p'
}

# Before anything is installed: the CMake on the PATH, or else the one that apt would install, must be new enough.
require_cmake() {
    local least=3.25 version
    if command -v cmake >/dev/null; then
        version=$(cmake --version | sed -n '1s/[^0-9]*\([0-9.]*\).*/\1/p')
    else
        version=$(candidate_version cmake)
        # Without package lists, only the release tells.
        if [[ -z $version ]] && grep -qsx 'VERSION_CODENAME=\(focal\|jammy\|bullseye\)' /etc/os-release; then
            version="3.22 or older"
        fi
    fi
    if [[ -n $version ]] && ! is_at_least "$version" $least; then
        echo "PackLab needs CMake $least or later, and this system has $version. Nothing was installed." >&2
        echo "Debian 12 and Ubuntu 24.04 have all that it needs. Elsewhere, put a newer CMake on the PATH first," \
            "as with \`pip install cmake\`; the libraries must be as new as Debian 12's too." >&2
        return 1
    fi
}

# Spark 4 runs on Java 17 and 21 only. Installs one of them if there is no Java.
require_java() {
    local java=${JAVA_HOME:+$JAVA_HOME/bin/}java version
    if ! command -v "$java" >/dev/null && [[ -z ${JAVA_HOME:-} ]]; then
        version=17
        [[ -z $(candidate_version openjdk-21-jre-headless) ]] || version=21
        install_packages "openjdk-$version-jre-headless" procps || return
    fi
    version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p') || true
    if [[ $version != 17 && $version != 21 ]]; then
        echo "Spark 4 needs Java 17 or 21, and $java is ${version:-missing}. Install one, such as" \
            "openjdk-17-jre-headless, and set JAVA_HOME to it. PySpark was not installed." >&2
        return 1
    fi
}

# Runs an apt-get command, and tries again for up to ten minutes while another program holds one of apt's locks.
when_apt_is_free() {
    local output tries
    for ((tries = 1; ; tries++)); do
        output=$("$@" 2>&1 >/dev/null </dev/null) && return
        if ((tries == 200)) || [[ $output != *"Could not get lock"* ]]; then
            echo "$output" >&2
            return 1
        fi
        ((tries > 1)) || echo "Another program is using apt; waiting for it." >&2
        sleep 3
    done
}

# Installs those of the packages that are missing. Without apt it does nothing: CMake will tell what it cannot find.
install_packages() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        is_installed "$package" || { [[ $package == catch2 ]] && is_installed libcatch2-dev; } || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            list_packages "${missing[@]}"
            echo "Without root or sudo they cannot be installed; trying with what is here." >&2
            return 0
        fi
        as_root=(sudo)
    fi
    echo "Installing with ${as_root[*]:+sudo }apt-get: ${missing[*]}" >&2
    when_apt_is_free "${as_root[@]}" env LC_ALL=C apt-get update -qq ||
        echo "The package lists could not all be updated." >&2
    local names=()
    for package in "${missing[@]}"; do
        names+=("$(local_name "$package")")
    done
    if ! when_apt_is_free "${as_root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "${names[@]}"; then
        list_packages "${names[@]}"
        return 1
    fi
}
