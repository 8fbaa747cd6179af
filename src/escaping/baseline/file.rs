//! Reading a baseline once for each change, and appending to it while other workers do too.
//!
//! Nothing here can fail a page: what goes wrong is logged once for each process.

use std::collections::BTreeMap;
use std::fs::{self, File, Metadata, OpenOptions, TryLockError};
use std::io::{self, ErrorKind, Read, Write};
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::time::Duration;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smarty_escaping::baseline::{self, Entry, Line, Print, Verdict};
use zend::request::Global;
use zend::system;

/// At this size the file gets no further prints.
const FULL_SIZE: usize = 4 << 20;
/// A larger file is not read. Between the two sizes, a listed print can still turn active, and people can add lines.
const LARGEST_SIZE: usize = 16 << 20;
/// How many sites' baselines a process keeps.
const MOST_FILES: usize = 64;
const MOST_COMPLAINTS: usize = 1000;
/// After so many damaged lines of one file, the rest are only counted.
const MOST_NAMED_LINES: usize = 20;
/// How many milliseconds to wait for another worker. After that, the worst that can happen is a duplicate line.
const LONGEST_WAIT: usize = 200;

struct Loaded {
    path: PathBuf,
    /// `None` while the file does not exist.
    identity: Option<Identity>,
    edition: u32,
    /// By the digests of the prints.
    verdicts: FxHashMap<u64, Verdict>,
}

/// A file's device, inode, size and time. While they stay the same, so does its content.
type Identity = (u64, u64, i64, i64);

struct Files {
    /// The one that was read last is at the end.
    all: Vec<Loaded>,
    editions: u32,
}

static FILES: Global<Files> = Global::new(Files { all: Vec::new(), editions: 0 });
static COMPLAINTS: Global<FxHashSet<String>> = Global::new(FxHashSet::with_hasher(FxBuildHasher));

pub fn complain(path: &Path, problem: &str) {
    let line = format!("the baseline {} {problem}.", path.display()).replace(char::is_control, " ");
    if COMPLAINTS.with(|made| made.len() < MOST_COMPLAINTS && made.insert(line.clone())) {
        system::log(line);
    }
}

fn identity_of(file: &Metadata) -> Identity {
    (file.ino(), file.len(), file.ctime(), file.ctime_nsec())
}

fn with_loaded<T>(path: &Path, look: impl FnOnce(&mut Loaded) -> Option<T>) -> Option<T> {
    FILES.with(|files| look(files.all.iter_mut().rev().find(|loaded| loaded.path.as_os_str() == path.as_os_str())?))
}

pub fn verdict(path: &Path, print: &Print) -> Option<Verdict> {
    with_loaded(path, |loaded| loaded.verdicts.get(&print.digest()).copied())
}

/// Reads the file if it has changed, and returns its edition, which is never zero. `None` if it cannot be used.
pub fn load(path: &Path, may_be_missing: bool) -> Option<u32> {
    let loaded = || {
        // The path has been resolved, so a link here leads to nothing, or to a file that `open_basedir` does not allow.
        let identity = match fs::symlink_metadata(path) {
            Ok(file) if file.is_file() => Some(identity_of(&file)),
            Ok(_) => return Err(io::Error::other("it is no regular file within reach")),
            Err(error) if error.kind() == ErrorKind::NotFound && may_be_missing => None,
            Err(error) => return Err(error),
        };
        if let Some(edition) = with_loaded(path, |loaded| (loaded.identity == identity).then_some(loaded.edition)) {
            return Ok(edition);
        }
        let content = if identity.is_some() { content_of(&File::open(path)?)? } else { Vec::new() };
        Ok(keep(path, identity, verdicts_in(path, &content)))
    };
    loaded().inspect_err(|error| complain(path, &format!("cannot be read, and is not in force: {error}"))).ok()
}

fn content_of(file: &File) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other(format!("it is larger than {} MB", LARGEST_SIZE >> 20));
    let size =
        usize::try_from(file.metadata()?.len()).ok().filter(|&size| size <= LARGEST_SIZE).ok_or_else(too_large)?;
    let mut content = Vec::with_capacity(size + 1);
    file.take(LARGEST_SIZE as u64).read_to_end(&mut content)?;
    Ok(content)
}

