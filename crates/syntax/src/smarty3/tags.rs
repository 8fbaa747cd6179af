//! The forms that a tag can take.

use super::lexer::{Lexer, Opening, Token, attribute_name_length};
use super::parser::{Parsed, Parser};
use crate::chars::{is_space, word_length};
use crate::{Kind, Symbol, TagForm};

/// Whether what follows a left delimiter is a tag's name, and not the start of a value.
fn starts_with_name(mut lexer: Lexer) -> bool {
    !lexer.rest().starts_with(b"$")
        && lexer.token() == Token::Name
        && matches!(
            lexer.token(),
            Token::Space | Token::Attribute | Token::TagEnd | Token::Symbol(Symbol::Pipe | Symbol::Arrow) | Token::End
        )
}

impl Parser<'_> {
    /// A tag within a tag or a string.
    pub fn tag(&mut self) -> Parsed {
        let start = self.tree.start();
        let (form, parsed) = self.tag_parts();
        self.tree.finish(start, Kind::Tag(form));
        parsed
    }

    /// Reads a tag from its left delimiter on, and leaves it to the caller to finish the node.
    pub fn tag_parts(&mut self) -> (TagForm, Parsed) {
        let opening = self.opening();
        self.left_delimiter();
        let end = self.lexer.at;
        match opening {
            Opening::Plain if starts_with_name(self.lexer) => (TagForm::Named, self.named_tag(false)),
            Opening::Plain => (TagForm::Value, self.value_or_assignment().and_then(|_| self.attributes())),
            Opening::Closing => {
                self.tree.leaf(Kind::Symbol(Symbol::Slash), end);
                (TagForm::Closing, self.named_tag(true))
            }
            Opening::Keyword(form) => {
                self.padded_leaf(Kind::TagName, end);
                (form, self.keyword_tag(form))
            }
            Opening::Simple => (self.simple_tag(TagForm::Simple), Ok(())),
            Opening::SimpleClosing => (self.simple_tag(TagForm::SimpleClosing), Ok(())),
            Opening::BlockRelative => {
                self.block_relative();
                (TagForm::BlockRelative, Ok(()))
            }
        }
    }

    /// Has the lexer read how a tag begins. The caller adds the leaves.
    pub fn opening(&mut self) -> Opening {
        self.resume();
        self.previous = self.lexer.at;
        self.lexer.opening()
    }

    /// Adds the leaves of the left delimiter that the lexer has read, and of the white space that it took with it.
    pub fn left_delimiter(&mut self) {
        self.tree.take(Kind::LeftDelimiter, self.options.left_delimiter.len());
        self.spaces_before(self.lexer.at);
    }

    /// Adds a leaf for the word that follows the last leaf, within a tag that the lexer has read as one token.
    fn word_leaf(&mut self, kind: Kind) {
        let inside = &self.lexer.source[self.tree.position()..self.lexer.at - self.options.right_delimiter.len()];
        self.tree.take(kind, word_length(inside));
    }

    fn simple_tag(&mut self, form: TagForm) -> TagForm {
        let inside_end = self.lexer.at - self.options.right_delimiter.len();
        self.tree.take(Kind::Symbol(Symbol::Slash), usize::from(form == TagForm::SimpleClosing));
        self.word_leaf(Kind::TagName);
        self.spaces_before(inside_end);
        if self.tree.position() < inside_end {
            let flag = self.tree.start();
            self.word_leaf(Kind::BareText);
            self.tree.finish(flag, Kind::Attribute);
        }
        self.right_delimiter(self.lexer.at);
        form
    }

    fn block_relative(&mut self) {
        let variable = self.tree.start();
        self.tree.take(Kind::VariableName, "$smarty".len());
        for _ in ["block", "child or parent"] {
            let key = self.tree.start();
            self.tree.take(Kind::Symbol(Symbol::Dot), 1);
            self.word_leaf(Kind::Name);
            self.tree.finish(key, Kind::Key);
        }
        self.tree.finish(variable, Kind::Variable);
        self.right_delimiter(self.lexer.at);
    }

    fn named_tag(&mut self, is_closing: bool) -> Parsed {
        self.expect_token(Token::Name, Kind::TagName)?;
        let is_include = &self.lexer.source[self.previous..self.lexer.at] == b"include";
        if self.accept(Symbol::Arrow) {
            self.expect_name()?;
        }
        self.modifiers()?;
        if is_closing {
            return self.expect_tag_end();
        }
        if is_include && self.options.accepts_older_forms {
            self.unquoted_file();
        }
        self.attributes()
    }

    /// The path in the first Smarty's `{include parts/header.tpl}`.
    fn unquoted_file(&mut self) {
        let written = self.lexer.rest().trim_ascii_start();
        let length = written.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"_./-".contains(byte)).count();
        let (path, rest) = written.split_at(length);
        let is_whole = rest.first().copied().is_some_and(is_space) || rest.starts_with(self.options.right_delimiter);
        if is_whole && path.contains(&b'.') && path.iter().any(u8::is_ascii_alphabetic) {
            let attribute = self.tree.start();
            self.padded_leaf(Kind::BareText, self.lexer.source.len() - rest.len());
            self.tree.finish(attribute, Kind::Attribute);
            self.resume();
        }
    }

    /// Reads an expression, and `= value` if the expression is a variable that can be written to. Returns whether it
    /// has read an assignment.
    fn value_or_assignment(&mut self) -> Parsed<bool> {
        let start = self.tree.start();
        self.expression()?;
        if self.tree.last_kind() != Some(Kind::Target) {
            return Ok(false);
        }
        self.node_from(start, Kind::Assignment, Self::assigned_value).map(|()| true)
    }

    fn assigned_value(&mut self) -> Parsed {
        self.expect(Symbol::Equals)?;
        self.expression()
    }

    /// Reads the attributes and the end of the tag.
    fn attributes(&mut self) -> Parsed {
        while matches!(self.peek(), Token::Attribute | Token::Space) {
            self.node(Kind::Attribute, Self::attribute)?;
        }
        self.expect_tag_end()
    }

    fn attribute(&mut self) -> Parsed {
        let (is_named, end) = (self.peek() == Token::Attribute, self.advance());
        self.spaces_before(end);
        if is_named {
            self.tree.take(Kind::Name, attribute_name_length(&self.lexer.source[self.tree.position()..end]));
            self.padded_leaf(Kind::Symbol(Symbol::Equals), end);
            return self.expression();
        }
        match self.peek() {
            Token::Name if matches!(self.peek_second(), Token::Space | Token::Attribute | Token::TagEnd) => {
                self.take(Kind::BareText);
                Ok(())
            }
            Token::Digits if self.peek_second() == Token::Symbol(Symbol::Equals) => {
                self.take(Kind::Name);
                self.assigned_value()
            }
            _ => self.expression(),
        }
    }

    fn keyword_tag(&mut self, form: TagForm) -> Parsed {
        match form {
            TagForm::For => self.for_header()?,
            TagForm::Foreach => self.foreach_header()?,
            TagForm::SetFilter => {
                self.node(Kind::Modifier, Self::modifier_after_pipe)?;
                self.modifiers()?;
                return self.expect_tag_end();
            }
            TagForm::MakeNocache if self.peek() != Token::Variable => return self.unexpected(),
            TagForm::MakeNocache => {
                self.plain_variable();
                return self.expect_tag_end();
            }
            _ => _ = self.condition()?,
        }
        self.attributes()
    }

    /// Reads a value, or an assignment in any number of parentheses. Returns whether it has read an assignment.
    fn condition(&mut self) -> Parsed<bool> {
        let parentheses = self.parentheses_around_assignment();
        (0..parentheses).try_for_each(|_| self.expect(Symbol::OpenParen))?;
        let is_assignment = self.value_or_assignment()?;
        (0..parentheses).try_for_each(|_| self.expect(Symbol::CloseParen))?;
        Ok(is_assignment)
    }

    /// How many parentheses open here, if an assignment follows them.
    fn parentheses_around_assignment(&mut self) -> usize {
        if !self.is_next(Symbol::OpenParen) {
            return 0;
        }
        let mut lexer = self.lexer;
        let mut tokens = std::iter::repeat_with(|| lexer.token()).peekable();
        let count = std::iter::from_fn(|| tokens.next_if_eq(&Token::Symbol(Symbol::OpenParen))).count();
        let is_in_target = |token: &Token| {
            matches!(
                token,
                Token::Variable
                    | Token::Name
                    | Token::Digits
                    | Token::SingleQuoted
                    | Token::Symbol(Symbol::Dot | Symbol::OpenBracket | Symbol::CloseBracket)
            )
        };
        if tokens.find(|token| !is_in_target(token)) == Some(Token::Symbol(Symbol::Equals)) { count } else { 0 }
    }

    fn expect_assignment(&mut self) -> Parsed {
        if self.condition()? { Ok(()) } else { self.unexpected() }
    }

    fn for_header(&mut self) -> Parsed {
        self.expect_assignment()?;
        if self.accept(Symbol::To) {
            self.expression()?;
            return if self.accept(Symbol::Step) { self.expression() } else { Ok(()) };
        }
        while self.accept(Symbol::Comma) {
            self.expect_assignment()?;
        }
        self.expect(Symbol::Semicolon)?;
        self.expression()?;
        self.expect(Symbol::Semicolon)?;
        let update = self.tree.start();
        self.node(Kind::Target, |parser| parser.variable_name().and_then(|()| parser.keys()))?;
        let Token::Increment(operator) = self.peek() else {
            return self.node_from(update, Kind::Assignment, Self::assigned_value);
        };
        self.take(Kind::Operator(operator));
        self.tree.finish(update, Kind::Increment);
        Ok(())
    }

    /// `$list as $key => $item`, or else at most the first attribute.
    fn foreach_header(&mut self) -> Parsed {
        if self.peek() != Token::Space {
            return Ok(());
        }
        let mut after_space = self.past_next();
        let is_named = (after_space.token(), after_space.token()) == (Token::Digits, Token::Symbol(Symbol::Equals));
        self.node(Kind::Attribute, Self::attribute)?;
        if !is_named && self.accept(Symbol::As) {
            self.node(Kind::Target, Self::variable_name)?;
            if self.accept(Symbol::DoubleArrow) {
                self.node(Kind::Target, Self::variable_name)?;
            }
        }
        Ok(())
    }
}
