//! Where a copy's files come from.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::{fs, io};

/// A copy's folder. Paths are relative to it, and those of folders are empty or end with a slash.
pub trait Files {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>>;

    /// The names of what a folder holds.
    fn list(&mut self, folder: &str) -> io::Result<Vec<String>>;
}

pub struct Disk<'a>(pub &'a Path);

impl<'a> Disk<'a> {
    pub fn at(folder: &'a [u8]) -> Self {
        Self(Path::new(OsStr::from_bytes(folder)))
    }
}

impl Disk<'_> {
    /// A file's content, and what the system said of the file just before it was read.
    pub fn read_with_metadata(&self, path: &str) -> io::Result<(Vec<u8>, fs::Metadata)> {
        use io::Read;
        use std::os::unix::fs::OpenOptionsExt;
        /// `O_NONBLOCK`, so that opening a named pipe does not wait.
        const AT_ONCE: i32 = 0o4000;
        /// No file of any release has a tenth of this.
        const LARGEST: u64 = 4 << 20;

        let file = fs::OpenOptions::new().read(true).custom_flags(AT_ONCE).open(self.0.join(path))?;
        let metadata = Some(file.metadata()?).filter(fs::Metadata::is_file).ok_or(io::ErrorKind::InvalidInput)?;
        let size = Some(metadata.len()).filter(|size| *size <= LARGEST).ok_or(io::ErrorKind::FileTooLarge)?;
        let mut content = vec![0; size as usize];
        (&file).read_exact(&mut content).map(|()| (content, metadata))
    }
}

impl Files for Disk<'_> {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.read_with_metadata(path).map(|(content, _)| content)
    }

    fn list(&mut self, folder: &str) -> io::Result<Vec<String>> {
        fs::read_dir(self.0.join(folder))?.map(|entry| Ok(entry?.file_name().to_string_lossy().into())).collect()
    }
}
