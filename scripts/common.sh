# shellcheck shell=bash
# What the scripts share. Sourcing it changes to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# The CMake package of libzip insists on its tools.
build_packages=(g++ cmake ninja-build ccache libboost1.81-dev nlohmann-json3-dev libexpected-dev libfmt-dev
    libspdlog-dev libcli11-dev libsqlite3-dev libxml2-dev zlib1g-dev libzip-dev zipcmp zipmerge ziptool
    libxlsxwriter-dev libre2-dev)
test_packages=(doctest-dev librapidcheck-dev tshark nmap iproute2 procps strace zip chromium fonts-liberation
    libxml2-utils graphviz python3-openpyxl prometheus busybox clang-19 abigail-tools dpkg-dev file groff-base
    zsh fish python3-can)
# shellcheck disable=SC2034
lint_packages=(git clang-19 clang-format-19 clang-tidy-22 clang-tools-19 shellcheck)

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs those of the named Debian packages that are missing.
install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian. Install what your system calls: $*" >&2
        return
    fi
    local package missing=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    echo "Installing ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

install_node_modules() {
    command -v npm >/dev/null || install_packages nodejs npm
    [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund --ignore-scripts >&2
}

install_for_tests() {
    install_packages "${build_packages[@]}" "${test_packages[@]}"
    install_node_modules
}

folder_of_preset() {
    if [[ $1 == release ]]; then echo build; else echo "build-$1"; fi
}

# build PRESET [TARGET]
build() {
    cmake --build --preset "$1" --parallel "$(nproc)" ${2:+--target "$2"} >&2
}

# configure PRESET [OPTION...]
configure() {
    cmake --preset "$@" --log-level WARNING >/dev/null
}
