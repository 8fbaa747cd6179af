//! The parser's state, and the steps that all its rules are made of.

use super::lexer::{Lexer, Token};
use crate::builder::{Builder, Start};
use crate::chars::{is_space, space_length, trailing_space_length};
use crate::{Context, ErrorKind, Kind, NESTING_COST, Options, Symbol, checkpoint};

/// A rule has met an error, and has added it to the tree. The rules around it finish their nodes and give up too.
pub struct Stopped;

pub type Parsed<T = ()> = Result<T, Stopped>;

pub struct Parser<'p> {
    pub lexer: Lexer<'p>,
    pub options: &'p Options<'p>,
    pub context: &'p mut dyn Context,
    pub tree: &'p mut Builder,
    /// The next token and its end, once it has been looked at.
    ahead: Option<(Token, usize)>,
    /// Where the last token began. An error at the end of the source quotes that token.
    pub previous: usize,
    /// What the levels of nesting around the current rule count for.
    depth: usize,
}

impl<'p> Parser<'p> {
    pub fn new(
        source: &'p [u8],
        options: &'p Options<'p>,
        context: &'p mut dyn Context,
        tree: &'p mut Builder,
    ) -> Self {
        let lexer = Lexer::new(source, tree.position(), options);
        Self { lexer, options, context, tree, ahead: None, previous: lexer.at, depth: 0 }
    }

    #[inline]
    pub fn peek(&mut self) -> Token {
        self.look_ahead().0
    }

    #[inline]
    fn look_ahead(&mut self) -> (Token, usize) {
        let lexer = &mut self.lexer;
        *self.ahead.get_or_insert_with(|| {
            let start = lexer.at;
            (lexer.token(), std::mem::replace(&mut lexer.at, start))
        })
    }

