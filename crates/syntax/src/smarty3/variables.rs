//! Variables, and the keys, properties and methods below them.

use super::lexer::{Opening, Token};
use super::parser::{Parsed, Parser};
use crate::builder::Record;
use crate::chars::name_length;
use crate::{Kind, Operator, Symbol};

impl Parser<'_> {
    /// A variable or config variable, with what can follow only those.
    pub fn variable_value(&mut self) -> Parsed {
        let start = self.tree.start();
        self.variable()?;
        match self.peek() {
            Token::Increment(operator) if self.can_be_changed() => {
                self.take(Kind::Operator(operator));
                self.tree.finish(start, Kind::Increment);
                Ok(())
            }
            Token::InstanceOf => self.node_from(start, Kind::InstanceOf, |parser| {
                parser.take(Kind::Operator(Operator::InstanceOf));
                match parser.peek() {
                    name @ (Token::Name | Token::Namespaced) => parser.expect_token(name, Kind::Name),
                    _ => parser.nested(Self::variable),
                }
            }),
            _ => Ok(()),
        }
    }

    /// Whether the variable that has just been read can be written to, which the result of a call, a class constant and
    /// anything reached through `?->` cannot.
    fn can_be_changed(&self) -> bool {
        let (steps, source) = (self.tree.last_children(), self.lexer.source);
        let is_constant = |step: &Record| step.kind == Kind::StaticMember && source[step.start + "::".len()] != b'$';
        !steps.last().is_some_and(|last| last.kind == Kind::Arguments || is_constant(last))
            && !steps.iter().any(|step| step.kind == Kind::Member && source[step.start] == b'?')
    }

    /// A variable or a config variable.
    fn variable(&mut self) -> Parsed {
        if self.is_next(Symbol::Hash) {
            return self.node(Kind::ConfigVariable, Self::config_variable);
        }
        let (start, mut kind) = (self.tree.start(), Kind::Variable);
        let parsed = self.variable_name().and_then(|()| {
            if self.is_next(Symbol::At) {
                return self.loop_property();
            }
            if self.options.accepts_older_forms {
                self.section_steps()?;
            }
            self.keys()?;
            match self.peek() {
                Token::Symbol(Symbol::Equals) => kind = Kind::Target,
                Token::Symbol(Symbol::DoubleColon) => self.static_member()?,
                _ => self.members()?,
            }
            Ok(())
        });
        self.tree.finish(start, kind);
        parsed
    }

    /// A `$name` that is known to be next, and that nothing may follow.
    pub fn plain_variable(&mut self) {
        let start = self.tree.start();
        self.take(Kind::VariableName);
        self.tree.finish(start, Kind::Variable);
    }

    /// `$name`, which may be put together from words and expressions: `$name_{$index}`.
    pub fn variable_name(&mut self) -> Parsed {
        if !matches!(self.peek(), Token::Variable | Token::Dollar) {
            return self.unexpected();
        }
        let end = self.advance();
        self.tree.leaf(Kind::VariableName, end);
        if !matches!(self.peek(), Token::TagStart) {
            return Ok(());
        }
        loop {
            match self.peek() {
                Token::Name => self.take(Kind::Name),
                Token::TagStart => self.embedded()?,
                _ => return Ok(()),
            }
        }
    }

    /// An expression between delimiters, which is not a tag of its own.
    fn embedded(&mut self) -> Parsed {
        self.node(Kind::Embedded, |parser| {
            if parser.opening() != Opening::Plain {
                return parser.unexpected_last(None);
            }
            parser.left_delimiter();
            parser.nested(Self::expression)?;
            parser.expect_tag_end()
        })
    }

    fn loop_property(&mut self) -> Parsed {
        self.node(Kind::LoopProperty, |parser| parser.expect(Symbol::At).and_then(|()| parser.expect_name()))
    }

    /// The rest of the first Smarty's `$outer/inner/name`.
    fn section_steps(&mut self) -> Parsed {
        if self.tree.last_kind() != Some(Kind::VariableName) {
            return Ok(());
        }
        let mut section = &self.lexer.source[self.previous + 1..self.lexer.at];
        self.chain(|parser| {
            let written = parser.lexer.rest().strip_prefix(b"/")?;
            let (name, rest) = written.split_at(name_length(written));
            let is_value = name.first()?.is_ascii_digit() || rest.starts_with(b"(") || rest.starts_with(b"::");
            if is_value || !parser.context.is_section_path(std::mem::replace(&mut section, name), name) {
                return None;
            }
            let step = parser.tree.start();
            parser.tree.take(Kind::Symbol(Symbol::Slash), 1);
            parser.tree.take(Kind::Name, name.len());
            parser.tree.finish(step, Kind::SectionStep);
            parser.resume();
            Some(Ok(()))
        })
    }

    pub fn keys(&mut self) -> Parsed {
        self.chain(|parser| match parser.peek() {
            Token::Symbol(Symbol::Dot) => Some(parser.node(Kind::Key, Self::key)),
            Token::Symbol(Symbol::OpenBracket) => Some(parser.node(Kind::Index, Self::index)),
            _ => None,
        })
    }

    fn key(&mut self) -> Parsed {
        self.take(Kind::Symbol(Symbol::Dot));
        match self.peek() {
            Token::Name => self.take(Kind::Name),
            Token::Digits => self.take(Kind::Number),
            Token::TagStart => self.embedded()?,
            Token::Variable | Token::Dollar => self.node(Kind::Variable, |parser| {
                parser.variable_name()?;
                if parser.is_next(Symbol::At) { parser.loop_property() } else { Ok(()) }
            })?,
            _ => self.unexpected()?,
        }
        Ok(())
    }

    fn index(&mut self) -> Parsed {
        self.take(Kind::Symbol(Symbol::OpenBracket));
        match self.peek() {
            Token::Symbol(Symbol::CloseBracket) => {}
            Token::Name if matches!(self.peek_second(), Token::Symbol(Symbol::CloseBracket | Symbol::Dot)) => {
                self.take(Kind::Name);
                if self.accept(Symbol::Dot) {
                    self.expect_name()?;
                }
            }
            _ => self.nested(Self::expression)?,
        }
        self.expect(Symbol::CloseBracket)
    }

    fn config_variable(&mut self) -> Parsed {
        self.take(Kind::Symbol(Symbol::Hash));
        match self.peek() {
            Token::Name => self.take(Kind::Name),
            Token::Variable | Token::Dollar | Token::Symbol(Symbol::Hash) => self.nested(Self::variable)?,
            _ => self.nested(Self::unexpected)?,
        }
        self.expect(Symbol::Hash)?;
        self.keys()
    }

    /// Any `->property` and `->method()` after a value.
    pub fn members(&mut self) -> Parsed {
        self.chain(|parser| match parser.peek() {
            Token::Symbol(arrow @ (Symbol::Arrow | Symbol::NullSafeArrow)) => Some(parser.member(arrow)),
            _ => None,
        })
    }

    /// A member, with its arguments or its keys. The keys after a computed name belong to the name.
    fn member(&mut self, arrow: Symbol) -> Parsed {
        let start = self.tree.start();
        self.take(Kind::Symbol(arrow));
        let (first, second) = (self.peek(), self.peek_second());
        let is_method = matches!(first, Token::Name | Token::Variable) && second == Token::Symbol(Symbol::OpenParen);
        self.node_from(start, Kind::Member, |parser| match first {
            Token::Name if second != Token::TagStart => parser.expect_name(),
            Token::Name | Token::TagStart => parser.node(Kind::ComputedName, |parser| {
                if first == Token::Name {
                    parser.take(Kind::Name);
                }
                parser.embedded().and_then(|()| parser.keys())
            }),
            Token::Variable | Token::Dollar => {
                parser.node(Kind::Variable, |parser| parser.variable_name().and_then(|()| parser.keys()))
            }
            _ => parser.unexpected(),
        })?;
        if is_method { self.arguments() } else { self.keys() }
    }

    /// `::member`, and the steps after it.
    pub fn static_member(&mut self) -> Parsed {
        self.node(Kind::StaticMember, |parser| {
            parser.take(Kind::Symbol(Symbol::DoubleColon));
            match parser.peek() {
                Token::Variable => parser.expect_token(Token::Variable, Kind::VariableName),
                _ => parser.expect_name(),
            }
        })?;
        if self.is_next(Symbol::OpenParen) {
            self.arguments()?;
        } else if self.lexer.source[self.previous] == b'$' {
            self.keys()?;
        }
        self.members()
    }
}
