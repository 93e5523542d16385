# shellcheck shell=bash
# What the scripts share: the root of the checkout, and installing what is missing. Source it; it changes no folder.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Build servers would outlive the script, and hold its locks and pipes open.
export MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_CLI_UI_LANGUAGE=en

say() { printf '%s\n' "$*" >&2; }

fail() {
    say "error: $*"
    exit 1
}

has() { command -v "$1" >/dev/null; }

# Fails, without asking, where apt is absent or cannot be run as root without a password.
apt_get() {
    local elevate=()
    has apt-get || return 1
    if ((EUID != 0)); then
        has sudo || return 1
        elevate=(sudo -n)
    fi
    "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 "$@" >&2 </dev/null
}

try_to_install() {
    has apt-get || return 1
    say "Installing $*"
    apt_get update || true # One unreachable source need not stop the others.
    apt_get install -y --no-install-recommends "$@"
}

# How to install the given Debian packages on this system.
install_advice() {
    local package names=()
    if has apt-get; then
        echo "sudo apt-get install $*"
    elif has dnf; then
        for package; do
            case $package in
            libc6-dev) names+=(glibc-devel) ;;
            libicu-dev) names+=(libicu) ;;
            openmpi-bin) names+=(openmpi) ;;
            *) names+=("$package") ;;
            esac
        done
        echo "sudo dnf install ${names[*]}"
        [[ $* != *mpi* ]] || echo "    module load mpi"
    else
        echo "with this system's package manager, what Debian calls $*"
    fi
}

install_packages() {
    try_to_install "$@" || fail "please install what is missing, and try again:
    $(install_advice "$@")"
}

# Installs those of the given Debian packages that are missing.
need_packages() {
    local package missing=()
    if ! has dpkg-query; then
        say "This is not Debian, so the equivalents of these packages are taken to be installed: $*"
        return
    fi
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]} == 0)) || install_packages "${missing[@]}"
}

has_sdk() { has dotnet && [[ $'\n'$(dotnet --list-sdks) == *$'\n'10.* ]]; }

find_sdk() {
    has_sdk && return
    if [[ -x ${HOME-}/.dotnet/dotnet ]]; then
        export DOTNET_ROOT=$HOME/.dotnet PATH=$HOME/.dotnet:$PATH
        has_sdk && return
    fi
    try_to_install dotnet-sdk-10.0 && has_sdk && return
    fail "the .NET 10 SDK is missing, and could not be installed. This puts it in ~/.dotnet, where it will be found:
    $(install_advice curl ca-certificates)
    curl -fsSL https://dot.net/v1/dotnet-install.sh | bash -s -- --channel 10.0"
}

# An SDK that was unpacked by hand does not start without ICU, and fetches no package without the root certificates.
need_sdk() {
    find_sdk
    { dotnet --version; } &>/dev/null || install_packages libicu-dev
    ! has dpkg-query || need_packages ca-certificates
}

need_micromamba() {
    has micromamba || fail "this needs micromamba, to install packages from conda-forge: see mamba.readthedocs.io"
}

# Makes a new environment of conda-forge's packages in the given folder.
conda_environment() {
    local folder=$1
    shift
    need_micromamba
    rm -rf "$folder"
    micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "$@" >&2 && return
    say "micromamba could not install $*"
    return 1
}

# A hash of all that decides a native build: the sources, the given script, and a text that describes the target.
fingerprint() {
    local script=$1 target=$2
    (
        cd "$root" || exit
        echo "$target"
        find src examples/*.lp examples/orchard.* Directory.*.props global.json LICENSE THIRD-PARTY-NOTICES.md \
            scripts/toolchain.sh "$script" \( -name bin -o -name obj \) -prune -o -type f -print0 |
            LC_ALL=C sort -z | xargs -0 sha256sum
    ) | sha256sum
}

# Whether two ranks under the given launcher find each other. Ubuntu 24.04's mpich gives each a world of its own.
launcher_works() {
    "$@" -n 2 "$root/artifacts/plp" generate grid --size 2 -o - &>/dev/null </dev/null
}

# Sets the array `launcher` to the given mpiexec. Open MPI's would refuse root, and more ranks than cores, and would
# leave each rank one core.
use_launcher() {
    launcher=("$1")
    if [[ $("$1" --version 2>&1) =~ Open\ ?(MPI|RTE) ]]; then
        launcher+=(--oversubscribe --bind-to none)
        ((EUID != 0)) || launcher+=(--allow-run-as-root)
    fi
}

# Sets `launcher` to the first that works. It installs MPICH if there is none, and Open MPI if none works.
choose_launcher() {
    local program
    has mpiexec.mpich || has mpiexec || install_packages mpich
    for program in mpiexec.mpich mpiexec mpiexec.openmpi; do
        has $program || continue
        use_launcher $program
        launcher_works "${launcher[@]}" && return
        say "Ranks do not start, or do not find each other, under $program."
    done
    # Where Open MPI is there already, the solve itself will say what is wrong.
    has mpiexec.openmpi && return
    install_packages openmpi-bin
    use_launcher mpiexec.openmpi
}

test_results=$root/artifacts/test-results

# How many tests of the last scripts/test had this outcome: Passed, Failed or NotExecuted.
count_tests() {
    { grep -rhs --include '*.trx' "<UnitTestResult .* outcome=\"$1\"" "$test_results" || true; } | wc -l
}
