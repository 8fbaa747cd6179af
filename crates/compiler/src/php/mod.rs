//! Plugins that emit PHP: what they are given, and what becomes of their answer.

mod emitted;
mod post_filter;
mod printer;
pub mod tokens;

pub use emitted::{Emission, expression, opening_tag, statements};
pub use post_filter::{CHANGED_STRUCTURE, read_back, show};
pub use printer::{Printer, source_of_list};
