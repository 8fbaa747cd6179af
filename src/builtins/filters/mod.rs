//! The `trimwhitespace` output filter, in its two forms.

mod indentation;
mod whitespace;

pub use indentation::trim as trim_indentation;
pub use whitespace::trim as trim_whitespace;
