# shellcheck shell=bash
# The Debian packages that the scripts need, and how to get those that are missing.

# shellcheck disable=SC2034
build_packages=(cmake make g++ pkg-config libgmp-dev libjansson-dev libmicrohttpd-dev
    libdragonbox-dev libexpat1-dev libfast-float-dev)
# shellcheck disable=SC2034
test_packages=(libcmocka-dev libcurl4-openssl-dev curl jq python3)
# shellcheck disable=SC2034
peer_packages=(libsisl-dev libocct-modeling-algorithms-dev libocct-modeling-data-dev libtbb-dev
    libeigen3-dev libgsl-dev)
# shellcheck disable=SC2034
wasm_packages=(cmake make clang-19 lld-19 wasi-libc libclang-rt-19-dev-wasm32 libc++-19-dev-wasm32
    libc++abi-19-dev-wasm32 libdragonbox-dev libfast-float-dev)

# The systems on which the build and the tests are known to pass, as ID-VERSION_ID of os-release.
tested_systems=(debian-12 debian-13)

# Prints this system's ID-VERSION_ID, such as ubuntu-22.04.
system_name() (
    # shellcheck source=/dev/null
    [ ! -r /etc/os-release ] || . /etc/os-release
    echo "${ID:-$(uname -s)}${VERSION_ID:+-$VERSION_ID}"
)

warn_if_untested() {
    local system
    system=$(system_name)
    [[ " ${tested_systems[*]} " != *" $system "* ]] || return 0
    echo "This system is $system, and splined is tested only on: ${tested_systems[*]}." >&2
    if [ "$system" = ubuntu-22.04 ]; then
        echo "It has no libfast-float-dev, and the tests need libcurl 7.83 or later." >&2
    fi
}

# Fails if apt has no version of some of these packages to install, and names those.
check_available() {
    local package absent=()
    for package in "$@"; do
        [[ $(LC_ALL=C apt-cache policy "$package") =~ Candidate:\ [0-9] ]] || absent+=("$package")
    done
    [ ${#absent[@]} -gt 0 ] || return 0
    echo "$(system_name) has no package of: ${absent[*]}. Nothing was installed." >&2
    echo "Use a tested system or docker/Dockerfile, or install them yourself and run CMake." >&2
    return 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

update_package_lists() {
    as_root apt-get update -qq >&2
}

# Installs the missing ones among these packages, and says so first.
need_packages() {
    warn_if_untested
    if ! command -v apt-get >/dev/null; then
        echo "This needs your system's equivalents of these Debian packages: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing with apt-get: ${missing[*]}" >&2
    update_package_lists
    check_available "${missing[@]}" || return
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

processors=$(getconf _NPROCESSORS_ONLN)
