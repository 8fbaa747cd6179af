//! What values mean. As in later versions they are [pieces](crate::parser::Piece) that PHP's precedence groups.

use super::Compiler;
use super::scan::word_length;
use super::syntax::{Access, Modifier, Part, Reader, Term, Value, Variable};
use super::variables::{section_property, smarty2_path};
use crate::bytecode::{BinaryOp, Constant, Smarty2Property, UnaryOp};
use crate::error::Result;
use crate::ir::{Expr, Special, Step};
use crate::lexer::Infix;
use crate::limits::OPERATOR_COST;
use crate::parser::{Piece, Pieces, by_precedence};
use crate::{Text, literals};

const MODIFIER_COST: usize = 10;

/// An operator, which is a sign where no value precedes it.
pub fn push_operator(pieces: &mut Pieces, infix: Infix) {
    let follows_value = matches!(pieces.last(), Some(Piece::Value(_)));
    pieces.push(match infix {
        Infix::Binary(BinaryOp::Subtract) if !follows_value => Piece::Prefix(UnaryOp::Negate),
        Infix::Binary(BinaryOp::Add) if !follows_value => Piece::Prefix(UnaryOp::Plus),
        _ => Piece::Infix(infix),
    });
}

pub fn single(value: impl Into<Expr>) -> Pieces {
    Pieces::from_buf([Piece::Value(value.into())])
}

/// Puts `@` before a variable, as `|default` does.
fn silence(pieces: &mut Pieces) {
    if matches!(pieces.first(), Some(Piece::Value(Expr::Path(_) | Expr::Method(_) | Expr::Increment { .. }))) {
        pieces.insert(0, Piece::Silence);
    }
}

