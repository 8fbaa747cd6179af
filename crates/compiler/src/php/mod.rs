//! Plugins that emit PHP: what they are given, and what becomes of their answer.

mod emitted;
mod post_filter;
mod printer;

pub use emitted::{Emission, expression, statements};
pub use printer::{Printer, source_of_list};
