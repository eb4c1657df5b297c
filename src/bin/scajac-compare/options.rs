//! The command line.

use clap::{ArgGroup, Args, Parser, ValueEnum};
use std::path::PathBuf;

const AFTER_HELP: &str = "\
Examples:
  scajac-compare                                      the demonstration
  mpirun -n 4 scajac-compare K.mtx M.mtx              K x = lambda M x
  mpirun -n 4 scajac-compare pair.npz:K pair.npz:M    two arrays of one file
  mpirun -n 4 scajac-compare K.mtx M.mtx --semidefinite
  mpirun -n 4 scajac-compare H.mtx.gz --eigenvalues w.mtx --eigenvectors z.mtx
  mpirun -n 4 scajac-compare --factor G.mtx --signs J.mtx
  mpirun -n 4 scajac-compare --svd A.mtx              A = U S V^H
  mpirun -n 4 scajac-compare --bosons H.mtx           H z = w diag(I, -I) z
  mpirun -n 4 scajac-compare A.mtx B.mtx --blocks hermitian
  mpirun -n 4 scajac-compare H.mtx --lowest 100 --against evr --bounds e.mtx
  mpirun -n 2 scajac-compare --generate graded --form pair -n 1000 --csv

BLAS uses one thread a rank unless --threads, OMP_NUM_THREADS or the like says otherwise.

Exit codes:
  0  ScaJAC solved the problem, whatever the other solvers did
  1  ScaJAC returned a nonzero INFO
  2  the command line is wrong
  3  a file cannot be read or written, or does not hold a valid problem
  4  the problem is too large";

/// Solves a Hermitian eigenproblem with ScaJAC and with ScaLAPACK, and compares time and accuracy.
///
/// The problem comes from Matrix Market, .npy or .npz files, or is generated. Given neither,
/// a short demonstration runs.
#[derive(Parser)]
#[command(name = "scajac-compare", version, after_help = AFTER_HELP)]
pub struct Options {
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub generated: Generated,

    /// The solvers to run beside ScaJAC, separated by commas
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "expert", help_heading = "Solving")]
    pub against: Vec<Rival>,
    /// The shared library of the ELPA to run [default: the libelpa.so that the dynamic linker finds]
    #[arg(long, value_name = "FILE", help_heading = "Solving")]
    pub elpa: Option<PathBuf>,
    /// Compute only the M lowest eigenvalues [default: all]
    #[arg(long, value_name = "M", value_parser = positive, help_heading = "Solving")]
    pub lowest: Option<usize>,
    /// Let B be singular, and compute the finite eigenvalues
    #[arg(long, help_heading = "Solving")]
    pub semidefinite: bool,
    /// Take the two matrices for the blocks of a bosonic H, as in the Bethe-Salpeter equation
    #[arg(long, value_name = "FORM", conflicts_with = "semidefinite", help_heading = "Solving")]
    pub blocks: Option<BlockForm>,
    /// Pivots of B or of a bosonic H, scaled to a unit diagonal, count as zero below TOL; for a pair this implies
    /// --semidefinite [default: ScaJAC's]
    #[arg(long, value_name = "TOL", value_parser = tolerance, allow_hyphen_values = true, help_heading = "Solving")]
    pub tolerance: Option<f64>,
    /// Compute no vectors
    #[arg(long, conflicts_with = "eigenvectors", help_heading = "Solving")]
    pub values_only: bool,
    /// The precision of all solvers
    #[arg(long, default_value = "double", help_heading = "Solving")]
    pub precision: Precision,
    /// Use complex arithmetic; a complex file implies it
    #[arg(long, help_heading = "Solving")]
    pub complex: bool,
    /// A ScaJAC setting, such as accuracy=full, bounds=proved or method=hfsc; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = setting, help_heading = "Solving")]
    pub settings: Vec<(String, String)>,
    /// The process grid [default: the squarest]
    #[arg(long, value_name = "PxQ", value_parser = grid_shape, help_heading = "Solving")]
    pub grid: Option<(usize, usize)>,
    /// The block size of the block-cyclic layout
    #[arg(long, value_name = "NB", default_value = "64", value_parser = block_size, help_heading = "Solving")]
    pub block: usize,
    /// The BLAS threads of each rank [default: 1, or what the environment says]
    #[arg(long, value_name = "N", value_parser = thread_count, help_heading = "Solving")]
    pub threads: Option<usize>,
    /// Keep the fastest of up to N runs; a solver that has used a second is not run again
    #[arg(long, value_name = "N", default_value = "1", value_parser = positive, help_heading = "Solving")]
    pub repeat: usize,

    /// Check residual and orthogonality on N evenly spaced eigenvectors [default: all]
    #[arg(long, value_name = "N", value_parser = positive, help_heading = "Output")]
    pub sample: Option<usize>,
    /// List eigenvalues that agree with ScaJAC's to fewer digits [default: 10, or 3 in single precision]
    #[arg(long, value_name = "D", help_heading = "Output")]
    pub digits: Option<u8>,
    /// Write the eigenvalues, a column for each solver, in Matrix Market format
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub eigenvalues: Option<PathBuf>,
    /// Write ScaJAC's eigenvectors, in Matrix Market format
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub eigenvectors: Option<PathBuf>,
    /// Write ScaJAC's bound on the absolute error of each eigenvalue, in Matrix Market format
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub bounds: Option<PathBuf>,
    /// Print CSV, a row for each solver, in place of the table
    #[arg(long, help_heading = "Output")]
    pub csv: bool,
    /// Report every stage, and ScaJAC's phases and sweeps, on standard error
    #[arg(short, long, help_heading = "Output")]
    pub verbose: bool,
    /// Report no progress, even on long runs
    #[arg(short, long, conflicts_with = "verbose", help_heading = "Output")]
    pub quiet: bool,
}

