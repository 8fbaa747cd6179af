//! Operators, values, modifiers and strings.

use super::lexer::{Quoted, Token};
use super::parser::{Parsed, Parser};
use crate::chars::name_length;
use crate::{Grammar, Kind, Operator, Symbol, checkpoint};

impl Parser<'_> {
    /// Terms between logical and comparison operators.
    pub fn expression(&mut self) -> Parsed {
        let start = self.tree.start();
        self.term()?;
        if !matches!(self.peek(), Token::Logical(_)) {
            return Ok(());
        }
        self.node_from(start, Kind::Logical, |parser| {
            parser.chain(|parser| {
                let Token::Logical(operator) = parser.peek() else { return None };
                parser.take(Kind::Operator(operator));
                Some(parser.term())
            })
        })
    }

    /// Values between arithmetic operators, and any conditional that they are the condition of.
    fn term(&mut self) -> Parsed {
        let start = self.tree.start();
        self.first_operand()?;
        if matches!(self.peek(), Token::Arithmetic(_) | Token::Sign(_)) {
            self.node_from(start, Kind::Arithmetic, |parser| parser.chain(Self::operation))?;
        }
        if !matches!(self.peek(), Token::Question) {
            return Ok(());
        }
        self.take(Kind::Operator(Operator::Question));
        self.node_from(start, Kind::Conditional, |parser| parser.nested(Self::choices))
    }

    /// An arithmetic operator or a test, with its right side.
    fn operation(&mut self) -> Option<Parsed> {
        let (Token::Arithmetic(operator) | Token::Sign(operator)) = self.peek() else { return None };
        self.take(Kind::Operator(operator));
        Some(if matches!(operator, Operator::Is { by: false, .. }) { Ok(()) } else { self.value(true) })
    }

    /// What follows a question mark.
    fn choices(&mut self) -> Parsed {
        const COLON: Token = Token::Symbol(Symbol::Colon);
        match self.peek() {
            Token::Question => {
                self.take(Kind::Operator(Operator::Question));
                return self.expression();
            }
            COLON => {}
            // Here `$name:word` is not a stream variable.
            Token::Variable if self.peek_second() == COLON => self.value(false)?,
            _ => self.expression()?,
        }
        self.expect_token(COLON, Kind::Operator(Operator::Colon))?;
        self.expression()
    }

    /// A value, or one of the forms that can only start a term.
    fn first_operand(&mut self) -> Parsed {
        match self.peek() {
            Token::Increment(operator) if self.options.grammar == Grammar::Smarty5 => {
                self.node(Kind::Increment, |parser| {
                    parser.take(Kind::Operator(operator));
                    if parser.peek() != Token::Variable {
                        return parser.unexpected();
                    }
                    parser.plain_variable();
                    Ok(())
                })
            }
            Token::Variable if self.stream_variable() => Ok(()),
            _ => self.value(true),
        }
    }

    /// Reads `$scheme:name`, if that is what comes next.
    fn stream_variable(&mut self) -> bool {
        let mut lexer = self.past_next();
        let is_stream = lexer.rest().trim_ascii_start().starts_with(b":")
            && (lexer.token(), lexer.token()) == (Token::Symbol(Symbol::Colon), Token::Name);
        if is_stream {
            let (start, previous) = (self.tree.start(), self.previous);
            [Kind::VariableName, Kind::Symbol(Symbol::Colon), Kind::Name].into_iter().for_each(|kind| self.take(kind));
            self.tree.finish(start, Kind::StreamVariable);
            self.previous = previous;
        }
        is_stream
    }

    /// A value with its prefixes. In a modifier's argument, a further modifier belongs to the outer value.
    fn value(&mut self, takes_modifiers: bool) -> Parsed {
        let start = self.tree.start();
        let (operator, takes_modifiers) = match self.peek() {
            Token::Sign(operator) => (operator, takes_modifiers),
            Token::Prefix(operator) => (operator, true),
            _ => {
                self.primary()?;
                if !(takes_modifiers && self.is_next(Symbol::Pipe)) {
                    return Ok(());
                }
                return self.node_from(start, Kind::Modified, Self::modifiers);
            }
        };
        self.take(Kind::Operator(operator));
        self.node_from(start, Kind::Unary, |parser| parser.nested(|parser| parser.value(takes_modifiers)))
    }

    fn primary(&mut self) -> Parsed {
        match self.peek() {
            Token::Variable | Token::Dollar | Token::Symbol(Symbol::Hash) => self.variable_value(),
            Token::Digits | Token::Symbol(Symbol::Dot) => self.number(),
            Token::Arithmetic(Operator::Modulo) if self.options.accepts_older_forms => self.section_property(),
            Token::TagStart => self.nested(Self::tag),
            Token::SingleQuoted => self.expect_token(Token::SingleQuoted, Kind::SingleQuoted),
            Token::Symbol(Symbol::DoubleQuote) => self.node(Kind::DoubleQuoted, |parser| {
                parser.take(Kind::Symbol(Symbol::DoubleQuote));
                parser.nested(Self::string_parts)
            }),
            Token::Name | Token::Namespaced => self.word(),
            Token::Symbol(Symbol::OpenArray) => self.array(Symbol::OpenArray, Symbol::CloseParen),
            Token::Symbol(Symbol::OpenBracket) => self.array(Symbol::OpenBracket, Symbol::CloseBracket),
            Token::Symbol(Symbol::OpenParen) => self.node(Kind::Group, |parser| {
                parser.take(Kind::Symbol(Symbol::OpenParen));
                parser.nested(Self::expression)?;
                parser.expect(Symbol::CloseParen)
            }),
            _ => self.unexpected(),
        }
    }

    /// A bare word, or the call or the class that the word names.
    fn word(&mut self) -> Parsed {
        let (start, end) = (self.tree.start(), self.advance());
        let kind = match self.peek() {
            Token::Symbol(Symbol::OpenParen) => Kind::Call,
            Token::Symbol(Symbol::DoubleColon) => Kind::ClassAccess,
            _ => {
                self.tree.leaf(Kind::Word, end);
                return Ok(());
            }
        };
        self.tree.leaf(Kind::Name, end);
        self.node_from(start, kind, |parser| {
            if kind == Kind::ClassAccess {
                return parser.static_member();
            }
            parser.arguments()?;
            if parser.options.grammar == Grammar::Smarty5 { parser.members() } else { Ok(()) }
        })
    }

    fn number(&mut self) -> Parsed {
        let has_whole = self.peek() == Token::Digits;
        if has_whole {
            self.advance();
        }
        if self.is_next(Symbol::Dot) {
            let dot_end = self.advance();
            if self.peek() == Token::Digits {
                self.advance();
            } else if !has_whole {
                self.tree.leaf(Kind::Symbol(Symbol::Dot), dot_end);
                return self.unexpected();
            }
        }
        self.tree.leaf(Kind::Number, self.lexer.at);
        Ok(())
    }

    /// The first Smarty's `%section.property%`.
    fn section_property(&mut self) -> Parsed {
        let written = self.lexer.rest().trim_ascii_start();
        let name_after = |mark: &[u8], at: usize| written[at..].strip_prefix(mark).map_or(0, name_length);
        let section = name_after(b"%", 0);
        let property = if section > 0 { name_after(b".", 1 + section) } else { 0 };
        if property == 0 || written.get(2 + section + property) != Some(&b'%') {
            return self.unexpected();
        }
        let (start, percent) = (self.tree.start(), Kind::Symbol(Symbol::Percent));
        self.tree.leaf(Kind::Whitespace, self.lexer.source.len() - written.len());
        let dot = Kind::Symbol(Symbol::Dot);
        for (kind, length) in [(percent, 1), (Kind::Name, section), (dot, 1), (Kind::Name, property), (percent, 1)] {
            self.tree.take(kind, length);
        }
        self.tree.finish(start, Kind::SectionProperty);
        self.resume();
        Ok(())
    }

    fn array(&mut self, opening: Symbol, closing: Symbol) -> Parsed {
        self.node(Kind::Array, |parser| {
            parser.take(Kind::Symbol(opening));
            while !parser.is_next(closing) {
                parser.node(Kind::Element, Self::element)?;
                if !parser.accept(Symbol::Comma) {
                    break;
                }
            }
            parser.expect(closing)
        })
    }

    fn element(&mut self) -> Parsed {
        if self.peek() == Token::Name && self.peek_second() == Token::Symbol(Symbol::DoubleArrow) {
            self.take(Kind::BareText);
        } else {
            self.nested(Self::expression)?;
        }
        if self.accept(Symbol::DoubleArrow) { self.nested(Self::expression) } else { Ok(()) }
    }

    /// `(a, b)`
    pub fn arguments(&mut self) -> Parsed {
        self.node(Kind::Arguments, |parser| {
            parser.expect(Symbol::OpenParen)?;
            let mut has_more = !parser.is_next(Symbol::CloseParen);
            while has_more {
                parser.nested(Self::expression)?;
                has_more = parser.accept(Symbol::Comma);
            }
            parser.expect(Symbol::CloseParen)
        })
    }

    pub fn modifiers(&mut self) -> Parsed {
        self.chain(|parser| parser.is_next(Symbol::Pipe).then(|| parser.node(Kind::Modifier, Self::modifier)))
    }

    fn modifier(&mut self) -> Parsed {
        let end = self.advance();
        self.tree.take(Kind::Symbol(Symbol::Pipe), 1);
        self.tree.leaf(Kind::Symbol(Symbol::At), end);
        self.accept(Symbol::At);
        self.modifier_after_pipe()
    }

    pub fn modifier_after_pipe(&mut self) -> Parsed {
        self.expect_name()?;
        self.chain(|parser| parser.accept(Symbol::Colon).then(|| parser.nested(|parser| parser.value(false))))
    }

    /// What follows the opening quote of a string, up to and with the closing one.
    fn string_parts(&mut self) -> Parsed {
        loop {
            checkpoint();
            let start = self.tree.start();
            self.previous = self.lexer.at;
            match self.lexer.quoted() {
                Quoted::Close => {
                    self.tree.leaf(Kind::Symbol(Symbol::DoubleQuote), self.lexer.at);
                    return Ok(());
                }
                Quoted::End => return self.unexpected_last(None),
                Quoted::Text => self.tree.leaf(Kind::StringText, self.lexer.at),
                Quoted::Variable => {
                    self.tree.leaf(Kind::VariableName, self.lexer.at);
                    self.tree.finish(start, Kind::Variable);
                }
                Quoted::Backtick => self.node(Kind::Backticks, |parser| {
                    parser.tree.leaf(Kind::Symbol(Symbol::Backtick), parser.lexer.at);
                    parser.nested(Self::expression)?;
                    parser.expect(Symbol::Backtick)
                })?,
                Quoted::Tag => self.tag()?,
            }
        }
    }
}
