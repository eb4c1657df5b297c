//! Each working rank's share of the memory that its batch system or container allows.

use std::path::Path;

use super::cgroup::{self, Limit};
use crate::dense::allowance;
use crate::distributed::Team;
use crate::failure::Failure;
use crate::report;
use crate::tuning::SMALLEST_BUDGETED_BYTES;

/// The tightest limits that are heeded. A job, its step and its task have one each.
const LIMITS: usize = 4;

/// Runs `body` within this rank's share, if `is_checked` and its matrices have about `local_bytes` each. Collective.
pub fn within<R>(
    team: &Team,
    (is_checked, local_bytes): (bool, usize),
    root: &Path,
    body: impl FnOnce() -> Result<R, Failure>,
) -> Result<R, Failure> {
    let is_checked: bool = is_checked && local_bytes >= SMALLEST_BUDGETED_BYTES;
    let share: usize = if is_checked { even_share(team, root) } else { usize::MAX };
    let (outcome, needed) = allowance::within(share, body);
    report::count(|counts| counts.matrix_bytes = counts.matrix_bytes.max(needed));
    outcome.map_err(|failure| {
        let all = (failure == Failure::OutOfMemory).then(|| team.gather([needed as f64, share as f64]));
        let refused = all.into_iter().flatten().find(|[needed, share]| needed > share);
        refused
            .map_or(failure, |[needed, share]| Failure::BeyondLimit { needed: needed as usize, share: share as usize })
    })
}