    /// A lexer that stands after the next token.
    #[inline]
    pub fn past_next(&mut self) -> Lexer<'p> {
        let mut lexer = self.lexer;
        lexer.at = self.look_ahead().1;
        lexer
    }

    /// The token after the next.
    pub fn peek_second(&mut self) -> Token {
        self.past_next().token()
    }

    #[inline]
    pub fn is_next(&mut self, symbol: Symbol) -> bool {
        matches!(self.peek(), Token::Symbol(next) if next == symbol)
    }

    /// Moves the lexer past the next token, and returns where that ends. The caller adds its leaves.
    #[inline]
    pub fn advance(&mut self) -> usize {
        checkpoint();
        let (token, end) = self.look_ahead();
        self.ahead = None;
        if !matches!(token, Token::End) {
            self.previous = std::mem::replace(&mut self.lexer.at, end);
        }
        end
    }

    /// Moves the lexer to the end of the last leaf, after the tree has taken text that was not read as tokens.
    pub fn resume(&mut self) {
        (self.ahead, self.lexer.at) = (None, self.tree.position());
    }

    /// Takes the next token as a leaf, and the white space around it as leaves of their own.
    pub fn take(&mut self, kind: Kind) {
        let end = self.advance();
        self.padded_leaf(kind, end);
    }

    /// Adds a leaf for the text up to `end`, and leaves of their own for the white space around it.
    #[inline]
    pub fn padded_leaf(&mut self, kind: Kind, end: usize) {
        let text = &self.lexer.source[self.tree.position()..end];
        if let [first, .., last] = text
            && (is_space(*first) || is_space(*last))
        {
            self.tree.take(Kind::Whitespace, space_length(text));
            self.tree.leaf(kind, end - trailing_space_length(text));
            self.tree.leaf(Kind::Whitespace, end);
        } else {
            self.tree.leaf(kind, end);
        }
    }

    /// Adds a leaf for any white space that follows the last leaf, up to `limit` at most.
    #[inline]
    pub fn spaces_before(&mut self, limit: usize) {
        self.tree.take(Kind::Whitespace, space_length(&self.lexer.source[self.tree.position()..limit]));
    }

    #[inline]
    pub fn accept(&mut self, symbol: Symbol) -> bool {
        let is_next = self.is_next(symbol);
        if is_next {
            self.take(Kind::Symbol(symbol));
        }
        is_next
    }

    pub fn expect(&mut self, symbol: Symbol) -> Parsed {
        match symbol {
            _ if self.accept(symbol) => Ok(()),
            Symbol::CloseBracket => self.unexpected_instead_of(Some(b"]")),
            _ => self.unexpected(),
        }
    }

    /// Takes the next token as a leaf of a kind, if it is the token that the grammar demands.
    pub fn expect_token(&mut self, token: Token, kind: Kind) -> Parsed {
        if self.peek() != token {
            return self.unexpected();
        }
        self.take(kind);
        Ok(())
    }

    pub fn expect_name(&mut self) -> Parsed {
        self.expect_token(Token::Name, Kind::Name)
    }

    pub fn expect_tag_end(&mut self) -> Parsed {
        if !matches!(self.peek(), Token::TagEnd) {
            return self.unexpected_instead_of(Some(self.options.right_delimiter));
        }
        let end = self.advance();
        self.right_delimiter(end);
        Ok(())
    }

    /// Adds the leaves of a right delimiter that ends here, and of the white space before it.
    #[inline]
    pub fn right_delimiter(&mut self, end: usize) {
        self.tree.leaf(Kind::Whitespace, end - self.options.right_delimiter.len());
        self.tree.leaf(Kind::RightDelimiter, end);
    }

    /// Makes a node of what a rule reads, even if the rule stops at an error.
    #[inline]
    pub fn node(&mut self, kind: Kind, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.node_from(self.tree.start(), kind, rule)
    }

    /// Like [`Parser::node`], for a node whose first parts have been read already.
    #[inline]
    pub fn node_from(&mut self, start: Start, kind: Kind, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let parsed = rule(self);
        self.tree.finish(start, kind);
        parsed
    }

    /// Runs a rule that may contain itself.
    #[inline]
    pub fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.depth += NESTING_COST;
        let parsed = self.check_depth(0).and_then(|()| rule(self));
        self.depth -= NESTING_COST;
        parsed
    }

    /// Reads the links of a chain, such as keys or modifiers, until `link` returns `None`.
    #[inline]
    pub fn chain(&mut self, mut link: impl FnMut(&mut Self) -> Option<Parsed>) -> Parsed {
        let mut count = 0;
        while let Some(parsed) = link(self) {
            count += 1;
            parsed.and_then(|()| self.check_depth(count))?;
        }
        Ok(())
    }

    #[inline]
    fn check_depth(&mut self, links: usize) -> Parsed {
        if self.depth + links <= self.options.max_depth {
            return Ok(());
        }
        let at = self.tree.position();
        self.tree.error(ErrorKind::TooDeep, self.previous.min(at)..at, at, "the expression is too deep");
        Err(Stopped)
    }

    /// Refuses the next token.
    pub fn unexpected(&mut self) -> Parsed {
        self.unexpected_instead_of(None)
    }

    #[cold]
    fn unexpected_instead_of(&mut self, expected: Option<&[u8]>) -> Parsed {
        let (token, _) = (self.peek(), self.advance());
        if token == Token::TagStart {
            self.lexer.opening();
        }
        self.unexpected_last(expected)
    }

    /// Refuses what the lexer has just read, and the tree has not taken.
    #[cold]
    pub fn unexpected_last(&mut self, expected: Option<&[u8]>) -> Parsed {
        let (source, end) = (self.lexer.source, self.lexer.at);
        let mut message = [b" - Unexpected \"", &source[self.previous.min(end)..end], b"\""].concat();
        if let Some(expected) = expected {
            message.extend(format!(", expected one of: \"{}\"", String::from_utf8_lossy(expected)).bytes());
        }
        let mut span = self.tree.position()..end;
        let text = &source[span.clone()];
        if space_length(text) < text.len() {
            span = span.start + space_length(text)..end - trailing_space_length(text);
        }
        self.tree.error(ErrorKind::Unexpected, span, end, message);
        Err(Stopped)
    }
}
