//! The methods that an application's subclass overrides, where upstream would call them.

use zend::{Class, Obj, Result, Str, Value, fs, text};

use super::{Property, Smarty, paths};
use crate::dialect::dialect;

/// The folder of the extension's virtual files, as `build.rs` names them.
pub const STUB_FOLDER: &str = "/smarty-native/classes/";

/// Whether one of those files has declared the class.
pub fn is_stub(class: Class) -> bool {
    let starts_at = |file: &Str, at: usize| file[at..].starts_with(STUB_FOLDER.as_bytes());
    class
        .file()
        .is_some_and(|file| starts_at(&file, 0) || memchr::memchr_iter(b'/', &file).any(|at| starts_at(&file, at)))
}

/// Whether the application's subclass of a stub has its own version of a method, named in lower case.
#[inline(always)]
pub fn overrides(object: &Obj, stub: Class, method: &Str) -> bool {
    object.class() != stub && object.class().owner_of(method).is_some_and(|owner| !stub.is_a(owner) && owner.is_a(stub))
}

impl Smarty {
    /// A property that upstream reads through a getter, named in lower case.
    #[inline]
    pub fn setting(&self, getter: &Str, property: Property) -> Result<Value> {
        if overrides(self, Self::class()?, getter) { self.call(&getter.to_string(), &[]) } else { Ok(property.get()) }
    }

    /// Writes a compiled or cached file, and returns whether that worked.
    pub fn write_file(&self, path: &Str, content: &[u8]) -> Result<bool> {
        if dialect().rendering.has_extensions && overrides(self, Self::class()?, text!("writefile")) {
            return self.call("writeFile", &[path.into(), content.into()]).map(|_| true);
        }
        if !dialect().resources.fixes_modes {
            return fs::write_atomically(path, content);
        }
        let mode = |property: &Str, default: i64| match self.object().class().slot_of(&property.to_string()) {
            Some(slot) => self.slot(slot).as_int(),
            None => Some(default),
        };
        let Some(file_mode) = mode(text!("_file_perms"), 0o644) else { return fs::write_atomically(path, content) };
        fs::make_folder_unmasked(
            &Str::new(paths::folder_name(path)),
            mode(text!("_dir_perms"), 0o771).unwrap_or(0o777),
        )?;
        Ok(fs::write_atomically(path, content)? && fs::set_mode(path, file_mode).is_ok())
    }
}
