//! Where a copy's files come from.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::{fs, io};

/// The folder of a copy of Smarty, on [disk](Disk) or in an archive.
///
/// Paths are relative to that folder. The path of a subfolder ends with a slash, and the folder itself has the empty
/// path.
pub trait Files {
    /// The content of a file.
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>>;

    /// The names of the files and subfolders in a folder.
    fn list(&mut self, folder: &str) -> io::Result<Vec<String>>;

    /// The content of a file, if there is a quicker way to get it than [`Files::read`]. That way need not tell why it has
    /// failed, and need not check what kind of file it reads. So its answer counts only if a release has the same bytes.
    fn read_quickly(&mut self, _path: &str) -> Option<&[u8]> {
        None
    }
}

/// A copy's folder in the file system.
pub struct Disk<'a>(pub &'a Path);

impl<'a> Disk<'a> {
    /// The folder at a path that PHP has given as bytes.
    pub fn at(folder: &'a [u8]) -> Self {
        Self(Path::new(OsStr::from_bytes(folder)))
    }
}

impl Disk<'_> {
    /// A file's content, and its metadata from just before it was read.
    pub fn read_with_metadata(&self, path: &str) -> io::Result<(Vec<u8>, fs::Metadata)> {
        use io::Read;
        use std::os::unix::fs::OpenOptionsExt;
        /// `O_NONBLOCK`, which is the same on x86-64 and arm64. With it, opening a named pipe does not wait.
        const NON_BLOCKING: i32 = 0o4000;
        /// No file of any release has a tenth of this.
        const LARGEST: u64 = 4 << 20;

        let file = fs::OpenOptions::new().read(true).custom_flags(NON_BLOCKING).open(self.0.join(path))?;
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
