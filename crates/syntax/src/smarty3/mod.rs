//! The grammar of Smarty 3.1, 4 and 5.
//!
//! The parser is recursive descent, and tells the lexer whether text, a token or a piece of a string comes next. What is
//! public here serves the compiler: Smarty names the line that its lexer has got to when it finds an error, and that
//! may be a token further on than the error.

mod lexer;
mod parser;
mod tags;
mod template;
mod values;
mod variables;

pub(crate) use template::read_piece;

use crate::Options;
use lexer::{Chunk, Lexer};

/// Where Smarty's lexer stands once it has looked at the token that starts at an offset within a tag.
pub fn end_of_token(source: &[u8], offset: usize, options: &Options) -> usize {
    let mut lexer = Lexer::new(source, offset, options);
    lexer.token();
    lexer.at
}

/// Where Smarty's lexer stands once it has looked past the tag that ends at an offset, and the start of the next tag if
/// that is what it has found.
pub fn look_past_tag(source: &[u8], offset: usize, options: &Options) -> (usize, Option<usize>) {
    let mut lexer = Lexer::new(source, offset, options);
    loop {
        let start = lexer.at;
        match lexer.chunk() {
            Chunk::Comment => lexer.line_end(),
            Chunk::Tag => {
                lexer.opening();
                return (lexer.at, Some(start));
            }
            Chunk::Text | Chunk::End => return (lexer.at, None),
            _ => return (start, None),
        }
    }
}
