# shellcheck shell=bash
# The Debian packages that the scripts need, and how to get those that are missing.

# shellcheck disable=SC2034
build_packages=(cmake make g++ pkg-config libgmp-dev libjansson-dev libmicrohttpd-dev
    libdragonbox-dev libfast-float-dev)
# shellcheck disable=SC2034
test_packages=(libcmocka-dev libcurl4-openssl-dev curl python3)
# shellcheck disable=SC2034
peer_packages=(libsisl-dev libocct-modeling-algorithms-dev libtbb-dev libeigen3-dev libgsl-dev)

# Installs the missing ones among these packages, and says so first.
need_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This needs your system's equivalents of these Debian packages: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing with apt-get: ${missing[*]}" >&2
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

processors=$(getconf _NPROCESSORS_ONLN)
