"""Each way to install, tried from outside the checkout and with no package index."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "docs/examples/receiver.c"
CPLUSPLUS = """#include <agdec.h>
#include <iostream>
int main() {
    agdec_code *code = nullptr;
    agdec_code_info info{};
    if (agdec_code_new("klein u=20", nullptr, &code) || agdec_code_get_info(code, &info)) return 1;
    std::cout << info.k;
}
"""
CMAKE = """cmake_minimum_required(VERSION 3.16)
project(user C CXX)
find_package(agdec 0.1 REQUIRED)
add_executable(shared user.cc)
target_link_libraries(shared agdec::agdec)
add_executable(static user.cc)
target_link_libraries(static agdec::static)
"""


class Installation(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.environment = {key: value for key, value in os.environ.items()
                            if key not in ("PYTHONPATH", "AGDEC_LIBRARY", "MAKEFLAGS")}
        self.environment.update(PIP_NO_INDEX="1", PIP_NO_CACHE_DIR="1", GOPROXY="off")

    def call(self, *command, status=0, **variables):
        result = subprocess.run([str(word) for word in command], cwd=self.folder, env={**self.environment, **variables},
                                text=True, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(result.returncode, status, result.stdout)
        return result.stdout

    def test_c_and_cplusplus(self):
        prefix = self.folder / "prefix"
        self.call("make", "-C", ROOT, "install", f"PREFIX={prefix}", f"DESTDIR={self.folder}/stage")
        self.assertFalse(prefix.exists())
        Path(f"{self.folder}/stage{prefix}").rename(prefix)
        self.assertIn("[libagdec.so.0]", self.call("readelf", "-d", prefix / "lib/libagdec.so"))
        (self.folder / "user.cc").write_text(CPLUSPLUS)
        (self.folder / "CMakeLists.txt").write_text(CMAKE)

        def flags(*options):
            return self.call("pkg-config", *options, "agdec", PKG_CONFIG_PATH=str(prefix / "lib/pkgconfig")).split()

        static = [flag.replace("-lagdec", "-l:libagdec.a") for flag in flags("--cflags", "--libs", "--static")]
        for link, path in [(flags("--cflags", "--libs"), str(prefix / "lib")), (static, "")]:
            self.call("cc", "-std=c99", "-pedantic", "-Werror", EXAMPLE, *link, "-o", "c")
            self.call("c++", "-Wall", "-Werror", "user.cc", *link, "-o", "cc")
            self.assertIn("0 frames", self.call("./c", LD_LIBRARY_PATH=path))
            self.assertEqual(self.call("./cc", LD_LIBRARY_PATH=path), "18")
        self.call("cmake", "-S", ".", "-B", "out", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "out")
        self.assertEqual((self.call("out/shared"), self.call("out/static")), ("18", "18"))

    def check_package(self, requirement):
        self.call(sys.executable, "-m", "venv", "--clear", "venv")
        self.call("venv/bin/pip", "install", requirement)
        self.assertIn("[23,18]", self.call("venv/bin/agdec", "info", "klein u=20"))
        package, = self.folder.glob("venv/lib/*/site-packages/agdec")
        self.assertTrue((package / "py.typed").exists() and (package / "libagdec.so").exists())
        self.assertTrue((self.folder / "venv/share/gnuradio/grc/blocks/agdec_frame_decoder.block.yml").exists())

    def test_pip_from_the_checkout(self):
        self.check_package(ROOT / "bindings/python")

    def test_pip_from_git(self):
        self.check_package(f"git+file://{ROOT}#subdirectory=bindings/python")

    def test_wheel_and_sdist(self):
        for archive in self.call(sys.executable, ROOT / "bindings/python/build_backend.py").splitlines():
            self.check_package(shutil.copy(archive, self.folder))

    def test_missing_compilers_are_named(self):
        backend = ROOT / "bindings/python/build_backend.py"
        self.assertIn("needs the Go compiler", self.call(sys.executable, backend, status=1, PATH=str(self.folder)))
        (self.folder / "go").symlink_to(shutil.which("go"))
        self.assertIn("needs a C compiler", self.call(sys.executable, backend, status=1, PATH=str(self.folder)))
