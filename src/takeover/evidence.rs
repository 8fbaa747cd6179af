//! The files that a verdict on a copy rests on, and checking that they are still as they were.

use std::ffi::OsStr;
use std::fs::Metadata;
use std::hash::BuildHasher;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};
use smarty_releases::table::Table;
use smarty_releases::{Disk, Files, Layout};
use zend::{Str, error, fs};

/// After how many checks each file has had its turn.
pub const TURNS: usize = 32;

/// A digest of the identity, size and times of a file or folder, or `None` if it does not exist.
type FileState = Option<[u8; 8]>;

/// A path within a copy.
#[derive(Serialize, Deserialize)]
enum PathInCopy {
    /// By its [number](Table::number_of).
    Known(usize),
    Other(String),
}

/// The state that each file and folder of a copy was in when the copy was inspected. While all of them are still in that state,
/// the verdict on the copy holds, and no file has to be read again.
#[derive(Default, Serialize, Deserialize)]
pub struct Evidence {
    /// The main file, which states the version, and the folders, which change when a file is added, removed or replaced.
    always: Vec<(PathInCopy, FileState)>,
    /// All other files, which only an edit in place changes by themselves.
    in_turn: Vec<(PathInCopy, FileState)>,
}

/// The folder that may hold a copy.
#[derive(Clone, Copy)]
pub struct Folder<'a> {
    pub layout: Layout,
    /// With a final slash.
    pub path: &'a [u8],
}

impl Folder<'_> {
    /// Whether it is read through the system, and not through a stream wrapper.
    pub fn is_local(self) -> bool {
        self.path.starts_with(b"/")
    }

    pub fn join(self, below: &str) -> Str {
        Str::concat(&[self.path, below.as_bytes()])
    }

    /// If a stream wrapper throws, its exception stays pending.
    fn state_of(self, below: &str) -> FileState {
        if self.is_local() {
            return std::fs::metadata(OsStr::from_bytes(&self.join(below))).ok().as_ref().map(digest_of);
        }
        let stat = error::check().and_then(|()| fs::stat(&self.join(below))).ok()??;
        Some(FxBuildHasher.hash_one(stat).to_le_bytes())
    }
}

fn digest_of(file: &Metadata) -> [u8; 8] {
    let times = [file.mtime(), file.mtime_nsec(), file.ctime(), file.ctime_nsec()];
    FxBuildHasher.hash_one((file.dev(), file.ino(), file.size(), times)).to_le_bytes()
}

impl Evidence {
    /// Whether nothing has changed, going by the files whose turn it is, or by all files if no turn is given.
    pub fn holds(&self, folder: Folder, turn: Option<usize>) -> bool {
        let in_turn = self.in_turn.iter().skip(turn.unwrap_or(0)).step_by(turn.map_or(1, |_| TURNS));
        self.always.iter().chain(in_turn).all(|(path, state)| {
            let path = match path {
                PathInCopy::Known(number) => Table::of(folder.layout).files.get(*number).map(|file| file.0),
                PathInCopy::Other(path) => Some(path.as_str()),
            };
            path.is_some_and(|path| folder.state_of(path) == *state)
        })
    }
}

/// A local copy's files, for a process that keeps no evidence. On the command line, reading them is most of a render's time.
pub struct Unwatched<'a> {
    disk: Disk<'a>,
    open_folder: Option<fs::OpenFolder>,
}

impl<'a> Unwatched<'a> {
    pub fn new(folder: Folder<'a>) -> Self {
        /// No file of any release is as large as this.
        const SIZE_LIMIT: usize = 256 << 10;
        Self { disk: Disk::at(folder.path), open_folder: fs::OpenFolder::new(folder.path, SIZE_LIMIT) }
    }
}

impl Files for Unwatched<'_> {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.disk.read(path)
    }

    fn list(&mut self, folder: &str) -> io::Result<Vec<String>> {
        self.disk.list(folder)
    }

    fn read_quickly(&mut self, path: &str) -> Option<&[u8]> {
        self.open_folder.as_mut()?.read(path)
    }
}

/// A copy's files, noting the state of each before it is read.
pub struct Watched<'a> {
    pub folder: Folder<'a>,
    pub evidence: Evidence,
}

impl Watched<'_> {
    fn note(&mut self, below: &str, state: FileState) {
        let (layout, Evidence { always, in_turn }) = (self.folder.layout, &mut self.evidence);
        let list = if below == layout.main_file() || !below.ends_with(".php") { always } else { in_turn };
        let number = Table::of(layout).number_of(below);
        // A file may be read again. Its first state is the one that shows any change since.
        if !list.iter().any(|(path, _)| matches!(path, PathInCopy::Known(known) if Some(*known) == number)) {
            list.push((number.map_or_else(|| PathInCopy::Other(below.into()), PathInCopy::Known), state));
        }
    }
}

impl Files for Watched<'_> {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        if self.folder.is_local() {
            let outcome = Disk::at(self.folder.path).read_with_metadata(path);
            let state = outcome.as_ref().map_or_else(|_| self.folder.state_of(path), |(_, file)| Some(digest_of(file)));
            self.note(path, state);
            return outcome.map(|(content, _)| content);
        }
        let state = self.folder.state_of(path);
        self.note(path, state);
        state.ok_or(io::ErrorKind::NotFound)?;
        Ok(fs::read(&self.folder.join(path)).ok().flatten().ok_or(io::ErrorKind::PermissionDenied)?.to_vec())
    }

    fn list(&mut self, folder: &str) -> io::Result<Vec<String>> {
        self.note(folder, self.folder.state_of(folder));
        if self.folder.is_local() {
            return Disk::at(self.folder.path).list(folder);
        }
        let path = self.folder.join(folder);
        error::check()
            .and_then(|()| fs::stat(&path))
            .ok()
            .flatten()
            .filter(|it| it.is_dir)
            .ok_or(io::ErrorKind::NotFound)?;
        let names = fs::list(&path).ok().flatten().ok_or(io::ErrorKind::PermissionDenied)?;
        Ok(names.map(|name| name.to_string()).collect())
    }
}
