"""A backend for PEP 517 and PEP 660 that compiles libagdec, with the standard library alone."""

import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
# An sdist carries the Go module in native/; a checkout has it two levels up.
NATIVE = HERE / "native" if (HERE / "native").is_dir() else HERE.parents[1]
NATIVE_FILES = ("go.mod", "README.md", "include/*.h", "capi/*.*", "gf/**/*.*", "decoder/**/*.go",
                "decoder/**/*.[sh]")

Settings = dict[str, object] | None


def _native(name: str) -> Path:
    if not (NATIVE / name).is_file():
        raise SystemExit("agdec: the Go sources are missing; build from a whole checkout or from an sdist")
    return NATIVE / name


def _version() -> str:
    version: str = re.findall(r'define AGDEC_VERSION "(.*)"', _native("include/agdec.h").read_text("utf-8"))[0]
    return version


def _metadata() -> bytes:
    return "\n".join([
        "Metadata-Version: 2.1",
        "Name: agdec",
        f"Version: {_version()}",
        "Summary: List decoding of algebraic geometry codes",
        "Requires-Python: >=3.10",
        "Provides-Extra: plot",
        'Requires-Dist: matplotlib>=3.5; extra == "plot"',
        "Description-Content-Type: text/markdown",
        "",
        (NATIVE / "README.md").read_text("utf-8"),
    ]).encode()


def _read(root: Path, *patterns: str, prefix: str = "") -> dict[str, bytes]:
    return {prefix + path.relative_to(root).as_posix(): path.read_bytes()
            for pattern in patterns for path in sorted(root.glob(pattern))
            if path.is_file() and not path.name.endswith("_test.go")}


def _package() -> dict[str, bytes]:
    return _read(HERE, "agdec/**/*.py", "agdec/py.typed", "agdec/grc/*.yml")


def _compile(library: Path, *linker_flags: str) -> None:
    """Builds the shared library, and puts GO-LICENSE beside it."""
    go = shutil.which(os.environ.get("GO", "go"))
    if not go:
        raise SystemExit("agdec: building needs the Go compiler, 1.22 or later, and no `go` is on PATH")
    compilers = [os.environ["CC"]] if os.environ.get("CC") else ["cc", "gcc", "clang"]
    compiler = next((name for name in compilers if shutil.which(shlex.split(name)[0])), None)
    if not compiler:
        raise SystemExit(f"agdec: building needs a C compiler, and none of {', '.join(compilers)} is on PATH")
    command = ["sh", str(_native("capi/build.sh")), "c-shared", str(library), *linker_flags]
    environment = dict(os.environ, CC=compiler, GO=os.path.abspath(go))
    if subprocess.run(command, env=environment).returncode:
        raise SystemExit("agdec: the library did not compile; the messages are above")


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        _compile(Path(scratch, "libagdec.so"), "-s")
        return _write_wheel(wheel_directory, {
            **_package(),
            **_read(Path(scratch), "libagdec.so", prefix="agdec/"),
            **_read(Path(scratch), "GO-LICENSE", prefix=f"agdec-{_version()}.dist-info/licenses/"),
        })


def build_editable(wheel_directory: str, config_settings: Settings = None,
                   metadata_directory: str | None = None) -> str:
    """The wheel only points here. The library goes where make puts it, so that make renews it."""
    link = NATIVE / "build/libagdec.so"
    _compile(link.with_name("libagdec.so.0"))
    link.unlink(missing_ok=True)
    link.symlink_to("libagdec.so.0")
    return _write_wheel(wheel_directory, {"agdec.pth": os.fsencode(HERE) + b"\n"})


def _write_wheel(wheel_directory: str, contents: dict[str, bytes]) -> str:
    stem, tag = f"agdec-{_version()}", "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"{stem}.dist-info"
    files = {
        **contents,
        **_read(HERE / "agdec/grc", "*.yml", prefix=f"{stem}.data/data/share/gnuradio/grc/blocks/"),
        f"{info}/METADATA": _metadata(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: agdec\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
        f"{info}/entry_points.txt": b"[console_scripts]\nagdec = agdec._cli:main\n",
    }
    files[f"{info}/RECORD"] = ("".join(_record(*item) for item in files.items()) + f"{info}/RECORD,,\n").encode()
    name = f"{stem}-{tag}.whl"
    Path(wheel_directory).mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    stem = f"agdec-{_version()}"
    files = {**_package(), **_read(HERE, "pyproject.toml", "build_backend.py"),
             **_read(NATIVE, *NATIVE_FILES, prefix="native/"), "PKG-INFO": _metadata()}
    Path(sdist_directory).mkdir(parents=True, exist_ok=True)
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive:
        for path, content in files.items():
            entry = tarfile.TarInfo(f"{stem}/{path}")
            entry.size, entry.mtime = len(content), int((HERE / "pyproject.toml").stat().st_mtime)
            archive.addfile(entry, io.BytesIO(content))
    return f"{stem}.tar.gz"


if __name__ == "__main__":
    folder = NATIVE / "build/dist"
    print(folder / build_sdist(str(folder)))
    print(folder / build_wheel(str(folder)))
