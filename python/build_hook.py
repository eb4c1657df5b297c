"""Builds the extension modules with Cargo, and puts them into the wheel.

`_serial` needs only Rust and a linker. `_parallel` is added if there is an MPI, and ties the wheel to this machine.
"""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging import tags

# As the feature of PyO3 in Cargo.toml has it.
OLDEST_PYTHON: str = "cp310"
MPI_VARIABLES: tuple[str, ...] = ("MPI", "MPICC", "MPI_LIBS", "MPI_PKG_CONFIG", "CRAY_MPICH_DIR")
HAS_STABLE_ABI: bool = sys.implementation.name == "cpython" and not sysconfig.get_config_var("Py_GIL_DISABLED")


def wants_mpi() -> bool:
    if os.environ.get("MPI") == "none":
        return False
    if any(map(os.environ.get, MPI_VARIABLES)) or os.environ.get("INSTALL_PACKAGES") == "yes":
        return True
    # Some systems have the wrapper without the headers. The scripts for MPI run on Linux only.
    probe = ["mpicc", "-E", "-x", "c", "-"]
    return (
        sys.platform == "linux"
        and shutil.which("mpicc") is not None
        and subprocess.run(probe, input=b"#include <mpi.h>", capture_output=True, check=False).returncode == 0
    )


def wheel_tag(is_portable: bool) -> str:
    """A portable wheel needs no library but this machine's C library, or a later one."""
    own = next(tag for tag in tags.sys_tags() if not (is_portable and tag.platform.startswith("linux_")))
    platform = own.platform if is_portable else sysconfig.get_platform().replace("-", "_").replace(".", "_")
    return f"{OLDEST_PYTHON}-abi3-{platform}" if HAS_STABLE_ABI else f"{own.interpreter}-{own.abi}-{platform}"


def module_suffix() -> str:
    if not HAS_STABLE_ABI:
        return str(sysconfig.get_config_var("EXT_SUFFIX"))
    return ".pyd" if sys.platform == "win32" else ".abi3.so"


class ExtensionHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            sys.exit("error: scajac has no editable installation; use `pip install .`")
        if shutil.which("cargo") is None:
            sys.exit("error: Rust is missing: install it with rustup, then try again")
        # This one comes first, since it is the one that can lack something.
        modules = {"_parallel": self.build_with_mpi()} if wants_mpi() else {}
        build_data["tag"], build_data["pure_python"] = wheel_tag(is_portable=not modules), False
        modules["_serial"] = self.build("_serial", ["cargo"], "python", "")
        for name, library in modules.items():
            build_data["force_include"][library] = f"scajac/{name}{module_suffix()}"

    def build_with_mpi(self) -> str:
        cargo = ["bash", str(Path(self.root, "scripts", "cargo-with-mpi.sh"))]
        library = self.build("_parallel", cargo, "python,mpi", ". MPI=none builds the package without MPI and Matrix")
        loading = [sys.executable, "-c", "import ctypes, sys; ctypes.CDLL(sys.argv[1])", library]
        if subprocess.run(loading, check=False).returncode != 0:
            sys.exit("error: the module for MPI does not load by itself; ScaLAPACK and BLAS must be shared libraries")
        return library

    def build(self, name: str, cargo: Sequence[str], features: str, advice: str) -> str:
        """Returns the path of the library. Both have one name, so each has a folder of its own."""
        folder = Path(self.root, os.environ.get("CARGO_TARGET_DIR", "target"), f"python{name}")
        interpreter = {"PYO3_NO_PYTHON": "1"} if HAS_STABLE_ABI else {"PYO3_PYTHON": sys.executable}
        # pip shows nothing until the end, so it is no place for a password. The script names what is missing.
        environment = {"INSTALL_PACKAGES": "no", **os.environ, **interpreter}
        environment |= {"CARGO_TARGET_DIR": str(folder), "PYO3_BUILD_EXTENSION_MODULE": "1"}
        command = [*cargo, "rustc", "--lib", "--crate-type=cdylib", "--release", "--locked", "--no-default-features"]
        command += [f"--features={features}", "--message-format=json-render-diagnostics"]
        done = subprocess.run(command, cwd=self.root, env=environment, stdout=subprocess.PIPE, check=False)
        if done.returncode != 0:
            sys.exit(f"error: the ScaJAC library could not be built; the cause is given above{advice}")
        made = [message for message in map(json.loads, done.stdout.splitlines()) if "filenames" in message]
        return str(made[-1]["filenames"][0])