impl Options {
    /// TOL, if one is given or B may be singular. A negative one asks for the default.
    pub fn null_tolerance(&self) -> Option<f64> {
        self.tolerance.or((self.semidefinite || self.generated.singular.is_some()).then_some(-1.0))
    }

    /// The files that the results go to.
    pub fn destinations(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.eigenvalues, &self.eigenvectors, &self.bounds].into_iter().flatten()
    }
}

#[derive(Args)]
#[command(next_help_heading = "Your own problem")]
#[group(conflicts_with = "Generated")]
#[command(group = ArgGroup::new("signed").args(["factor", "bosons"]))]
pub struct Files {
    /// A Hermitian matrix
    #[arg(value_name = "A.mtx")]
    pub a: Option<PathBuf>,
    /// For the pair A x = lambda B x: positive definite, unless --semidefinite is given
    #[arg(value_name = "B.mtx")]
    pub b: Option<PathBuf>,
    /// The factor G of H = G J G^H, of any shape
    #[arg(long, value_name = "G.mtx", conflicts_with = "a")]
    pub factor: Option<PathBuf>,
    /// The semidefinite H of H z = w J z
    #[arg(long, value_name = "H.mtx", conflicts_with = "a")]
    pub bosons: Option<PathBuf>,
    /// The signs J, as a vector or a diagonal matrix [default: all +1; for bosons diag(I, -I)]
    #[arg(long, value_name = "J.mtx", requires = "signed", conflicts_with = "a")]
    pub signs: Option<PathBuf>,
    /// A matrix of any shape and rank, for its singular value decomposition
    #[arg(long, value_name = "A.mtx", conflicts_with_all = ["a", "factor", "bosons", "signs"])]
    pub svd: Option<PathBuf>,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "A generated problem")]
