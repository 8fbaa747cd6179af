//! A compact set of paths within a copy.

use serde::{Deserialize, Serialize};

use crate::Layout;
use crate::table::Table;

/// A set of paths within a copy of Smarty.
///
/// A path that some release has takes one bit, so an [`Inspection`](crate::Inspection) with several such sets is small
/// enough to be kept in shared memory, and quick to decode.
///
/// ```
/// use smarty_releases::{FileSet, Layout};
///
/// let set = FileSet::new(Layout::Smarty4, ["plugins/modifier.own.php", "Smarty.class.php"]);
/// assert!(set.contains("Smarty.class.php") && !set.contains("bootstrap.php"));
/// assert_eq!(Vec::from_iter(set.iter()), ["Smarty.class.php", "plugins/modifier.own.php"]);
/// ```
#[derive(Clone, Debug, Hash, PartialEq, Serialize, Deserialize)]
pub struct FileSet {
    layout: Layout,
    /// A bit for each path that some release has, by its [number](Table::number_of).
    known: Vec<u8>,
    others: Vec<String>,
}

impl FileSet {
    /// The set of some paths, within a copy of this layout.
    pub fn new<'a>(layout: Layout, paths: impl IntoIterator<Item = &'a str>) -> Self {
        let table = Table::of(layout);
        let mut set = Self { layout, known: vec![0; table.files.len().div_ceil(8)], others: Vec::new() };
        for path in paths {
            match table.number_of(path) {
                Some(number) => set.known[number / 8] |= 1 << (number % 8),
                None => set.others.push(path.into()),
            }
        }
        set
    }

    fn has_number(&self, number: usize) -> bool {
        self.known.get(number / 8).is_some_and(|byte| byte & 1 << (number % 8) != 0)
    }

    /// Whether the set has this path.
    pub fn contains(&self, path: &str) -> bool {
        match Table::of(self.layout).number_of(path) {
            Some(number) => self.has_number(number),
            None => self.others.iter().any(|other| other == path),
        }
    }

    /// The paths that some release has, in order, and then the others.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        let known = Table::of(self.layout).files.iter().enumerate().filter(|(number, _)| self.has_number(*number));
        known.map(|(_, file)| file.0).chain(self.others.iter().map(String::as_str))
    }

    /// Whether the set has no paths.
    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }
}
