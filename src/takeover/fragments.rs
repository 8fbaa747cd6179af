//! The pieces of PHP that `build.rs` embeds from `php-stubs/fragments.php`, which explains each of them.

use xxhash_rust::xxh3::xxh3_64;
use zend::{Result, Str, hooks};

use crate::model::STUB_FOLDER;

include!(concat!(env!("OUT_DIR"), "/fragments.rs"));

/// A fragment with each of its blanks replaced by the text that is given for it.
pub fn fill(fragment: &str, blanks: &[(&str, &str)]) -> String {
    blanks.iter().fold(fragment.into(), |code, (blank, text)| code.replace(blank, text))
}

/// Declares the class or function in a fragment.
pub fn declare(fragment: &str, blanks: &[(&str, &str)]) -> Result<()> {
    run_generated(&format!("<?php {}", fill(fragment, blanks)))
}

/// Runs a PHP file whose source has been put together at run time.
pub(super) fn run_generated(source: &str) -> Result<()> {
    let name = format!("{STUB_FOLDER}generated/{:016x}.php", xxh3_64(source.as_bytes()));
    hooks::run_virtual_file(&Str::new(name), source)
}
