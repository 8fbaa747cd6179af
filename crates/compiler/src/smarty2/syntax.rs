//! The syntax of values. Reading one has no effects, because what is not a value is often taken as text instead.

use super::scan::{skip_spaces, word_length};
use crate::literals::quoted_length;

/// How deep method calls may stand in each other's arguments.
const DEEPEST_CALL: usize = 8;

pub struct Value<'s> {
    pub term: Term<'s>,
    pub modifiers: Vec<Modifier<'s>>,
}

pub struct Modifier<'s> {
    pub name: &'s [u8],
    /// Written without `@`: an array's elements are modified one by one.
    pub maps: bool,
    pub arguments: Vec<Term<'s>>,
}

pub enum Term<'s> {
    /// With any minus sign.
    Number(&'s [u8]),
    Word(&'s [u8]),
    SingleQuoted(&'s [u8]),
    DoubleQuoted(&'s [u8]),
    /// `#name#`
    Config(&'s [u8]),
    /// `%section.property%`
    SectionProperty(&'s [u8], &'s [u8]),
    /// A variable, and any arithmetic that follows it without spaces.
    Arithmetic(Vec<Part<'s>>),
}

pub enum Part<'s> {
    Variable(Variable<'s>),
    /// A variable that lacks its `$`.
    Bare(Variable<'s>),
    Number(&'s [u8]),
    Operator(u8),
}

pub struct Variable<'s> {
    pub name: &'s [u8],
    /// Each with its source, for messages.
    pub accesses: Vec<(Access<'s>, &'s [u8])>,
}

pub enum Access<'s> {
    /// `.name` or `.$name`
    Key(Name<'s>),
    /// What stands in `[…]`.
    Bracket(&'s [u8]),
    /// `->name` or `->$name`
    Member(Name<'s>),
    Call(Vec<Term<'s>>),
}

#[derive(Clone, Copy)]
pub enum Name<'s> {
    Fixed(&'s [u8]),
    InVariable(&'s [u8]),
}

#[derive(Clone, Copy)]
pub struct Reader<'s> {
    pub rest: &'s [u8],
    /// How many more calls may open.
    calls: usize,
}

impl<'s> Reader<'s> {
    pub fn new(rest: &'s [u8]) -> Self {
        Self { rest, calls: DEEPEST_CALL }
    }

    pub fn without_calls(rest: &'s [u8]) -> Self {
        Self { rest, calls: 0 }
    }

    /// Reads something, or else stays where it is.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    /// What has been read since the reader stood at `start`.
    pub fn since(&self, start: &'s [u8]) -> &'s [u8] {
        &start[..start.len() - self.rest.len()]
    }

    pub fn accept(&mut self, mark: &str) -> Option<()> {
        crate::limits::checkpoint();
        self.rest.strip_prefix(mark.as_bytes()).map(|rest| self.rest = rest)
    }

    /// At least one byte.
    pub fn take(&mut self, length: usize) -> Option<&'s [u8]> {
        self.rest.split_off(..length).filter(|taken| !taken.is_empty())
    }

    pub fn take_while(&mut self, is_wanted: impl Fn(u8) -> bool) -> Option<&'s [u8]> {
        self.take(self.rest.iter().take_while(|byte| is_wanted(**byte)).count())
    }

    pub fn skip_spaces(&mut self) {
        self.rest = skip_spaces(self.rest);
    }

    pub fn word(&mut self) -> Option<&'s [u8]> {
        self.take(word_length(self.rest))
    }

    /// A word that does not start with a digit.
    pub fn identifier(&mut self) -> Option<&'s [u8]> {
        self.attempt(|reader| reader.word().filter(|word| !word[0].is_ascii_digit()))
    }

    pub fn digits(&mut self) -> Option<&'s [u8]> {
        self.take_while(|byte| byte.is_ascii_digit())
    }

    pub fn number(&mut self) -> Option<&'s [u8]> {
        self.attempt(|reader| {
            let start = reader.rest;
            reader.accept("-");
            reader.digits()?;
            reader.attempt(|reader| reader.accept(".").and_then(|()| reader.digits()));
            Some(reader.since(start))
        })
    }

    /// With its quotes.
    pub fn quoted(&mut self) -> Option<&'s [u8]> {
        self.rest.first().filter(|first| b"'\"".contains(first))?;
        self.take(quoted_length(self.rest)?)
    }

    /// Anything but a bare word, with its modifiers.
    pub fn value(&mut self) -> Option<Value<'s>> {
        Some(Value { term: self.term()?, modifiers: self.modifiers() })
    }

    pub fn term(&mut self) -> Option<Term<'s>> {
        self.attempt(|reader| match reader.rest.first()? {
            b'$' => reader.arithmetic().map(Term::Arithmetic),
            b'\'' => reader.quoted().map(|text| Term::SingleQuoted(&text[1..text.len() - 1])),
            b'"' => reader.quoted().map(|text| Term::DoubleQuoted(&text[1..text.len() - 1])),
            b'#' => reader.accept("#").and(reader.word_before("#")).map(Term::Config),
            b'%' => {
                reader.accept("%")?;
                Some(Term::SectionProperty(reader.word_before(".")?, reader.word_before("%")?))
            }
            _ => reader.number().map(Term::Number),
        })
    }

    fn word_before(&mut self, mark: &str) -> Option<&'s [u8]> {
        self.word().filter(|_| self.accept(mark).is_some())
    }

    fn argument(&mut self) -> Option<Term<'s>> {
        let is_word = !self.rest[..word_length(self.rest)].iter().all(u8::is_ascii_digit);
        if is_word { self.word().map(Term::Word) } else { self.term() }
    }

    pub fn modifiers(&mut self) -> Vec<Modifier<'s>> {
        self.repeated(|reader| {
            reader.accept("|")?;
            let (maps, name) = (reader.accept("@").is_none(), reader.word()?);
            let arguments = reader.repeated(|reader| reader.accept(":").and_then(|()| reader.argument()));
            Some(Modifier { name, maps, arguments })
        })
    }

    fn repeated<T>(&mut self, read: impl Fn(&mut Self) -> Option<T>) -> Vec<T> {
        std::iter::from_fn(|| self.attempt(&read)).collect()
    }

    pub fn arithmetic(&mut self) -> Option<Vec<Part<'s>>> {
        let mut parts = vec![Part::Variable(self.variable()?)];
        while let Some(operator) = self.operator(parts.len() > 1) {
            crate::limits::checkpoint();
            parts.push(Part::Operator(operator));
            parts.extend(self.attempt(|reader| match reader.rest.first()? {
                b'$' => reader.variable().map(Part::Variable),
                b'0'..=b'9' => reader.number().map(Part::Number),
                _ => reader.named().map(Part::Bare),
            }));
        }
        Some(parts)
    }

    fn operator(&mut self, is_later: bool) -> Option<u8> {
        let is_operator = match self.rest {
            [b'-', b'>', ..] => false,
            [b'>', ..] => is_later,
            rest => b"+-*/%".contains(rest.first()?),
        };
        self.take(usize::from(is_operator)).map(|operator| operator[0])
    }

    pub fn variable(&mut self) -> Option<Variable<'s>> {
        self.accept("$").and_then(|()| self.named())
    }

    /// A variable after its `$`. Nothing follows a method's call.
    fn named(&mut self) -> Option<Variable<'s>> {
        let name = self.word()?;
        let mut accesses = self.repeated(|reader| reader.with_source(Self::access));
        if accesses.iter().any(|(access, _)| matches!(access, Access::Member(_))) {
            accesses.extend(self.attempt(|reader| reader.with_source(Self::call)));
        }
        Some(Variable { name, accesses })
    }

    fn with_source<T>(&mut self, read: fn(&mut Self) -> Option<T>) -> Option<(T, &'s [u8])> {
        let start = self.rest;
        read(self).map(|read| (read, self.since(start)))
    }

    fn access(&mut self) -> Option<Access<'s>> {
        if self.accept(".").is_some() {
            return self.name().map(Access::Key);
        }
        if self.accept("->").is_some() {
            return self.name().map(Access::Member);
        }
        self.accept("[")?;
        let start = self.rest;
        self.accept("$");
        self.take_while(|byte| byte.is_ascii_alphanumeric() || b"_.".contains(&byte))?;
        let inside = self.since(start);
        self.accept("]").map(|()| Access::Bracket(inside))
    }

    fn name(&mut self) -> Option<Name<'s>> {
        let kind = if self.accept("$").is_some() { Name::InVariable } else { Name::Fixed };
        self.word().map(kind)
    }

    fn call(&mut self) -> Option<Access<'s>> {
        self.accept("(")?;
        self.calls = self.calls.checked_sub(1)?;
        let mut arguments = Vec::from_iter(self.argument());
        while self.accept(")").is_none() {
            crate::limits::checkpoint();
            self.skip_spaces();
            self.accept(",").filter(|()| !arguments.is_empty())?;
            self.skip_spaces();
            arguments.push(self.argument()?);
        }
        self.calls += 1;
        Some(Access::Call(arguments))
    }
}
