# shellcheck shell=bash disable=SC2034,SC2154
# The machine that a native build is for, and the tools that make it. Source it after common.sh.
#
#     PLP_ARCH       x86_64 or aarch64, by default this machine's. A build for the other goes to artifacts/ARCH.
#     PLP_SYSROOT    the folder whose glibc is linked against, or / for this system's. By default it is conda-forge's
#                    glibc 2.28 where micromamba is installed, and otherwise this system's.
#     CC             the C compiler that links.

arch=${PLP_ARCH:-$(uname -m)}
case $arch in
x86_64) runtime=linux-x64 debian_arch=amd64 baseline=x86-64-v3 ;;
aarch64) runtime=linux-arm64 debian_arch=arm64 baseline=armv8-a ;;
*) fail "native builds are for x86_64 and aarch64, and not for $arch" ;;
esac

is_cross() { [[ $arch != "$(uname -m)" ]]; }

artifacts=$root/artifacts
! is_cross || artifacts+=/$arch

# That of RHEL 8. What is linked against it runs on every later glibc.
old_glibc=2.28
old_system=$root/artifacts/glibc-$old_glibc-$arch
old_sysroot=$old_system/$arch-conda-linux-gnu/sysroot
if [[ -n ${PLP_SYSROOT-} ]]; then
    sysroot=$(cd "$PLP_SYSROOT" && pwd) || fail "PLP_SYSROOT must be a folder"
elif has micromamba; then
    sysroot=$old_sysroot
else
    sysroot=/
fi

# What a build is for, as a text for its fingerprint.
describe_target() {
    case $sysroot in
    /) echo "$arch $(getconf GNU_LIBC_VERSION 2>/dev/null)" ;;
    "$old_sysroot") echo "$arch glibc $old_glibc" ;;
    *) echo "$arch $sysroot" ;;
    esac
}

need_old_glibc() {
    [[ -f $old_system/complete ]] && return
    say "Fetching glibc $old_glibc for $arch from conda-forge"
    conda_environment "$old_system" "sysroot_linux-${arch/x86_64/64}=$old_glibc" ||
        fail "glibc $old_glibc could not be fetched. To link against this system's, set PLP_SYSROOT=/"
    touch "$old_system/complete"
}

# Sets `cc`, the array `cc_flags`, and `objcopy`.
need_toolchain() {
    need_sdk
    if [[ -n ${CC-} ]]; then
        cc=$CC
    elif is_cross; then
        cc=$arch-linux-gnu-gcc
        need_packages "gcc-${arch/_/-}-linux-gnu" "libc6-dev-$debian_arch-cross"
    else
        cc=cc
        { has cc && has objcopy && [[ -f /usr/include/stdio.h ]]; } || install_packages gcc libc6-dev binutils
    fi
    objcopy=$("$cc" -print-prog-name=objcopy)

    cc_flags=(-O2)
    [[ $sysroot != "$old_sysroot" ]] || need_old_glibc
    # Debian's compilers look in their own folders first, even when they are given a sysroot.
    [[ $sysroot == / ]] || cc_flags+=(
        --sysroot="$sysroot" -isystem "$sysroot/usr/include" -B"$sysroot/usr/lib64" -L"$sysroot/usr/lib64")
}

# Compiles a project ahead of time for an instruction set, into a folder.
publish() {
    local project=$1 instruction_set=$2 folder=$3 work=$artifacts/native
    # The SDK does not link again when only the sysroot has changed.
    rm -rf "$work"/bin/*/*/native
    ToolchainFlags=$(printf '"%s" ' "${cc_flags[@]}") dotnet publish "$project" --configuration Release \
        --runtime "$runtime" --artifacts-path "$work" --output "$folder" --verbosity quiet -p:Native=true \
        -p:IlcInstructionSet="${instruction_set//,/%2C}" -p:CppCompilerAndLinker="$cc" -p:ObjCopyName="$objcopy" >&2
}
