//! Plugins that emit PHP: what they are given, and what becomes of their answer.

mod emitted;
mod post_filter;
mod printer;
pub mod tag_call;
pub mod tokens;
mod unclosed;

pub use emitted::{Emission, end_statement, expression, opening_tag, statements};
pub use post_filter::Rendering;
pub use printer::{Printer, Spellings, generated_source_of_list, source_of_list};
pub use unclosed::join_unclosed;

fn single_quoted(text: &[u8]) -> Vec<u8> {
    let escaped =
        text.iter().flat_map(|byte| if matches!(byte, b'\\' | b'\'') { vec![b'\\', *byte] } else { vec![*byte] });
    b"'".iter().copied().chain(escaped).chain(*b"'").collect()
}