/// What is in use is not taken off: an allocator's spare pages look the same as the program's data.
fn even_share(team: &Team, root: &Path) -> usize {
    let mut limits: Vec<Limit> = cgroup::limits(root);
    limits.sort_by_key(|limit| limit.bytes);
    limits.truncate(LIMITS);
    let name = |limit: &Limit| limit.group as f64;
    let names: Vec<[f64; LIMITS]> = team.gather(std::array::from_fn(|place| limits.get(place).map_or(-1.0, name)));
    let share =
        |limit: &Limit| limit.bytes as usize / names.iter().filter(|names| names.contains(&name(limit))).count();
    limits.iter().map(share).min().unwrap_or(usize::MAX)
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::PathBuf;

    use super::*;
    use crate::testing::on_teams;

    const MB: usize = 1 << 20;
    const MOUNTS: &str = "21 1 8:1 / / rw - ext4 /dev/sda1 rw\n\
        30 21 0:26 / /groups/cpu rw - cgroup cgroup rw,cpu\n\
        31 21 0:27 /box /groups/old rw shared:9 - cgroup cgroup rw,hugetlb,memory\n\
        32 21 0:28 / /groups/new rw - cgroup2 cgroup2 rw\n";

    /// A made-up file system, which is removed in the end.
    struct Root(PathBuf);

    impl Root {
        fn new(name: &str, groups: &str) -> Self {
            let root = Self(std::env::temp_dir().join(format!("scajac-{name}-{}", std::process::id())));
            root.write("proc/self/cgroup", groups);
            root.write("proc/self/mountinfo", MOUNTS);
            root.write("proc/meminfo", "MemTotal: 9 kB\nSwapTotal:  0 kB\n");
            root.write("proc/sys/kernel/random/boot_id", "one machine");
            root
        }

        fn write(&self, file: &str, text: impl ToString) {
            let path = self.0.join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text.to_string() + "\n").unwrap();
        }

        fn limits(&self) -> Vec<usize> {
            cgroup::limits(&self.0).iter().map(|limit| limit.bytes as usize / MB).collect()
        }
    }

    impl Drop for Root {
        fn drop(&mut self) {
            fs::remove_dir_all(&self.0).unwrap();
        }
    }

    #[test]
    fn version_2_gives_the_limit_and_swap_whatever_is_in_use() {
        let root = Root::new("new", "2:cpu:/other\n0::/job/step/task");
        for (group, limit) in
            [("job", (900 * MB).to_string()), ("job/step", "max".into()), ("job/step/task", (500 * MB).to_string())]
        {
            root.write(&format!("groups/new/{group}/memory.max"), limit);
            root.write(
                &format!("groups/new/{group}/memory.stat"),
                format!("file {}\nanon_thp 7\nanon {}", 300 * MB, 100 * MB),
            );
        }
        assert_eq!(root.limits(), [500, 900]);
        root.write("proc/meminfo", "SwapTotal: 51200 kB");
        root.write("groups/new/job/memory.swap.max", 20 * MB);
        assert_eq!(root.limits(), [520, 920]);
        // A group without a limit on memory still limits the swap of those within it.
        root.write("groups/new/job/step/memory.swap.max", 0);
        assert_eq!(root.limits(), [500, 920]);
    }

    #[test]
    fn version_1_is_found_below_the_root_of_a_container() {
        let root = Root::new("old", "4:hugetlb,memory:/box/a:job\n0::/");
        root.write("proc/meminfo", "SwapTotal: 51200 kB");
        root.write("groups/old/memory.limit_in_bytes", 9_223_372_036_854_771_712_u64);
        root.write("groups/old/a:job/memory.limit_in_bytes", 500 * MB);
        root.write("groups/old/a:job/memory.memsw.limit_in_bytes", 510 * MB);
        root.write("groups/old/a:job/memory.stat", format!("total_rss {}", 600 * MB));
        assert_eq!(root.limits(), [510]);
    }

    #[test]
    fn what_cannot_be_read_is_no_limit() {
        for (file, damage) in [
            ("proc/self/cgroup", "0"),
            ("proc/self/cgroup", "0::/../elsewhere"),
            ("proc/self/mountinfo", " - cgroup2\n - \n1 2 3 / - cgroup2"),
            ("groups/new/job/memory.max", "-1"),
            ("groups/new/job/memory.max", ""),
            ("proc/meminfo", "SwapTotal:"),
        ] {
            let root = Root::new("damaged", "0::/job");
            root.write("groups/new/job/memory.max", 5 * MB);
            assert_eq!(root.limits(), [5]);
            root.write(file, damage);
            assert_eq!(root.limits(), [0; 0], "{file}: {damage}");
        }
    }

    #[test]
    fn the_ranks_of_a_group_share_its_limit() {
        on_teams(3, |team| {
            // The last rank is on another machine. The others reach the first one's groups through a link.
            let (root, mut first) = (Root::new("shared", "0::/job"), [std::process::id()]);
            team.broadcast(0, &mut first);
            if team.rank() == 0 {
                root.write("groups/new/job/memory.max", 6 * MB);
                root.write("groups/new/job/memory.stat", format!("anon {}", 6 * MB));
            } else {
                let groups = root.0.with_file_name(format!("scajac-shared-{}", first[0])).join("groups");
                std::os::unix::fs::symlink(groups, root.0.join("groups")).unwrap();
            }
            if team.rank() == 2 {
                root.write("proc/sys/kernel/random/boot_id", "another machine");
            }
            // All files are written before any rank goes on.
            team.any(false);
            let share = if team.size() == 1 { 6 * MB } else { 3 * MB };
            let take = |check, bytes: usize| {
                let bytes = if team.rank() == 2 { 5 * MB } else { bytes };
                within(team, check, &root.0, || team.matrix::<u8>(64, bytes / 64).map(drop))
            };
            assert_eq!(take((true, MB), share - 64), Ok(()));
            assert_eq!([take((false, MB), 7 * MB), take((true, 1), 7 * MB)], [Ok(()); 2]);
            let refusal = take((true, MB), 7 * MB).unwrap_err();
            assert_eq!(refusal, Failure::BeyondLimit { needed: 7 * MB + 64, share });
            assert_eq!(Failure::decode(Failure::encode(Some(refusal))), Some(refusal));
            let message = refusal.to_string();
            assert!(message.contains("7.3 MB") && message.contains("SCAJAC_MEMORY_CHECK=off"), "{message}");
        });
    }
}
