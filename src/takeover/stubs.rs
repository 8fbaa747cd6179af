//! The PHP declarations that `build.rs` embeds from `php-stubs/`.

use smarty_releases::Layout;
use zend::{Result, Str, hooks};

/// A virtual file.
pub struct Stub {
    pub name: &'static str,
    pub source: &'static str,
}

/// A dialect's virtual files.
pub struct Stubs {
    pub functions: Stub,
    /// The first holds the core classes, which nearly every request needs.
    files: &'static [Stub],
    /// Names in lower case and in order, each with its place in `files`.
    classes: &'static [(&'static str, usize)],
}

include!(concat!(env!("OUT_DIR"), "/stubs.rs"));

pub fn of(layout: Layout) -> &'static Stubs {
    [&SMARTY5, &SMARTY4, &SMARTY2][layout as usize]
}

impl Stubs {
    pub fn core(&self) -> &'static Stub {
        &self.files[0]
    }

    /// The file that declares a class, given its name in lower case.
    pub fn find(&self, class: &[u8]) -> Option<&'static Stub> {
        let position = self.classes.binary_search_by(|(name, _)| name.as_bytes().cmp(class)).ok()?;
        self.files.get(self.classes[position].1)
    }
}

impl Stub {
    pub fn run(&self) -> Result<()> {
        hooks::run_virtual_file(&Str::new(self.name), self.source)
    }
}
