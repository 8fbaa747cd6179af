//! The PHP declarations that `build.rs` embeds from `php-stubs/`.

use zend::{Result, Str, hooks};

use crate::dialect::Dialect;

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

pub fn of(dialect: &Dialect) -> &'static Stubs {
    [&SMARTY5, &SMARTY4, &SMARTY2][dialect.index]
}

impl Stubs {
    pub fn core(&self) -> &'static Stub {
        &self.files[0]
    }

    pub fn core_classes(&self) -> impl Iterator<Item = &'static str> {
        self.classes.iter().filter(|(_, file)| *file == 0).map(|(class, _)| *class)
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
