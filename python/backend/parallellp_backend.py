"""Builds the wheel and the source archive, for pip (PEP 517) and for scripts/pack. It needs no package of its own.

    python3 parallellp_backend.py FOLDER     writes the wheel there
"""

from __future__ import annotations

import base64
import hashlib
import io
import os
import platform
import re
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NAME = "parallellp"
VERSION = re.findall(r"<Version>(.+)</Version>", (ROOT / "Directory.Build.props").read_text(encoding="utf-8"))[0]
DIST_INFO = f"{NAME}-{VERSION}.dist-info"

# These follow scripts/toolchain.sh.
ARCH = os.environ.get("PLP_ARCH") or platform.machine()
LIBRARY = ROOT / "artifacts" / ("" if ARCH == platform.machine() else ARCH) / "library"
OLDEST_GLIBC = 28

METADATA = f"""\
Metadata-Version: 2.4
Name: {NAME}
Version: {VERSION}
Summary: A solver for linear programs, on threads and across MPI ranks, with a stand-in for SciPy's linprog
License-Expression: MIT AND BSL-1.0
License-File: LICENSE
License-File: THIRD-PARTY-NOTICES.md
Classifier: Operating System :: POSIX :: Linux
Classifier: Topic :: Scientific/Engineering :: Mathematics
Classifier: Typing :: Typed
Requires-Python: >=3.10
Requires-Dist: numpy>=1.22
Requires-Dist: scipy>=1.8
Description-Content-Type: text/markdown

"""
WHEEL = f"Wheel-Version: 1.0\nGenerator: {NAME}\nRoot-Is-Purelib: false\n"
ENTRY_POINTS = "[console_scripts]\nplp = parallellp._files:run_plp\n"
SOURCES = (
    "src", "python", "scripts", "integrations", "examples", "docs/python.md", "pyproject.toml", "global.json",
    "Directory.Build.props", "Directory.Packages.props", ".editorconfig", "LICENSE", "README.md",
    "THIRD-PARTY-NOTICES.md",
)
NOT_SOURCES = {"bin", "obj", "__pycache__"}


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    if subprocess.run(["bash", str(ROOT / "scripts/build-library")], stdin=subprocess.DEVNULL).returncode != 0:
        sys.exit("error: the library could not be built, for the reason above")
    package = ROOT / "python" / NAME
    files = {f"{NAME}/{path.name}": path.read_bytes() for path in [*package.glob("*.py"), package / "py.typed"]}
    files[f"{NAME}/_pulp_command.py"] = (ROOT / "integrations/pulp/parallellp.py").read_bytes()
    native = {path.relative_to(LIBRARY): path.read_bytes() for path in LIBRARY.glob("*/**/*") if path.is_file()}
    files |= {f"{NAME}/native/{path}": content for path, content in native.items()}

    tag = f"py3-none-manylinux_2_{max(OLDEST_GLIBC, *map(_glibc_needed, native.values()))}_{ARCH}"
    files[f"{DIST_INFO}/METADATA"] = _metadata()
    files |= {f"{DIST_INFO}/licenses/{path.name}": native[path] for path in native if "licenses" in path.parts}
    files[f"{DIST_INFO}/entry_points.txt"] = ENTRY_POINTS.encode()
    files[f"{DIST_INFO}/WHEEL"] = f"{WHEEL}Tag: {tag}\n".encode()
    files[f"{DIST_INFO}/RECORD"] = _record(files)

    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as wheel:
        for name in sorted(files, key=lambda name: (name.startswith(DIST_INFO), name)):
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if "/bin/" in name else 0o100644) << 16
            wheel.writestr(entry, files[name], zipfile.ZIP_DEFLATED)
    return _save(archive, Path(wheel_directory, f"{NAME}-{VERSION}-{tag}.whl"))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    def sources_only(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        return None if Path(entry.name).name in NOT_SOURCES else entry

    top, archive = f"{NAME}-{VERSION}", io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w:gz", dereference=True) as tar:
        for source in SOURCES:
            tar.add(ROOT / source, f"{top}/{source}", filter=sources_only)
        info = tarfile.TarInfo(f"{top}/PKG-INFO")
        info.size = len(_metadata())
        tar.addfile(info, io.BytesIO(_metadata()))
    return _save(archive, Path(sdist_directory, f"{top}.tar.gz"))


def _metadata() -> bytes:
    return METADATA.encode() + (ROOT / "docs/python.md").read_bytes()


def _glibc_needed(binary: bytes) -> int:
    """The newest version among the symbols that the linker bound, which depends on the glibc that it was given."""
    minors = [int(minor) for minor in re.findall(rb"\0GLIBC_2\.(\d+)", binary)]
    packed_relocations = [36] if b"\0GLIBC_ABI_DT_RELR" in binary else []
    return max(minors + packed_relocations, default=0)


def _record(files: dict[str, bytes]) -> bytes:
    def digest(content: bytes) -> str:
        return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")

    lines = [f"{name},sha256={digest(content)},{len(content)}\n" for name, content in sorted(files.items())]
    return "".join([*lines, f"{DIST_INFO}/RECORD,,\n"]).encode()


def _save(archive: io.BytesIO, path: Path) -> str:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(".partial")
    partial.write_bytes(archive.getvalue())
    return partial.replace(path).name


if __name__ == "__main__":
    build_wheel(sys.argv[1])
