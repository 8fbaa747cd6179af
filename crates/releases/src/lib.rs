//! Tells whether a copy of Smarty on disk is one of upstream's releases. "Upstream" is Smarty's own PHP implementation, and a
//! "copy" is an application's folder of it. The extension and `smarty-native doctor` both ask here, so they cannot disagree.
//!
//! Start with [`inspect`]. It compares the [digests](digest) of a copy's files with a [table] of the releases' files.
//! A file that differs is then compared [member by member](members), since many edits cannot change a page.
//!
//! The crate also holds what else is known of the releases: [their classes](UpstreamClass), which of those classes are
//! [internal](is_internal), and the [methods whose overrides are refused](Layout::uncalled_smarty_methods).
//!
//! A set of releases is a `u128` throughout: bit `n` stands for position `n` in [`table::Table::releases`].
#![deny(missing_docs)]

pub mod digest;
mod edits;
mod error_texts;
mod file_set;
mod files;
mod inspection;
mod internals;
mod layout;
pub mod member_table;
pub mod members;
pub mod table;
mod uncalled;

pub use edits::{AddedMembers, Edit, Effect};
pub use file_set::FileSet;
pub use files::{Disk, Files};
pub use inspection::{Change, Difference, Inspection, inspect, listed_digests};
pub use internals::{UpstreamClass, compiled_tag, is_in_library, is_internal};
pub use layout::{Layout, Part};
pub use uncalled::Uncalled;
