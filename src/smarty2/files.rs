//! Naming, finding, reading and writing files.

use std::fmt::Write;

use zend::{Buffer, Result, Str, Value, call_function, fs, hooks, system, text};

use crate::model::memo::memoised;
use crate::model::smarty2::{Smarty2, element, unwrapped};
use crate::model::{paths, properties};

properties!(pub(super) Smarty2; running_compile_id = "_compile_id", file_mode = "_file_perms", folder_mode = "_dir_perms");

impl Smarty2 {
    /// `_get_compile_path()`
    pub(super) fn compile_path(&self, name: &Value) -> Result<Str> {
        if self.overrides(text!("_get_compile_path"))? {
            return self.call("_get_compile_path", std::slice::from_ref(name))?.to_str();
        }
        let path = self.file_name(&self.compile_dir().get(), name, &self.running_compile_id().get())?;
        Ok(Str::concat(&[&path, b".php"]))
    }

    /// The folder and the other settings that [`Smarty2::compile_path`] follows from. `None` if PHP code has a say in the path.
    #[inline]
    pub(super) fn naming_settings(&self) -> Result<Option<[Value; 3]>> {
        let settings = [self.compile_dir().get(), self.running_compile_id().get(), self.use_sub_dirs().get()];
        let is_overridden =
            self.overrides(text!("_get_compile_path"))? || self.overrides(text!("_get_auto_filename"))?;
        Ok((!is_overridden && settings.iter().all(Value::is_scalar)).then_some(settings))
    }

    /// `_get_auto_filename()`
    pub(super) fn file_name(&self, folder: &Value, source: &Value, id: &Value) -> Result<Str> {
        if self.overrides(text!("_get_auto_filename"))? {
            return self.call("_get_auto_filename", &[folder.clone(), source.clone(), id.clone()])?.to_str();
        }
        self.standard_file_name(folder, source, id)
    }

    fn standard_file_name(&self, folder: &Value, source: &Value, id: &Value) -> Result<Str> {
        let separator = if self.use_sub_dirs().is_true() { '/' } else { '^' };
        let mut path = Buffer::with_capacity(128);
        path.push(folder.to_str()?);
        path.push_byte(b'/');
        if !id.is_null() {
            for group in id.to_str()?.split(|&byte| byte == b'|') {
                // As a folder's name, this would lead out of the cache.
                if group == b".." && separator == '/' {
                    path.push("%2E%2E");
                } else {
                    push_encoded(&mut path, group);
                }
                path.push_byte(separator as u8);
            }
        }
        if !source.is_null() {
            let source = source.to_str()?;
            path.push(memoised(
                text!("auto_filename"),
                [&source, if separator == '/' { text!("/") } else { text!("^") }],
                || {
                    let (mut name, sum) = (Buffer::with_capacity(64), crc32fast::hash(&source));
                    let _ = write!(name, "%%{:02X}{separator}{:03X}{separator}{sum:08X}%%", sum >> 24, sum >> 20);
                    push_encoded(&mut name, paths::base_name(&source));
                    name.finish()
                },
            ));
        }
        Ok(path.finish())
    }

    /// `_read_file()`: the content, or false.
    pub(super) fn read_file(&self, path: &Str) -> Result<Value> {
        if self.overrides(text!("_read_file"))? {
            return self.call("_read_file", &[path.into()]);
        }
        read_file(path.clone())
    }

    fn make_folder(&self, folder: &Str) -> Result<()> {
        fs::make_folder(folder, self.folder_mode().to_int()?)
    }

    /// Writes a file whole or not at all, making its folder if need be. Returns whether the file was written.
    pub(super) fn write_file(&self, path: &Str, content: &[u8]) -> Result<bool> {
        self.make_folder(&call_function("dirname", &[path.into()])?.to_str()?)?;
        let written = fs::write_atomically(path, content)?;
        if written {
            fs::set_mode(path, self.file_mode().to_int()?)?;
        }
        Ok(written)
    }
}

/// `urlencode()`
fn push_encoded(path: &mut Buffer, text: &[u8]) {
    for &byte in text {
        match byte {
            b' ' => path.push_byte(b'+'),
            _ if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) => path.push_byte(byte),
            _ => drop(write!(path, "%{byte:02X}")),
        }
    }
}

pub fn is_absolute(path: &[u8]) -> bool {
    matches!(path, [b'/' | b'\\', ..] | [b'a'..=b'z' | b'A'..=b'Z', b':', b'/' | b'\\', ..])
}

/// For a path that is only a guess, and no concern of the application's error handler if `open_basedir` forbids it.
pub fn is_file(path: &Str) -> Result<bool> {
    Ok(hooks::may_open(path) && fs::stat_file(path)?.is_some())
}

pub fn on_include_path(path: &[u8]) -> Result<Option<Str>> {
    for folder in system::ini_setting("include_path").split(|&byte| byte == b':') {
        let candidate = Str::concat(&[folder, b"/", path]);
        if is_file(&candidate)? {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}

pub fn time() -> Result<i64> {
    call_function("time", &[])?.to_int()
}

pub fn get_include_path(wrapped_parameters: &Value) -> Result<bool> {
    let given = unwrapped(wrapped_parameters);
    let wanted = element(&given.get(), "file_path").unwrap_or_default().to_str()?;
    let Some(path) = on_include_path(&wanted)? else { return Ok(false) };
    let mut parameters = given.get().to_arr()?;
    parameters.insert("new_file_path", path);
    given.set(parameters.into());
    Ok(true)
}

pub fn get_auto_filename(smarty: Smarty2, folder: &Value, name: &Value, id: &Value) -> Result<Str> {
    smarty.standard_file_name(folder, name, id)
}

pub fn read_file(path: Str) -> Result<Value> {
    Ok(fs::read(&path)?.map_or(false.into(), Value::from))
}

pub fn write_file(smarty: Smarty2, path: Str, content: Str) -> Result<bool> {
    smarty.write_file(&path, &content)
}

pub fn make_folder(smarty: Smarty2, path: Str) -> Result<()> {
    smarty.make_folder(&path)
}