pub struct Generated {
    /// The kind of problem [default: paper, or graded if --grading is given]
    #[arg(long = "generate", value_name = "KIND")]
    pub kind: Option<Kind>,
    /// How the problem is handed to ScaJAC [default: factor; matrix for a structure, pair if --singular, blocks if --blocks]
    #[arg(long)]
    pub form: Option<Form>,
    /// The order [default: 1000]
    #[arg(short = 'n', long, value_name = "N", value_parser = positive)]
    pub order: Option<usize>,
    /// Orders of magnitude that graded eigenvalues span [default: 40, or 16 in single precision]
    #[arg(long, value_name = "DECADES")]
    pub grading: Option<u32>,
    /// Make all eigenvalues positive; for a factor or for bosons, J = I
    #[arg(long)]
    pub definite: bool,
    /// Make a pair whose B lacks a third of its rank; implies --semidefinite
    #[arg(long, value_name = "HOW")]
    pub singular: Option<Singular>,
    /// The seed; a problem does not depend on the grid [default: 1]
    #[arg(long)]
    pub seed: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Kind {
    /// Entries uniform in [-5, 5]
    Paper,
    /// Dense, with known eigenvalues of very different sizes
    Graded,
    /// A Gaussian kernel matrix, of low numerical rank
    Kernel,
    /// Weak and strong bonds in turn: two edge states at 1e-38, or an exact zero if the order is odd
    Chain,
    /// One level coupled to a bath of many scales
    Arrowhead,
    /// [0 C; C^H 0] for a dense C whose columns have many scales
    Saddle,
    /// A Hamiltonian and an overlap of condition 1e5, in a basis of Gaussians
    Basis,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Singular {
    /// Every third row and column of B is zero
    Massless,
    /// B = F F^H with a tall, dense F
    Dense,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Form {
    /// H = G J G^H, given by G and J
    Factor,
    /// A x = lambda x
    Matrix,
    /// A x = lambda B x
    Pair,
    /// A = U S V^H
    Svd,
    /// H z = w J z
    Bosons,
    /// The same for J = diag(I, -I) and an H of twice the order, given by two blocks
    Blocks,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum BlockForm {
    /// H = [A, B; B, A]
    Hermitian,
    /// H = [A, B; conj(B), conj(A)], with a symmetric B
    Symmetric,
    /// As hermitian, but the matrices are A + B and A - B
    SumAndDifference,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Precision {
    Single,
    Double,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Rival {
    /// ScaLAPACK's p?sygvx for a pair, a square factor or bosons, p?gesvd for an SVD, else p?syevx
    Expert,
    /// p?sygvx or p?syevx at its fastest, with ABSTOL = 0 and ORFAC = 0
    Fast,
    /// ScaLAPACK's p?syevd
    Evd,
    /// ScaLAPACK's p?syevr
    Evr,
    /// ELPA's one-stage solver
    Elpa1,
    /// ELPA's two-stage solver
    Elpa2,
    /// LAPACK's ?gejsv, on one rank, for an SVD that is not wide or a square factor with J = I
    Gejsv,
    /// ScaJAC alone
    None,
}

/// The word that selects `value` on the command line.
pub fn word(value: impl ValueEnum) -> String {
    let value = value.to_possible_value().expect("no value is hidden");
    value.get_name().to_owned()
}

fn positive(text: &str) -> Result<usize, &'static str> {
    let number = text.parse().ok().filter(|&number| number > 0);
    number.ok_or("expected a positive whole number")
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number| (0.0..1.0).contains(number));
    number.ok_or("expected a number that is at least 0 and below 1")
}

fn block_size(text: &str) -> Result<usize, &'static str> {
    // ScaLAPACK's workspace grows with the square of the block size, however small the matrix.
    let size = positive(text).ok().filter(|&size| size <= 4096);
    size.ok_or("expected a whole number from 1 to 4096")
}

fn thread_count(text: &str) -> Result<usize, &'static str> {
    let count = positive(text).ok().filter(|&count| count <= 1024);
    count.ok_or("expected a whole number from 1 to 1024")
}

fn grid_shape(text: &str) -> Result<(usize, usize), &'static str> {
    let (rows, columns) = text.split_once(['x', 'X']).ok_or("expected a shape such as 2x4")?;
    Ok((positive(rows)?, positive(columns)?))
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}
