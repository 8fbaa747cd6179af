//! The digests of the releases' files. `examples/table.rs` writes `table.in`.

use crate::Layout;

/// The digests of all files of the known releases that have one layout.
///
/// ```
/// use smarty_releases::Layout;
/// use smarty_releases::table::Table;
///
/// let table = Table::of(Layout::Smarty4);
/// assert!(table.releases.iter().any(|&(name, _)| name == "4.5.7"));
/// assert!(table.forms_of("Smarty.class.php").len() > 1);
/// assert!(table.forms_of("plugins/modifier.own.php").is_empty());
/// ```
pub struct Table {
    /// Each release's name, and the version that its main file states. The oldest comes first.
    pub releases: &'static [(&'static str, &'static str)],
    /// Every version of every file, sorted by path.
    pub files: &'static [File],
}

/// One version of a file: its path, the [digests](crate::digest) of its bytes and of its code, and the releases that
/// have this version.
pub struct File(pub &'static str, pub u64, pub u64, pub u128);

include!("table.in");

impl Table {
    /// The table for a layout.
    pub fn of(layout: Layout) -> &'static Self {
        match layout {
            Layout::Smarty5 => &SMARTY5,
            Layout::Smarty4 => &SMARTY4,
            Layout::Smarty2 => &SMARTY2,
        }
    }

    /// A number that stands for a path: the position of its first entry in `files`. `None` if no release has the path.
    pub fn number_of(&self, path: &str) -> Option<usize> {
        let number = self.files.partition_point(|file| file.0 < path);
        self.files.get(number).is_some_and(|file| file.0 == path).then_some(number)
    }

    /// Every version of the file at a path.
    pub fn forms_of(&self, path: &str) -> &'static [File] {
        let from = &self.files[self.files.partition_point(|file| file.0 < path)..];
        &from[..from.iter().take_while(|file| file.0 == path).count()]
    }
}

const FILTER_BITS: usize = 1 << 15;

/// Two Bloom filters of the files' names, worked out while compiling: one by their endings, and one by the whole names.
static FILTERS: [[u8; FILTER_BITS / 8]; 2] = {
    let (mut filters, tables, mut table) = ([[0; FILTER_BITS / 8]; 2], [&SMARTY5, &SMARTY4, &SMARTY2], 0);
    while table < tables.len() {
        let mut files = tables[table].files;
        while let [File(path, ..), rest @ ..] = files {
            let (ending, whole) = (bit_of_ending(path.as_bytes()), bit_of_name(path.as_bytes()));
            filters[0][ending / 8] |= 1 << (ending % 8);
            filters[1][whole / 8] |= 1 << (whole % 8);
            files = rest;
        }
        table += 1;
    }
    filters
};

/// A path's bit in the first filter. It hashes only the last four bytes of the name before `.php`, so it takes the same
/// time for any path.
#[inline]
const fn bit_of_ending(path: &[u8]) -> usize {
    let ending = match *path {
        [.., b'/', c, d, _, _, _, _] => [0, 0, c, d],
        [.., b'/', b, c, d, _, _, _, _] => [0, b, c, d],
        [.., a, b, c, d, _, _, _, _] => [a, b, c, d],
        [b, c, d, _, _, _, _] => [0, b, c, d],
        [c, d, _, _, _, _] => [0, 0, c, d],
        _ => [0; 4],
    };
    (u32::from_le_bytes(ending).wrapping_mul(0x9e37_79b1) >> (32 - FILTER_BITS.ilog2())) as usize
}

/// A path's bit in the second filter. It hashes the whole name after the last slash.
const fn bit_of_name(mut path: &[u8]) -> usize {
    let mut hash = 0_u32;
    while let [rest @ .., last] = path
        && *last != b'/'
    {
        (path, hash) = (rest, (hash.rotate_left(5) ^ *last as u32).wrapping_mul(0x9e37_79b1));
    }
    (hash >> (32 - FILTER_BITS.ilog2())) as usize
}

/// A quick test that is true for each file of a release, and false for nearly all other files. It runs for every file
/// that a request includes.
#[inline]
pub fn may_have_name(path: &[u8]) -> bool {
    let bit = bit_of_ending(path);
    FILTERS[0][bit / 8] & 1 << (bit % 8) != 0
}

/// True if a file of some release has this name, in whichever folder. It is also true for about one in a hundred other
/// names, which costs no more than a closer look at that file.
pub fn has_name(path: &[u8]) -> bool {
    let bit = bit_of_name(path);
    FILTERS[1][bit / 8] & 1 << (bit % 8) != 0
}
