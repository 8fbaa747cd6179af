//! Tells whether a copy of Smarty on disk is one of upstream's releases. The extension and `smarty-native doctor` both
//! ask here, so they cannot disagree.
//!
//! Start with [`inspect`]. It compares the [digests](digest) of a copy's files with a [table] of those of the releases.
//! A file that differs is then compared member by member (`edits.rs`), since many edits cannot change a page.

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
pub use inspection::{Change, Difference, Inspection, inspect};
pub use internals::{UpstreamClass, compiled_tag, is_in_library, is_internal};
pub use layout::{Layout, Part};
pub use uncalled::Uncalled;
