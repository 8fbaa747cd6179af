//! A set of paths within a copy, which is small enough to be handed from one process to another for next to nothing.

use serde::{Deserialize, Serialize};

use crate::Layout;
use crate::table::Table;

#[derive(Clone, Debug, Hash, PartialEq, Serialize, Deserialize)]
pub struct FileSet {
    layout: Layout,
    /// A bit for each path that some release has, by its [number](Table::number_of).
    known: Vec<u8>,
    others: Vec<String>,
}

impl FileSet {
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

    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }
}
