//! Values, variables, modifiers and strings.

use super::parser::Parser;
use crate::chars::{digit_length, name_length, quoted_length, word_length};
use crate::{ErrorKind, Kind, Operator, Symbol, checkpoint};

/// The length of the number that a text starts with, minus sign included; 0 if there is none.
pub fn number_length(text: &[u8]) -> usize {
    let sign = usize::from(text.starts_with(b"-"));
    match digit_length(&text[sign..]) {
        0 => 0,
        digits => sign + digits + fraction_length(&text[sign + digits..]),
    }
}

/// The length of the point and digits that a text starts with; 0 if it has no digits after a point.
pub fn fraction_length(text: &[u8]) -> usize {
    text.strip_prefix(b".").map(digit_length).filter(|digits| *digits > 0).map_or(0, |digits| 1 + digits)
}

impl Parser<'_> {
    /// Anything but a bare word, with its modifiers.
    pub fn value(&mut self) -> Option<()> {
        let start = self.tree.start();
        self.term()?;
        if self.modifiers() {
            self.tree.finish(start, Kind::Modified);
        }
        Some(())
    }

    fn term(&mut self) -> Option<()> {
        let rest = self.rest();
        match rest.first()? {
            b'$' => self.arithmetic(),
            b'\'' => self.take(Kind::SingleQuoted, quoted_length(rest)?),
            b'"' => self.node(Kind::DoubleQuoted, |parser| {
                let closing_quote = parser.tree.position() + quoted_length(rest)? - 1;
                parser.accept("\"", Symbol::DoubleQuote);
                parser.up_to(closing_quote, Self::string_parts);
                parser.accept("\"", Symbol::DoubleQuote)
            }),
            b'#' => self.node(Kind::ConfigVariable, |parser| {
                parser.accept("#", Symbol::Hash)?;
                parser.word(Kind::Name)?;
                parser.accept("#", Symbol::Hash)
            }),
            b'%' => self.node(Kind::SectionProperty, |parser| {
                parser.accept("%", Symbol::Percent)?;
                parser.word(Kind::Name)?;
                parser.accept(".", Symbol::Dot)?;
                parser.word(Kind::Name)?;
                parser.accept("%", Symbol::Percent)
            }),
            _ => self.take(Kind::Number, number_length(rest)),
        }
    }

    /// A term or a bare word.
    fn argument(&mut self) -> Option<()> {
        self.take(Kind::BareText, name_length(self.rest())).or_else(|| self.term())
    }

    /// Reads any modifiers, and returns whether there were some.
    pub fn modifiers(&mut self) -> bool {
        let (start, mut turns) = (self.tree.position(), 0);
        while self.rest().starts_with(b"|")
            && self.may_go_on(&mut turns)
            && self.node(Kind::Modifier, Self::modifier).is_some()
        {}
        self.tree.position() > start
    }

    fn modifier(&mut self) -> Option<()> {
        self.accept("|", Symbol::Pipe)?;
        self.accept("@", Symbol::At);
        self.word(Kind::Name)?;
        while self.attempt(|parser| parser.accept(":", Symbol::Colon).and_then(|()| parser.argument())).is_some() {}
        Some(())
    }

    /// A variable, and any arithmetic that follows it without spaces.
    fn arithmetic(&mut self) -> Option<()> {
        let (start, mut has_operators) = (self.tree.start(), false);
        self.variable()?;
        let mut turns = 0;
        while self.may_go_on(&mut turns) {
            let operator = match self.rest() {
                [b'-', b'>', ..] => break,
                [b'>', ..] if has_operators => Operator::Greater,
                [b'+', ..] => Operator::Plus,
                [b'-', ..] => Operator::Minus,
                [b'*', ..] => Operator::Multiply,
                [b'/', ..] => Operator::Divide,
                [b'%', ..] => Operator::Modulo,
                _ => break,
            };
            has_operators = true;
            self.tree.take(Kind::Operator(operator), 1);
            match self.rest() {
                [b'$', ..] => self.variable(),
                rest @ [b'0'..=b'9', ..] => self.take(Kind::Number, number_length(rest)),
                rest => self.variable_named(word_length(rest)),
            };
        }
        if has_operators {
            self.tree.finish(start, Kind::Arithmetic);
        }
        Some(())
    }

    /// The length of the `$name` that comes next; 0 if there is none.
    fn variable_name_length(&self) -> usize {
        self.rest().strip_prefix(b"$").map(word_length).filter(|length| *length > 0).map_or(0, |length| 1 + length)
    }

    pub fn variable(&mut self) -> Option<()> {
        self.variable_named(self.variable_name_length())
    }

    /// A variable whose name has this length. Nothing follows a method's call.
    fn variable_named(&mut self, length: usize) -> Option<()> {
        let (start, mut has_member) = (self.tree.start(), false);
        self.take(Kind::VariableName, length)?;
        let mut turns = 0;
        while self.may_go_on(&mut turns) {
            let step = match self.rest() {
                [b'.', ..] => self.named_step(Kind::Key, ".", Symbol::Dot),
                [b'-', b'>', ..] => self.named_step(Kind::Member, "->", Symbol::Arrow).inspect(|()| has_member = true),
                [b'[', inside @ ..] => {
                    let dollar = usize::from(inside.starts_with(b"$"));
                    let is_in_index = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.');
                    let length = inside[dollar..].iter().take_while(is_in_index).count();
                    (length > 0).then(|| self.index(dollar + length)).flatten()
                }
                _ => None,
            };
            if step.is_none() {
                break;
            }
        }
        if has_member {
            self.node(Kind::Arguments, Self::arguments);
        }
        self.tree.finish(start, Kind::Variable);
        Some(())
    }

    /// `.name`, `.$name`, `->name` or `->$name`.
    fn named_step(&mut self, kind: Kind, text: &str, symbol: Symbol) -> Option<()> {
        self.node(kind, |parser| {
            parser.accept(text, symbol)?;
            parser.word(Kind::Name).or_else(|| {
                parser.node(Kind::Variable, |parser| parser.take(Kind::VariableName, parser.variable_name_length()))
            })
        })
    }

    /// Brackets around so many bytes, which are a number, a variable, or a section and any property of it.
    fn index(&mut self, length: usize) -> Option<()> {
        self.node(Kind::Index, |parser| {
            parser.accept("[", Symbol::OpenBracket)?;
            parser.up_to(parser.tree.position() + length, Self::inside_brackets);
            parser.accept("]", Symbol::CloseBracket)
        })
    }

    fn inside_brackets(&mut self) {
        let span = self.tree.position()..self.source.len();
        if self.rest().starts_with(b"$") {
            if self.variable().is_none() {
                self.tree.error(ErrorKind::Unexpected, span.clone(), span.start, "invalid index");
            }
            self.skip_rest();
        } else if self.rest().iter().all(|byte| byte.is_ascii_digit() || *byte == b'.') {
            self.tree.leaf(Kind::Number, span.end);
        } else {
            while self.word(Kind::Name).or_else(|| self.accept(".", Symbol::Dot)).is_some() {
                checkpoint();
            }
        }
    }

    fn arguments(&mut self) -> Option<()> {
        self.accept("(", Symbol::OpenParen)?;
        self.calls = self.calls.checked_sub(1)?;
        let has_first = self.argument().is_some();
        while self.accept(")", Symbol::CloseParen).is_none() {
            checkpoint();
            self.spaces();
            self.accept(",", Symbol::Comma).filter(|()| has_first)?;
            self.spaces();
            self.argument()?;
        }
        self.calls += 1;
        Some(())
    }

    /// Reads all that is left as text with variables in it, and returns whether it has any variables.
    pub fn string_parts(&mut self) -> bool {
        let (start, source) = (self.tree.position(), self.source);
        self.calls = 0;
        for at in memchr::memchr2_iter(b'$', b'`', &source[start..]).map(|offset| start + offset) {
            let is_escaped = source[at] == b'$' && source[start..at].ends_with(b"\\");
            if at >= self.tree.position() && !is_escaped {
                self.attempt(|parser| {
                    parser.tree.leaf(Kind::StringText, at);
                    parser.variable_in_text()
                });
            }
        }
        let has_variables = self.tree.position() > start;
        self.tree.leaf(Kind::StringText, source.len());
        has_variables
    }

    /// Any variable and arithmetic in backticks, or else a name and plain indexes.
    fn variable_in_text(&mut self) -> Option<()> {
        if self.rest().starts_with(b"`") {
            return self.node(Kind::Backticks, |parser| {
                parser.accept("`", Symbol::Backtick)?;
                parser.arithmetic()?;
                parser.accept("`", Symbol::Backtick)
            });
        }
        self.node(Kind::Variable, |parser| {
            parser.take(Kind::VariableName, parser.variable_name_length())?;
            let mut turns = 0;
            while let [b'[', inside @ ..] = parser.rest()
                && parser.may_go_on(&mut turns)
                && let length @ 1.. = inside.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count()
                && parser.index(length).is_some()
            {}
            Some(())
        })
    }
}