/// A damaged line is named by its number alone, since the setting could name any file.
fn verdicts_in(path: &Path, content: &[u8]) -> FxHashMap<u64, Verdict> {
    let (mut verdicts, mut damaged) = (FxHashMap::default(), 0);
    for (number, line) in (1..).zip(baseline::read(content)) {
        match line {
            Line::Entry(Entry { verdict, print, .. }) => {
                let known = verdicts.entry(print.digest()).or_insert(verdict);
                *known = verdict.max(*known);
            }
            Line::Damaged(reason) => {
                damaged += 1;
                if damaged <= MOST_NAMED_LINES {
                    complain(path, &format!("is damaged on line {number}, which is skipped: {reason}"));
                }
            }
            Line::Comment(_) | Line::Blank => {}
        }
    }
    if damaged > MOST_NAMED_LINES {
        complain(path, &format!("has {damaged} damaged lines in all, which `smarty-native baseline` names"));
    }
    verdicts
}

fn keep(path: &Path, identity: Option<Identity>, verdicts: FxHashMap<u64, Verdict>) -> u32 {
    FILES.with(|Files { all, editions }| {
        all.retain(|loaded| loaded.path != path);
        all.drain(..(all.len() + 1).saturating_sub(MOST_FILES));
        *editions = editions.wrapping_add(1).max(1);
        all.push(Loaded { path: path.into(), identity, edition: *editions, verdicts });
        *editions
    })
}

/// Adds what the file does not say yet.
pub fn append(path: &Path, learnt: BTreeMap<Print, Verdict>) {
    if let Err(error) = try_to_append(path, learnt) {
        complain(path, &format!("cannot be added to: {error}"));
    }
}

fn try_to_append(path: &Path, learnt: BTreeMap<Print, Verdict>) -> io::Result<()> {
    let mut file = open_locked(path)?;
    // Another worker may have added the same lines meanwhile.
    if load(path, false).is_none() {
        return Ok(());
    }
    let size = file.metadata()?.len();
    let (mut start, mut end) = ([0xFF; 4], [b'\n']);
    file.read_at(&mut start, 0).and(file.read_at(&mut end, size.saturating_sub(1)))?;
    if baseline::utf16_order(&start).is_some() {
        return Err(io::Error::other("it is in UTF-16, which `smarty-native baseline --write` converts"));
    }
    let (mut lines, mut added, mut is_full) = (String::from(if end == *b"\n" { "" } else { "\n" }), Vec::new(), false);
    for (print, seen) in learnt {
        let (known, digest) = (verdict(path, &print), print.digest());
        if known < Some(seen) {
            let line = format!("{}\n", Entry { verdict: seen, print, comment: String::new() });
            if size as usize + lines.len() + line.len() < if known.is_some() { LARGEST_SIZE } else { FULL_SIZE } {
                lines += &line;
                added.push((digest, seen));
            } else {
                is_full = true;
            }
        }
    }
    if !added.is_empty() {
        // One write, so that no other worker's line can land within one of these.
        file.write_all(lines.as_bytes())?;
        let identity = Some(identity_of(&file.metadata()?)).filter(|it| it.1 == size + lines.len() as u64);
        with_loaded(path, |loaded| {
            loaded.verdicts.extend(added);
            loaded.identity = identity;
            Some(())
        });
    }
    if is_full { Err(io::Error::other(format!("it is full at {} MB", FULL_SIZE >> 20))) } else { Ok(()) }
}

/// The lock ends when the file is closed.
fn open_locked(path: &Path) -> io::Result<File> {
    let open = |is_new| OpenOptions::new().read(true).append(true).create_new(is_new).open(path);
    // Making a file anew never follows a link.
    let file =
        open(true).or_else(|error| if error.kind() == ErrorKind::AlreadyExists { open(false) } else { Err(error) })?;
    let (opened, named) = (file.metadata()?, fs::symlink_metadata(path)?);
    if !named.is_file() || named.ino() != opened.ino() {
        return Err(io::Error::other("it is no regular file within reach"));
    }
    for _ in 0..LONGEST_WAIT {
        if !matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
            break;
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    Ok(file)
}
