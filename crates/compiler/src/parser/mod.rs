//! Smarty's grammar.

mod expression;
mod faults;
mod flat_expr;
mod modifiers;
mod older;
mod special;
mod strings;
mod tag;
mod variable;

pub use flat_expr::{FlatExpr, Piece, Pieces, by_precedence};
pub use modifiers::Modifier;
pub use tag::{Attribute, Condition, Target};

use std::mem::discriminant;
use std::ops::Range;

use bumpalo::Bump;

use crate::error::Result;
use crate::host::Host;
use crate::ir::Temporary;
use crate::lexer::{Chunk, Lexer, Token};
use crate::tags::State;
use crate::{Dialect, Options, wide_encoding};

/// Reads a template, and holds what its tags have built so far.
pub struct Parser<'s> {
    pub lexer: Lexer<'s>,
    /// For names that are not in the source.
    pub arena: &'s Bump,
    /// The next token, and where it ends.
    ahead: Option<(Token<'s>, usize)>,
    /// Where the last token began.
    previous: usize,
    /// Where the innermost tag began.
    tag_start: usize,
    /// Where the outermost one began, while it is being read.
    pub outer_tag: Option<usize>,
    /// How many tags are being read, one within the other.
    tags_being_read: usize,
    /// The tag was one token, so upstream has read the next by the time that it finds a fault.
    tag_is_simple: bool,
    /// An upper bound on the depth of the current tag's syntax tree.
    pub depth: usize,
    /// Where the line that was last asked for starts, and its number.
    counted: (usize, u32),
    /// Where that line ends, or an earlier position.
    line_end: usize,
    /// The start of a tag, and its line.
    tag_line: (usize, u32),
    temporaries: Temporary,
    pub options: &'s Options<'s>,
    pub dialect: &'static Dialect,
    pub host: &'s mut dyn Host,
    pub state: State<'s>,
}

impl<'s> Parser<'s> {
    pub fn new(source: &'s [u8], options: &'s Options<'s>, host: &'s mut dyn Host, arena: &'s Bump) -> Self {
        Self {
            arena,
            lexer: Lexer::new(source, options),
            ahead: None,
            previous: 0,
            tag_start: 0,
            outer_tag: None,
            tags_being_read: 0,
            tag_is_simple: false,
            depth: 0,
            counted: (0, 1),
            line_end: 0,
            tag_line: (0, 1),
            temporaries: 0,
            options,
            dialect: options.dialect,
            host,
            state: State::default(),
        }
    }

    /// Reads the whole source, and says where each tag was.
    pub fn read(&mut self, mut note_tag: impl FnMut(Range<usize>)) -> Result<()> {
        self.keep_to(self.options.limits.check_size(self.lexer.source.len()))?;
        if self.options.left_delimiter.is_empty() || self.options.right_delimiter.is_empty() {
            return Err(self.fault("the delimiters must not be empty"));
        }
        if let Some(encoding) = wide_encoding(self.lexer.source) {
            return Err(self.fault(format!("the template is encoded as {encoding}; save it as UTF-8")));
        }
        loop {
            crate::limits::checkpoint();
            (self.previous, self.tag_is_simple) = (self.lexer.at, false);
            match self.lexer.chunk() {
                Chunk::Text(text) if self.dialect.has_php_tags => self.text_with_php(text)?,
                Chunk::Text(text) => self.state.text(text, true),
                Chunk::Literal(text) => self.state.text(text, false),
                Chunk::Comment => {}
                Chunk::Tag => {
                    let start = self.lexer.at;
                    (self.depth, self.outer_tag) = (0, Some(start));
                    if !(self.dialect.has_php_tags && self.php_tag()?) {
                        self.tag()?;
                    }
                    self.finish_tag();
                    self.keep_to(self.options.limits.check_open_tags(self.state.open_tags()))?;
                    self.outer_tag = None;
                    note_tag(start..self.lexer.at);
                }
                Chunk::UnclosedComment => {
                    return Err(self.fault(
                        [b"missing or misspelled comment closing tag '", self.options.right_delimiter, b"'"].concat(),
                    ));
                }
                Chunk::UnclosedLiteral => return Err(self.fault("missing or misspelled literal closing tag")),
                Chunk::StrayLiteralEnd => {
                    self.outer_tag = Some(self.previous);
                    return Err(self.unexpected_last(""));
                }
                Chunk::End => return Ok(()),
            }
        }
    }

    pub fn source(&self) -> &'s [u8] {
        self.lexer.source
    }

    pub fn new_temporary(&mut self) -> Temporary {
        self.temporaries += 1;
        self.temporaries
    }

    #[inline]
    fn peek(&mut self) -> Token<'s> {
        self.look_ahead().0
    }

    #[inline]
    fn look_ahead(&mut self) -> &(Token<'s>, usize) {
        let lexer = &mut self.lexer;
        self.ahead.get_or_insert_with(|| {
            let start = lexer.at;
            (lexer.token(), std::mem::replace(&mut lexer.at, start))
        })
    }

    /// The token after the next.
    fn peek_second(&mut self) -> Token<'s> {
        let mut lexer = self.lexer;
        lexer.at = self.look_ahead().1;
        lexer.token()
    }

    #[inline]
    fn next(&mut self) -> Token<'s> {
        crate::limits::checkpoint();
        let (token, end) = *self.look_ahead();
        self.ahead = None;
        if !matches!(token, Token::End) {
            self.previous = std::mem::replace(&mut self.lexer.at, end);
        }
        token
    }

    #[inline(always)]
    fn is_next(&mut self, token: Token) -> bool {
        // The kinds are compared first, which for a fixed token comes down to one instruction.
        let next = &self.look_ahead().0;
        discriminant(next) == discriminant(&token) && *next == token
    }

    #[inline(always)]
    fn accept(&mut self, token: Token) -> bool {
        let is_next = self.is_next(token);
        if is_next {
            self.next();
        }
        is_next
    }

    #[inline]
    fn accept_mark(&mut self, mark: u8) -> bool {
        self.accept(Token::Mark(mark))
    }

    fn expect(&mut self, token: Token) -> Result<()> {
        if self.accept(token) {
            return Ok(());
        }
        let expected = match token {
            Token::TagEnd => {
                format!(", expected one of: \"{}\"", String::from_utf8_lossy(self.options.right_delimiter))
            }
            Token::Mark(b']') => ", expected one of: \"]\"".into(),
            _ => String::new(),
        };
        Err(self.unexpected_instead_of(&expected))
    }

    fn expect_name(&mut self) -> Result<&'s [u8]> {
        let Token::Name(name) = self.peek() else { return Err(self.unexpected()) };
        self.next();
        Ok(name)
    }
}
