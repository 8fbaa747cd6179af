//! Reading many small files of one folder, with as few system calls as can be.

use std::ffi::{CString, c_char, c_int};
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd};

unsafe extern "C" {
    fn sn_open_folder(path: *const c_char) -> c_int;
    fn sn_read_once(folder: c_int, path: *const c_char, buffer: *mut u8, size: usize) -> isize;
}

/// A local folder that is held open. It goes past PHP's streams, so the caller has to check `open_basedir`.
///
/// A file takes three system calls, no new memory, and no search of the folder's own path.
pub struct OpenFolder {
    handle: OwnedFd,
    buffer: Vec<u8>,
}

impl OpenFolder {
    /// Opens a folder, for reading files that are smaller than `size_limit`.
    pub fn new(path: &[u8], size_limit: usize) -> Option<Self> {
        let path = CString::new(path).ok()?;
        // SAFETY: the path is terminated.
        let handle = unsafe { sn_open_folder(path.as_ptr()) };
        // SAFETY: the descriptor is open, and nothing else owns it.
        let handle = (handle >= 0).then(|| unsafe { OwnedFd::from_raw_fd(handle) })?;
        Some(Self { handle, buffer: Vec::with_capacity(size_limit) })
    }

    /// What one read of a file gives, which for a regular file is its whole content. `None` if the file is too large, and
    /// after any error.
    pub fn read(&mut self, path: &str) -> Option<&[u8]> {
        let (path, start, size) = (CString::new(path).ok()?, self.buffer.as_mut_ptr(), self.buffer.capacity());
        // SAFETY: the path is terminated, and the buffer has that much room.
        let length = unsafe { sn_read_once(self.handle.as_raw_fd(), path.as_ptr(), start, size) };
        let length = usize::try_from(length).ok().filter(|length| *length < size)?;
        // SAFETY: the system has written that many bytes.
        Some(unsafe { std::slice::from_raw_parts(start, length) })
    }
}
