//! Files, through PHP's streams, so that wrappers and `open_basedir` apply. No function that a host could have
//! disabled is called, and a failure raises no warning.

mod open_folder;

use std::ffi::OsStr;
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::sync::atomic::{AtomicU64, Ordering};

pub use self::open_folder::OpenFolder;
use super::no_php::running_php;
use super::raw::Zval;
use super::{Result, Str, Value, error};

running_php! {
    fn sn_stat(path: *const u8, result: *mut Stat) -> bool;
    fn sn_read_file(path: *const u8, result: *mut Zval);
    fn sn_is_plain_path(path: *const u8) -> bool;
    fn sn_forget_file(path: *const u8);
    fn sn_is_link(path: *const u8) -> bool;
    fn sn_real_path(path: *const u8, result: *mut Zval);
    fn sn_list_folder(path: *const u8, result: *mut Zval);
    fn sn_make_folder(path: *const u8, mode: i32) -> bool;
    fn sn_remove_folder(path: *const u8) -> bool;
    fn sn_remove_file(path: *const u8) -> bool;
    fn sn_rename(from: *const u8, to: *const u8) -> bool;
    fn sn_set_mode(path: *const u8, mode: i64);
    fn sn_write_file(path: *const u8, content: *const u8, length: usize, is_new: bool) -> bool;
}

/// What is known of a file. Two equal ones of local files stand for the same content.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Stat {
    pub modified: i64,
    pub size: i64,
    pub is_file: bool,
    pub is_dir: bool,
    /// The system has answered, and not a stream wrapper, whose paths and numbers mean what an application likes.
    pub is_local: bool,
    /// The device, the inode, and the exact times of the last write and the last change.
    identity: [i64; 5],
}

/// One system call, past PHP's stat cache.
pub fn stat(path: &Str) -> Result<Option<Stat>> {
    let mut found = Stat::default();
    // SAFETY: the path is terminated, and the shim fills the result.
    let exists = !path.has_nul() && unsafe { sn_stat(path.as_ptr(), &raw mut found) };
    error::check().map(|()| exists.then_some(found))
}

/// [`stat`] of a regular file.
pub fn stat_file(path: &Str) -> Result<Option<Stat>> {
    Ok(stat(path)?.filter(|found| found.is_file))
}

/// A file's content, with no warning if it cannot be read.
pub fn read(path: &Str) -> Result<Option<Str>> {
    if path.contains(&0) || path.is_empty() {
        return Ok(None);
    }
    // SAFETY: the path is terminated, and the shim writes the result.
    Ok(Value::maybe_produced_by(|result| unsafe { sn_read_file(path.as_ptr(), result) })?.and_then(Value::into_str))
}

fn folder_of(path: &[u8]) -> &[u8] {
    &path[..path.iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1)]
}

/// Runs one of the shim's routines on a path. It gives the default for a path that no file can have.
fn on_path<T: Default>(path: &Str, routine: impl FnOnce(*const u8) -> T) -> Result<T> {
    if path.is_empty() || path.contains(&0) {
        return Ok(T::default());
    }
    let outcome = error::silently(|| routine(path.as_ptr()));
    error::check().map(|()| outcome)
}

pub fn is_link(path: &Str) -> Result<bool> {
    // SAFETY: the path is terminated.
    on_path(path, |path| unsafe { sn_is_link(path) })
}

/// The path without links, if it exists.
pub fn real_path(path: &Str) -> Result<Option<Str>> {
    // SAFETY: the path is terminated, and the shim writes the result.
    on_path(path, |path| Value::produced_by(|result| unsafe { sn_real_path(path, result) }).ok()?.into_str())
}

/// The names of what a folder holds, in the system's order; `None` if it cannot be read.
pub fn list(folder: &Str) -> Result<Option<impl Iterator<Item = Str> + use<>>> {
    // SAFETY: the path is terminated, and the shim writes the result.
    let listed = on_path(folder, |path| Value::produced_by(|result| unsafe { sn_list_folder(path, result) }).ok())?;
    Ok(listed.and_then(Value::into_arr).map(|names| {
        let all = (0..names.len() as i64).filter_map(move |position| names.get(position)?.into_str());
        all.filter(|name| *name != "." && *name != "..")
    }))
}

/// Makes a folder and its parents, unless it exists.
pub fn make_folder(folder: &Str, mode: i64) -> Result<()> {
    if !folder.is_empty() && error::silently(|| stat(folder))?.is_none() {
        // SAFETY: the path is terminated.
        on_path(folder, |path| unsafe { sn_make_folder(path, mode as i32) })?;
    }
    Ok(())
}

