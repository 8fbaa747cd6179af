//! Files, through PHP's streams, so that wrappers and `open_basedir` apply.

use std::ffi::OsStr;
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::sync::atomic::{AtomicU64, Ordering};

use super::raw::Zval;
use super::{Result, Str, Value, call_function, error, function_exists};

unsafe extern "C" {
    fn sn_stat(path: *const u8, result: *mut Stat) -> bool;
    fn sn_read_file(path: *const u8, result: *mut Zval);
    fn sn_is_plain_path(path: *const u8) -> bool;
    fn sn_forget_file(path: *const u8);
}

/// What is known of a file. Two equal ones are taken for the same content.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Stat {
    pub modified: i64,
    modified_nanos: i64,
    pub size: i64,
    inode: u64,
    pub is_file: bool,
    pub is_dir: bool,
}

/// One system call, past PHP's stat cache.
pub fn stat(path: &Str) -> Result<Option<Stat>> {
    let mut found = Stat::default();
    // SAFETY: the path is terminated, and the shim fills the result.
    let exists = !path.contains(&0) && unsafe { sn_stat(path.as_ptr(), &raw mut found) };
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

fn make_folder(folder: &[u8]) -> Result<()> {
    if !folder.is_empty() && stat(&Str::new(folder))?.is_none() {
        call_function("mkdir", &[folder.into(), 0o777.into(), true.into()])?;
    }
    Ok(())
}

/// Makes an empty file, and its folder if need be. Of several processes that try, only one gets `true`.
pub fn create_new(path: &Str) -> Result<bool> {
    error::silently(|| {
        make_folder(folder_of(path))?;
        Ok(call_function("fopen", &[path.into(), "x".into()])?.is_true())
    })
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
    let temporary = Value::from(temporary);
    error::silently(|| {
        make_folder(folder)?;
        let written = call_function("file_put_contents", &[temporary.clone(), content.into()])?.as_int();
        let done = written == Some(content.len() as i64)
            && call_function("rename", &[temporary.clone(), path.into()])?.is_true();
        if !done && stat(&temporary.to_str()?)?.is_some() {
            call_function("unlink", &[temporary])?;
        }
        Ok(done)
    })
}

/// The usual case, in a third of the system calls: PHP's `rename()` also forgets every real path that it knows.
fn write_directly(temporary: &[u8], path: &Str, content: &[u8]) -> bool {
    // SAFETY: the path is terminated.
    let is_plain = !path.contains(&0) && unsafe { sn_is_plain_path(path.as_ptr()) };
    if !is_plain || !["file_put_contents", "rename"].iter().all(function_exists) {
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
