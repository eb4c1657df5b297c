//! What the operating system is asked about memory.

use crate::{
    distributed::Grid,
    failure::{Failure, Result, code},
    scalar::Scalar,
};
use mpi::traits::Communicator;
use std::fs;

/// The problem, a solver's copy of it, the eigenvectors, and seven for ScaJAC's own use.
const LOCAL_MATRICES: f64 = 12.0;

/// Refuses, on every rank, a shape whose matrices would not fit. `subject` begins the message.
pub fn check_room<T: Scalar>(grid: &Grid, subject: &str, (rows, columns): (usize, usize)) -> Result<()> {
    let share =
        |rows: usize, columns: usize| grid.rows.largest_share(rows) as f64 * grid.columns.largest_share(columns) as f64;
    // The singular vectors of a wide matrix have the shape of its transpose.
    let entries = share(rows, columns).max(share(rows.max(columns), rows.min(columns)));
    let neighbours = grid.world.split_shared(0).size();
    // The expert drivers gather a cluster of eigenvectors on one rank.
    let cluster = (rows.min(columns) as f64).powi(2).min(i32::MAX.into()) * size_of::<T::Real>() as f64;
    let needed = LOCAL_MATRICES * entries * size_of::<T>() as f64 * f64::from(neighbours) + cluster;
    let cause = match available_bytes() {
        Some(available) if needed > available => Some(format!(
            "memory: it needs about {:.1} GB on a machine that has {:.1} GB available",
            needed / 1e9,
            available / 1e9
        )),
        // Divide and conquer takes three local matrices of workspace, counted by one integer.
        _ if 3.0 * entries > f64::from(i32::MAX) => Some("ScaLAPACK's 32-bit indices on so few ranks".into()),
        _ if i32::try_from(rows.max(columns)).is_err() => Some("ScaLAPACK's 32-bit indices".into()),
        _ => None,
    };
    grid.agree(cause.map_or(Ok(()), |cause| {
        let size = if rows == columns { format!("order {rows}") } else { format!("{rows} x {columns}") };
        let message = format!("{subject}: {size} is too large for {cause}");
        Err(Failure::new(code::MEMORY, message))
    }))
}

/// Linux's estimate, or the limit of a container or batch job if that is lower.
fn available_bytes() -> Option<f64> {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let group = groups.lines().find_map(|line| line.strip_prefix("0::"));
    let limits = std::path::Path::new(group.unwrap_or("/")).ancestors().filter_map(|group| {
        let limit = fs::read_to_string(format!("/sys/fs/cgroup{}/memory.max", group.display()));
        limit.ok()?.trim().parse().ok()
    });
    limits.chain(kilobyte_field("/proc/meminfo", "MemAvailable:")).reduce(f64::min)
}

fn kilobyte_field(file: &str, name: &str) -> Option<f64> {
    let text = fs::read_to_string(file).ok()?;
    let kilobytes = text.split_once(name)?.1.split_whitespace().next()?;
    Some(1024.0 * kilobytes.parse::<f64>().ok()?)
}

/// Watches how far this process's resident memory rises. Only Linux tells.
pub struct MemoryWatch {
    baseline: Option<f64>,
}

impl MemoryWatch {
    pub fn start() -> Self {
        // SAFETY: it only hands free pages back, which a solver could otherwise reuse unseen.
        #[cfg(target_env = "gnu")]
        unsafe {
            libc::malloc_trim(0);
        }
        let reset_peak = fs::write("/proc/self/clear_refs", "5").ok();
        let baseline = reset_peak.and_then(|()| kilobyte_field("/proc/self/status", "VmRSS:"));
        Self { baseline }
    }

    pub fn peak_bytes(&self) -> Option<f64> {
        Some((kilobyte_field("/proc/self/status", "VmHWM:")? - self.baseline?).max(0.0))
    }
}