/// [`make_folder`], with just that mode whatever the umask.
pub fn make_folder_unmasked(folder: &Str, mode: i64) -> Result<()> {
    unsafe extern "C" {
        safe fn umask(mask: u32) -> u32;
    }
    let mask = umask(0);
    let outcome = make_folder(folder, mode);
    umask(mask);
    outcome
}

/// Removes a folder that is empty, and returns whether that worked.
pub fn remove_folder(folder: &Str) -> Result<bool> {
    // SAFETY: the path is terminated.
    on_path(folder, |path| unsafe { sn_remove_folder(path) })
}

/// Returns whether that worked.
pub fn remove_file(path: &Str) -> Result<bool> {
    // SAFETY: the path is terminated.
    on_path(path, |path| unsafe { sn_remove_file(path) })
}

/// `chmod()`
pub fn set_mode(path: &Str, mode: i64) -> Result<()> {
    // SAFETY: the path is terminated.
    on_path(path, |path| unsafe { sn_set_mode(path, mode) })
}

/// Makes the file's folder if need be.
fn write(path: &Str, content: &[u8], is_new: bool) -> Result<bool> {
    make_folder(&Str::new(folder_of(path)), 0o777)?;
    // SAFETY: the path is terminated, and PHP only reads the content.
    on_path(path, |path| unsafe { sn_write_file(path, content.as_ptr(), content.len(), is_new) })
}

/// Makes a file, and its folder if need be. Of several processes that try, only one gets `true`.
pub fn create_new(path: &Str, content: &[u8]) -> Result<bool> {
    write(path, content, true)
}

/// Writes a file whole or not at all, making its folder if need be. Returns whether that worked.
pub fn write_atomically(path: &Str, content: &[u8]) -> Result<bool> {
    static WRITES: AtomicU64 = AtomicU64::new(0);
    let folder = folder_of(path);
    // The clock tells apart processes of the same number on machines that share the folder.
    let clock = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().subsec_nanos();
    let unique = format!("wrt{:x}_{clock:x}_{:x}", std::process::id(), WRITES.fetch_add(1, Ordering::Relaxed));
    let temporary = Str::concat(&[folder, unique.as_bytes()]);
    if write_directly(&temporary, path, content) {
        return Ok(true);
    }
    let done = !path.contains(&0)
        && write(&temporary, content, false)?
        // SAFETY: both paths are terminated.
        && on_path(&temporary, |from| unsafe { sn_rename(from, path.as_ptr()) })?;
    if !done && error::silently(|| stat(&temporary))?.is_some() {
        remove_file(&temporary)?;
    }
    Ok(done)
}

/// The usual case, in a third of the system calls: PHP's `rename()` also forgets every real path that it knows.
fn write_directly(temporary: &[u8], path: &Str, content: &[u8]) -> bool {
    // SAFETY: the path is terminated.
    let is_plain = !path.contains(&0) && unsafe { sn_is_plain_path(path.as_ptr()) };
    if !is_plain {
        return false;
    }
    let temporary = OsStr::from_bytes(temporary);
    let Ok(mut file) = std::fs::File::create_new(temporary) else { return false };
    let written = file.write_all(content);
    drop(file);
    if written.and_then(|()| std::fs::rename(temporary, OsStr::from_bytes(path))).is_err() {
        _ = std::fs::remove_file(temporary);
        return false;
    }
    // SAFETY: the path is terminated.
    unsafe { sn_forget_file(path.as_ptr()) };
    true
}

/// Visits what a folder holds, a folder after its content. Hidden entries are left alone.
/// The system ends a walk along links that form a circle.
pub fn walk(folder: &[u8], follows_links: bool, visit: &mut dyn FnMut(&Str, Stat) -> Result<()>) -> Result<()> {
    if !stat(&Str::new(folder))?.is_some_and(|found| found.is_dir) {
        return Ok(());
    }
    super::poll_interrupt()?;
    for name in list(&Str::new(folder))?.into_iter().flatten().filter(|name| !name.starts_with(b".")) {
        let path = Str::concat(&[folder, &name]);
        let Some(entry) = stat(&path)? else { continue };
        if entry.is_dir && (follows_links || !is_link(&path)?) {
            walk(&[path.bytes(), b"/"].concat(), follows_links, visit)?;
        }
        visit(&path, entry)?;
    }
    Ok(())
}
