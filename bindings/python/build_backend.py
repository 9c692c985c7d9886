"""A PEP 517 backend that compiles libagdec into the wheel, with the standard library alone."""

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
NATIVE_FILES = ("go.mod", "README.md", "include/*.h", "capi/*.*", "gf/**/*.*", "decoder/**/*.go")

Settings = dict[str, object] | None


def _version() -> str:
    if not (NATIVE / "go.mod").is_file():
        raise SystemExit("agdec: the Go sources are missing; build from a whole checkout or from an sdist")
    version: str = re.findall(r'define AGDEC_VERSION "(.*)"', (NATIVE / "include/agdec.h").read_text("utf-8"))[0]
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


def _compile() -> bytes:
    go = shutil.which(os.environ.get("GO", "go"))
    if not go:
        raise SystemExit("agdec: building needs the Go compiler, 1.22 or later, and no `go` is on PATH")
    compilers = [os.environ["CC"]] if os.environ.get("CC") else ["cc", "gcc", "clang"]
    compiler = next((name for name in compilers if shutil.which(shlex.split(name)[0])), None)
    if not compiler:
        raise SystemExit(f"agdec: building needs a C compiler, and none of {', '.join(compilers)} is on PATH")
    # Go's cache does not see a header outside the package, so its digest goes into the flags.
    header = hashlib.sha256((NATIVE / "include/agdec.h").read_bytes()).hexdigest()[:16]
    environment = dict(os.environ, CGO_ENABLED="1", CC=compiler, GOWORK="off",
                       CGO_CPPFLAGS=f"{os.environ.get('CGO_CPPFLAGS', '')} -DAGDEC_HEADER={header}")
    with tempfile.TemporaryDirectory() as scratch:
        library = Path(scratch, "libagdec.so")
        command = [go, "build", "-trimpath", "-buildvcs=false", "-buildmode=c-shared", "-o", str(library),
                   f"""-ldflags=-s -w -extldflags "'-Wl,--version-script={NATIVE}/capi/exports.map'" """, "./capi"]
        if subprocess.run(command, cwd=NATIVE, env=environment).returncode:
            raise SystemExit("agdec: go build failed; its messages are above")
        return library.read_bytes()


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    stem, tag = f"agdec-{_version()}", "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"{stem}.dist-info"
    files = {
        **_package(),
        "agdec/libagdec.so": _compile(),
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
