//! Linked programs on disk, so that a new combination of state stalls once and not in every run.
//!
//! The cache is disposable: whatever cannot be read is rebuilt, and whatever cannot be written is skipped. An entry is
//! a checksum, the binary's format, the length of the key, the key (layer version, driver and shader text), and the
//! binary. It appears by a rename, so two writers never leave half of one.

use super::Capabilities;
use super::Features;
use crate::environment;
use glow::ProgramBinary;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::{fs, io, io::Write};

/// Past this size, the oldest entries go until half of it is left.
const MOST_BYTES: u64 = 32 << 20;

pub(super) struct ProgramCache {
    folder: PathBuf,
    driver: String,
    most_bytes: u64,
}

impl ProgramCache {
    pub fn open(capabilities: &Capabilities) -> Option<Self> {
        if !capabilities.has(Features::PROGRAM_BINARIES) || !crate::settings::settings().shader_cache {
            return None;
        }
        let own = environment::cache_folder()?;
        let folder = own.join("programs");
        // The driver runs what it is given from here, so no one else may be able to put it there.
        [&own, &folder].into_iter().try_for_each(|folder| environment::create_private_folder(folder)).ok()?;
        let Capabilities { vendor, renderer, version, .. } = capabilities;
        let driver = format!("{}\n{vendor}\n{renderer}\n{version}\n", env!("CARGO_PKG_VERSION"));
        Some(Self { folder, driver, most_bytes: MOST_BYTES })
    }

    fn locate(&self, [vertex, fragment]: &[String; 2]) -> (PathBuf, Vec<u8>) {
        let key = [&self.driver, vertex, "\0", fragment].concat().into_bytes();
        (self.folder.join(format!("{:016x}", checksum(&key))), key)
    }

    pub fn load(&self, sources: &[String; 2]) -> Option<ProgramBinary> {
        let (path, key) = self.locate(sources);
        let entry = fs::read(path).ok()?;
        let (sum, body) = entry.split_first_chunk()?;
        let (format, rest) = body.split_first_chunk()?;
        let binary = rest.strip_prefix(&(key.len() as u64).to_le_bytes())?.strip_prefix(&key[..])?;
        (u64::from_le_bytes(*sum) == checksum(body))
            .then(|| ProgramBinary { buffer: binary.to_vec(), format: u32::from_le_bytes(*format) })
    }

    pub fn store(&self, sources: &[String; 2], binary: &ProgramBinary) {
        let (path, key) = self.locate(sources);
        let body = [&binary.format.to_le_bytes()[..], &(key.len() as u64).to_le_bytes(), &key, &binary.buffer].concat();
        if let Err(error) = self.write(&path, &[&checksum(&body).to_le_bytes(), &body[..]].concat()) {
            log::debug!("cannot write {}: {error}", path.display());
        }
    }

    fn write(&self, path: &Path, entry: &[u8]) -> io::Result<()> {
        static WRITES: AtomicU32 = AtomicU32::new(0);
        environment::create_private_folder(&self.folder)?;
        let writes = WRITES.fetch_add(1, Ordering::Relaxed);
        // Listing the folder is slow, so it is done for a process's first entry and now and then after.
        if writes.is_multiple_of(64) {
            self.prune()?;
        }
        let draft = path.with_extension(format!("{}-{writes}", std::process::id()));
        environment::create_private_file(&draft)
            .and_then(|mut file| file.write_all(entry))
            .and_then(|()| fs::rename(&draft, path))
            .inspect_err(|_| drop(fs::remove_file(&draft)))
    }

    fn prune(&self) -> io::Result<()> {
        let describe = |entry: fs::DirEntry| {
            let metadata = entry.metadata().ok()?;
            Some((metadata.modified().ok()?, metadata.len(), entry.path()))
        };
        let mut entries: Vec<_> = fs::read_dir(&self.folder)?.flatten().filter_map(describe).collect();
        let mut total: u64 = entries.iter().map(|(_, length, _)| length).sum();
        if total > self.most_bytes {
            entries.sort();
            for (_, length, path) in entries {
                if total > self.most_bytes / 2 {
                    // Another process may have got there first.
                    drop(fs::remove_file(path));
                    total -= length;
                }
            }
        }
        Ok(())
    }
}

fn checksum(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cache(name: &str) -> ProgramCache {
        let folder = std::env::temp_dir().join(format!("gl-compat-cache-test-{}-{name}", std::process::id()));
        ProgramCache { folder, driver: "driver".into(), most_bytes: 10_000 }
    }

    fn sources(number: usize) -> [String; 2] {
        [format!("vertex {number}"), "fragment".into()]
    }

    fn binary(byte: u8) -> ProgramBinary {
        ProgramBinary { buffer: vec![byte; 1000], format: 7 }
    }

    #[test]
    fn an_entry_comes_back_for_its_own_driver_and_text_only() {
        let cache = cache("keys");
        cache.store(&sources(0), &binary(1));
        let loaded = cache.load(&sources(0)).unwrap();
        assert_eq!((loaded.buffer, loaded.format), (vec![1; 1000], 7));
        assert!(cache.load(&sources(1)).is_none());
        let other = ProgramCache { driver: "other".into(), ..cache };
        assert!(other.load(&sources(0)).is_none());
        fs::remove_dir_all(other.folder).unwrap();
    }

    #[test]
    fn a_damaged_entry_is_a_miss() {
        let cache = cache("damage");
        cache.store(&sources(0), &binary(1));
        let path = cache.locate(&sources(0)).0;
        let whole = fs::read(&path).unwrap();
        for damaged in [&whole[..whole.len() - 1], &whole[..5], &[&whole[..900], &[0], &whole[901..]].concat()] {
            fs::write(&path, damaged).unwrap();
            assert!(cache.load(&sources(0)).is_none());
        }
        fs::remove_dir_all(cache.folder).unwrap();
    }

    #[test]
    fn two_writers_never_show_half_an_entry() {
        let cache = cache("race");
        cache.store(&sources(0), &binary(0));
        std::thread::scope(|scope| {
            for byte in [1, 2] {
                let cache = &cache;
                scope.spawn(move || {
                    for _ in 0..100 {
                        cache.store(&sources(0), &binary(byte));
                        assert!(cache.load(&sources(0)).is_some());
                    }
                });
            }
        });
        fs::remove_dir_all(cache.folder).unwrap();
    }

    #[test]
    fn pruning_bounds_the_size() {
        let cache = cache("size");
        (0..30).for_each(|number| cache.store(&sources(number), &binary(1)));
        cache.prune().unwrap();
        let total: u64 =
            fs::read_dir(&cache.folder).unwrap().map(|entry| entry.unwrap().metadata().unwrap().len()).sum();
        assert!((1..=10_000).contains(&total), "{total}");
        fs::remove_dir_all(cache.folder).unwrap();
    }

    #[test]
    fn a_folder_that_cannot_be_written_is_a_miss() {
        let cache = ProgramCache { folder: "/dev/null/programs".into(), ..cache("unwritable") };
        cache.store(&sources(0), &binary(1));
        assert!(cache.load(&sources(0)).is_none());
    }
}
