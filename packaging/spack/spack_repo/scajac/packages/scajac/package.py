"""Spack's recipe, for the git checkout that holds it."""

from pathlib import Path

from spack.package import EnvironmentModifications, conflicts, depends_on, license, version
from spack_repo.builtin.build_systems.makefile import MakefilePackage

# Those that have a variant with 64-bit integers.
WIDE_INTEGER_PROVIDERS: tuple[str, ...] = (
    "acfl",
    "amdblis",
    "amdlibflame",
    "amdscalapack",
    "armpl-gcc",
    "blis",
    "essl",
    "intel-oneapi-mkl",
    "intel-oneapi-mpi",
    "nvpl-blas",
    "nvpl-lapack",
    "nvpl-scalapack",
    "openblas",
)


class Scajac(MakefilePackage):  # type: ignore[misc]  # Spack's types are not installed for mypy.
    """Distributed Hermitian eigensolvers and SVD with high relative accuracy, called like ScaLAPACK."""

    git = Path(__file__).resolve().parents[6].as_uri()

    license("MIT OR Apache-2.0")

    version("0.4.0", branch="main")

    depends_on("c", type="build")
    depends_on("fortran", type="build")
    depends_on("rust@1.89:", type="build")  # In Spack's packages since 2026.02; else an external one.
    depends_on("llvm+clang", type="build")  # The bindings to MPI are made with libclang.
    depends_on("binutils+ld", type="build")
    depends_on("pkgconfig", type="build")
    depends_on("mpi")
    depends_on("scalapack")
    depends_on("lapack")
    depends_on("blas")

    for provider in WIDE_INTEGER_PROVIDERS:
        conflicts(f"^{provider}+ilp64", msg="ScaJAC needs 32-bit integers in MPI, BLAS, LAPACK and ScaLAPACK")

    def setup_build_environment(self, env: EnvironmentModifications) -> None:
        spec = self.spec
        env.set("PREFIX", str(self.prefix))
        env.set("INSTALL_PACKAGES", "no")
        env.set("CARGO_HOME", str(Path(self.stage.path) / "cargo"))
        env.set("LIBCLANG_PATH", str(spec["llvm"].prefix.lib))
        env.set("SCALAPACK_LIBS", spec["scalapack"].libs.ld_flags)
        # A sum of the lists would lose the linker's group around the archives of a static MKL.
        env.set("LAPACK_LIBS", " ".join(dict.fromkeys(spec[name].libs.ld_flags for name in ("lapack", "blas"))))
        env.set("MPICC", spec["mpi"].mpicc)
        env.set("MPIFC", spec["mpi"].mpifc)
        # Not every provider's wrapper tells its flags.
        env.set("MPI_CFLAGS", spec["mpi"].headers.include_flags)
        env.set("MPI_LIBS", spec["mpi"].libs.ld_flags)
