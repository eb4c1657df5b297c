//! The memory limits of this process's control groups, as batch systems and containers set them.
//!
//! Both versions of Linux's interface are read. Whatever cannot be read counts as no limit.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// Version 1 writes a number near 2^63 for no limit.
const LARGEST_LIMIT: u64 = 1 << 62;

/// The names that differ between the versions.
struct Version {
    file_system: &'static str,
    /// How the memory controller is listed.
    controller: &'static str,
    limit: &'static str,
    swap_limit: &'static str,
    swap_limit_includes_memory: bool,
}

/// Where both are mounted, the controller belongs to version 1 if it is listed there.
const VERSIONS: [Version; 2] = [
    Version {
        file_system: "cgroup",
        controller: "memory",
        limit: "memory.limit_in_bytes",
        swap_limit: "memory.memsw.limit_in_bytes",
        swap_limit_includes_memory: true,
    },
    Version {
        file_system: "cgroup2",
        controller: "",
        limit: "memory.max",
        swap_limit: "memory.swap.max",
        swap_limit_includes_memory: false,
    },
];

pub struct Limit {
    /// The same for all processes in the group, and for no others.
    pub group: u64,
    /// What they may take together, swap included.
    pub bytes: u64,
}

/// The limits of the process's own group and of those around it. `root` is that of the file system.
pub fn limits(root: &Path) -> Vec<Limit> {
    let Some((version, (mount, own))) = VERSIONS.iter().find_map(|version| Some((version, version.place(root)?)))
    else {
        return Vec::new();
    };
    own.ancestors().filter_map(|group| version.limit_of(root, &mount, group)).collect()
}

fn text(folder: &Path, name: &str) -> Option<String> {
    fs::read_to_string(folder.join(name)).ok()
}

/// The device and the inode, which are the same by whichever path a folder is reached.
#[cfg(unix)]
fn identity(folder: &Path) -> Option<[u64; 2]> {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(folder).ok().map(|node| [node.dev(), node.ino()])
}

#[cfg(not(unix))]
fn identity(_folder: &Path) -> Option<[u64; 2]> {
    None
}

/// The number after the first word of some line.
fn row(table: &str, name: &str) -> Option<u64> {
    table
        .lines()
        .map(str::split_whitespace)
        .find_map(|mut words| (words.next() == Some(name)).then(|| words.next()))??
        .parse()
        .ok()
}

impl Version {
    /// Where the controller is mounted, and the process's group from there.
    fn place(&self, root: &Path) -> Option<(PathBuf, PathBuf)> {
        let is_listed = |list: &str| list.split(',').any(|name| name == self.controller);
        let group: PathBuf = text(root, "proc/self/cgroup")?.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            is_listed(controllers).then(|| group.into())
        })?;
        text(root, "proc/self/mountinfo")?.lines().find_map(|line| {
            let (mount, source) = line.split_once(" - ")?;
            let [mount, source] = [mount, source].map(|fields| Vec::from_iter(fields.split(' ')));
            let is_ours: bool =
                source[0] == self.file_system && (self.controller.is_empty() || is_listed(source.get(2)?));
            let own: &Path = group.strip_prefix(mount.get(3)?).ok().filter(|_| is_ours)?;
            Some((root.join(mount.get(4)?.trim_start_matches('/')), own.into()))
        })
    }

    fn limit_of(&self, root: &Path, mount: &Path, group: &Path) -> Option<Limit> {
        let number = |group: &Path, name: &str| {
            text(&mount.join(group), name)?.trim().parse::<u64>().ok().filter(|&bytes| bytes < LARGEST_LIMIT)
        };
        let limit: u64 = number(group, self.limit)?;
        let counted_twice: u64 = if self.swap_limit_includes_memory { limit } else { 0 };
        let swap_limits = group.ancestors().filter_map(|group| number(group, self.swap_limit));
        let swap_limit: u64 = swap_limits.min().map_or(u64::MAX, |bytes| bytes.saturating_sub(counted_twice));
        let swap: u64 = row(&text(root, "proc/meminfo")?, "SwapTotal:")?.saturating_mul(1024);

        let mut hasher: DefaultHasher = DefaultHasher::new();
        (text(root, "proc/sys/kernel/random/boot_id")?, identity(&mount.join(group))?).hash(&mut hasher);
        Some(Limit { group: hasher.finish(), bytes: limit.saturating_add(swap_limit.min(swap)) })
    }
}
