# shellcheck shell=bash
# Brings build/ up to date. The other scripts source this file.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"

# Shows a command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        echo "$output" >&2
        return 1
    }
}

# build TARGET TESTS PACKAGE...: TESTS is ON if the target needs the tests configured.
build() (
    local target=$1 tests=$2
    shift 2
    cd "$root" || exit
    mkdir -p build
    # Two commands that start together must not both build.
    if command -v flock >/dev/null; then
        exec 9>build/lock
        flock 9
    fi
    require_cmake || exit
    install_packages "$@" || exit
    if [[ ! -f build/build.ninja ]] || { [[ $tests == ON ]] && ! grep -q '^PACKLAB_TESTS:BOOL=ON' build/CMakeCache.txt; }; then
        echo "Configuring build/" >&2
        quietly cmake --preset default "-DPACKLAB_TESTS=$tests" || {
            list_packages "$@"
            exit 1
        }
    fi
    # This finds new and removed files, after which a dry run tells the truth.
    quietly ninja -C build build.ninja || exit
    if [[ $(ninja -C build -n "$target" 2>&1) != *"no work to do"* ]]; then
        echo "Building $target" >&2
        NINJA_STATUS='[%f/%t, %es] ' cmake --build build --target "$target" </dev/null >&2
    fi
)