impl Compiler<'_> {
    pub fn resolve(&self, pieces: Pieces) -> Result<Expr> {
        by_precedence(pieces).map_err(|message| self.php_fault(message))
    }

    pub fn value(&mut self, Value { term, modifiers }: &Value) -> Result<Pieces> {
        let mut pieces = self.unmodified(term)?;
        let declines_defaults = |modifier: &Modifier| {
            modifier.name == b"smarty" && matches!(modifier.arguments[..], [Term::Word(b"nodefaults")])
        };
        if matches!(term, Term::Arithmetic(_)) && !modifiers.iter().any(declines_defaults) {
            pieces = self.with_default_modifiers(pieces)?;
        }
        self.modified(pieces, modifiers)
    }

    /// A term that stands as an argument.
    pub fn argument(&mut self, term: &Term) -> Result<Pieces> {
        let pieces = self.unmodified(term)?;
        if matches!(term, Term::Arithmetic(_)) { self.with_default_modifiers(pieces) } else { Ok(pieces) }
    }

    /// They apply to every variable, printed or not, except those in their own arguments.
    fn with_default_modifiers(&mut self, pieces: Pieces) -> Result<Pieces> {
        let written = std::mem::take(&mut self.default_modifiers);
        let modified = self.modified(pieces, &Reader::new(&written).modifiers());
        self.default_modifiers = written;
        modified
    }

    pub fn modified(&mut self, mut pieces: Pieces, modifiers: &[Modifier]) -> Result<Pieces> {
        for Modifier { name, maps, arguments } in modifiers.iter().filter(|modifier| modifier.name != b"smarty") {
            self.deepen(MODIFIER_COST)?;
            let callee = Box::new(self.ask(|host| host.modifier(name))?);
            let mut values = vec![pieces];
            for argument in arguments {
                crate::limits::checkpoint();
                values.push(self.argument(argument)?);
            }
            if *name == b"default" {
                values.iter_mut().take(2).for_each(silence);
            }
            let values = values.into_iter().map(|value| self.resolve(value)).collect::<Result<_>>()?;
            pieces = single(if *maps { Expr::CallOnEach(callee, values) } else { Expr::Call(callee, values) });
        }
        Ok(pieces)
    }

    pub fn unmodified(&mut self, term: &Term) -> Result<Pieces> {
        Ok(match *term {
            Term::Number(written) => self.number(written)?,
            Term::Word(word) => single(word_value(word)),
            Term::SingleQuoted(content) => {
                let text = literals::single_quoted(content);
                self.spellings.extend(
                    content.contains(&b'\\').then(|| (Constant::Text(text.clone()), [b"'", content, b"'"].concat())),
                );
                single(Expr::text(text))
            }
            Term::DoubleQuoted(content) => {
                let spelling = || (Constant::Text(literals::double_quoted(content)), [b"\"", content, b"\""].concat());
                self.spellings.extend((content.contains(&b'\\') && !content.contains(&b'$')).then(spelling));
                self.interpolated(content, literals::double_quoted)?
            }
            Term::Config(name) => {
                let steps = [Expr::int(0), Expr::text("vars"), Expr::text(name)].map(Step::Index);
                single(smarty2_path(Smarty2Property::Config, steps))
            }
            Term::SectionProperty(section, property) => single(section_property(section, property)),
            Term::Arithmetic(ref parts) => self.arithmetic(parts)?,
        })
    }

    pub fn number(&self, written: &[u8]) -> Result<Pieces> {
        let digits = written.strip_prefix(b"-").unwrap_or(written);
        let number = literals::number(digits).ok_or_else(|| self.php_fault("Invalid numeric literal"))?;
        let mut pieces = single(Expr::Literal(number));
        if digits.len() < written.len() {
            pieces.insert(0, Piece::Prefix(UnaryOp::Negate));
        }
        Ok(pieces)
    }

    fn arithmetic(&mut self, mut parts: &[Part]) -> Result<Pieces> {
        let mut pieces = Pieces::new();
        if let Some((value, rest)) = self.variable_of_sections(parts)? {
            (pieces, parts) = (single(value), rest);
        }
        while let [part, rest @ ..] = parts {
            crate::limits::checkpoint();
            parts = rest;
            let value = match part {
                Part::Variable(variable) => self.variable(variable.name, &variable.accesses)?,
                // Upstream drops the first character without looking at it.
                Part::Bare(variable) => self.variable(&variable.name[1..], &variable.accesses)?,
                Part::Number(written) => self.resolve(self.number(written)?)?,
                Part::Operator(symbol) => {
                    let is_doubled = matches!(rest, [Part::Operator(next), ..] if next == symbol);
                    parts = &rest[usize::from(is_doubled)..];
                    self.operator(&mut pieces, *symbol, is_doubled)?;
                    continue;
                }
            };
            pieces.push(Piece::Value(value));
        }
        Ok(pieces)
    }

    fn operator(&mut self, pieces: &mut Pieces, symbol: u8, is_doubled: bool) -> Result<()> {
        self.deepen(OPERATOR_COST)?;
        let op = match (symbol, is_doubled, pieces.last_mut()) {
            (b'+' | b'-', true, Some(Piece::Value(value))) if let Expr::Path(place) = &*value => {
                *value = Expr::Increment { place: place.clone(), decrement: symbol == b'-', post: true };
                return Ok(());
            }
            (b'+', false, _) => BinaryOp::Add,
            (b'-', false, _) => BinaryOp::Subtract,
            (b'*', false, _) => BinaryOp::Multiply,
            (b'/', false, _) => BinaryOp::Divide,
            (b'%', false, _) => BinaryOp::Modulo,
            (b'>', false, _) => BinaryOp::Greater,
            (b'*', true, _) => BinaryOp::Power,
            (b'>', true, _) => BinaryOp::ShiftRight,
            _ => return Err(self.php_fault(&format!("syntax error, unexpected token \"{0}{0}\"", char::from(symbol)))),
        };
        push_operator(pieces, Infix::Binary(op));
        Ok(())
    }

    /// The first Smarty's `$outer/inner/name`, which inside those sections is `$name[outer][inner]`.
    fn variable_of_sections<'p, 's>(&mut self, mut parts: &'p [Part<'s>]) -> Result<Option<(Expr, &'p [Part<'s>])>> {
        let mut indexes = Vec::new();
        while let [Part::Variable(section) | Part::Bare(section), Part::Operator(b'/'), Part::Bare(_), ..] = parts
            && section.accesses.is_empty()
            && self.open.iter().any(|tag| tag.is_section(section.name))
        {
            indexes.push(Step::Index(section_property(section.name, b"index")));
            parts = &parts[2..];
        }
        let [Part::Bare(variable), rest @ ..] = parts else { return Ok(None) };
        let element = self.variable(variable.name, &[])?.followed_by(indexes);
        Ok(Some((self.accessed(element, &variable.accesses)?, rest)))
    }

    /// Text with variables in it. A variable that is all of it keeps its type.
    pub fn interpolated(&mut self, content: &[u8], unescape: fn(&[u8]) -> Text) -> Result<Pieces> {
        let (mut values, mut start, mut at) = (Vec::new(), 0, 0);
        while let Some(offset) = memchr::memchr2(b'$', b'`', &content[at..]) {
            crate::limits::checkpoint();
            at += offset;
            let is_escaped = content[at] == b'$' && content[..at].ends_with(b"\\");
            let mut reader = Reader::without_calls(&content[at..]);
            let Some(parts) = embedded(&mut reader).filter(|_| !is_escaped) else {
                at += 1;
                continue;
            };
            values.extend((start < at).then(|| Expr::text(unescape(&content[start..at]))));
            let value = self.arithmetic(&parts)?;
            values.push(Expr::Group(Box::new(self.resolve(value)?)));
            at = content.len() - reader.rest.len();
            start = at;
        }
        values.extend((start < content.len() || start == 0).then(|| Expr::Quoted(unescape(&content[start..]))));
        let joined = values.into_iter().flat_map(|value| [Piece::Infix(Infix::Concat), Piece::Value(value)]);
        Ok(joined.skip(1).collect())
    }
}

/// A variable in text: anything in backticks, or else a name and plain indexes.
fn embedded<'s>(reader: &mut Reader<'s>) -> Option<Vec<Part<'s>>> {
    if reader.accept("`").is_some() {
        return reader.arithmetic().filter(|_| reader.accept("`").is_some());
    }
    let name = reader.accept("$").and(reader.word())?;
    let index = |reader: &mut Reader<'s>| {
        let start = reader.rest;
        reader.accept("[")?;
        let inside = reader.take_while(|byte| byte.is_ascii_alphanumeric())?;
        reader.accept("]").map(|()| (Access::Bracket(inside), reader.since(start)))
    };
    let accesses = std::iter::from_fn(|| reader.attempt(index)).collect();
    Some(vec![Part::Variable(Variable { name, accesses })])
}

/// A bare word as an argument. Upstream means `yes` and its kin as booleans, but leaves them to PHP as constants.
fn word_value(word: &[u8]) -> Expr {
    match word {
        b"true" | b"false" => Expr::bool(word == b"true"),
        b"null" => Expr::NULL,
        b"yes" | b"no" | b"on" | b"off" => Expr::Special(Special::Constant(word.into()), None),
        _ => float(word).map_or_else(|| Expr::text(word), Expr::Literal),
    }
}

/// The forms of a number that only PHP knows, such as `1e3` and `1.`.
pub fn float(written: &[u8]) -> Option<Constant> {
    let digits = written.strip_prefix(b"-").unwrap_or(written);
    digits[..word_length(digits)].first().filter(|first| first.is_ascii_digit())?;
    str::from_utf8(written).ok()?.parse().ok().map(Constant::Float)
}
