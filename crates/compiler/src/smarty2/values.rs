//! What values mean. As in later versions they are [pieces](Piece) that PHP's precedence groups.

use smallvec::SmallVec;
use smarty_syntax::chars::word_length;
use smarty_syntax::{Kind, Modifier, Node, Operator, Variable};

use super::Smarty2Lowerer;
use super::variables::{self, section_property, smarty2_path, steps_of};
use crate::bytecode::{BinaryOp, Callee, Constant, Smarty2Property, UnaryOp};
use crate::error::Result;
use crate::flat_expr::{Infix, Piece, Pieces};
use crate::ir::{Expr, Special, Step};
use crate::limits::OPERATOR_COST;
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

/// A term with any modifiers.
pub fn value(lowerer: &mut Smarty2Lowerer, value: Node) -> Result<Pieces> {
    if value.kind() != Kind::Modified {
        return lower_argument(lowerer, value);
    }
    let mut parts = value.parts();
    let (term, modifiers) = (parts.next().unwrap_or(value), parts.filter_map(Modifier::cast));
    let declines_defaults =
        |modifier: Modifier| name_of(modifier) == b"smarty" && modifier.arguments().map(Node::text).eq([b"nodefaults"]);
    let pieces = if modifiers.clone().any(declines_defaults) {
        unmodified(lowerer, term)
    } else {
        lower_argument(lowerer, term)
    }?;
    lower_modified(lowerer, pieces, modifiers)
}

/// A term with the default modifiers. They apply to every variable, printed or not, except those in their own
/// arguments.
pub fn lower_argument(lowerer: &mut Smarty2Lowerer, term: Node) -> Result<Pieces> {
    let pieces = unmodified(lowerer, term)?;
    if lowerer.default_modifiers.is_empty() || !matches!(term.kind(), Kind::Variable | Kind::Arithmetic) {
        return Ok(pieces);
    }
    let written = std::mem::take(&mut lowerer.default_modifiers);
    let defaults = smarty_syntax::smarty2::parse_modifiers(&written);
    let modified = lower_modified(lowerer, pieces, defaults.root().parts().filter_map(Modifier::cast));
    lowerer.default_modifiers = written;
    modified
}

pub fn lower_modified<'t>(
    lowerer: &mut Smarty2Lowerer,
    mut pieces: Pieces,
    modifiers: impl Iterator<Item = Modifier<'t>>,
) -> Result<Pieces> {
    for (modifier, name) in modifiers.map(|it| (it, name_of(it))).filter(|(_, name)| *name != b"smarty") {
        lowerer.deepen(MODIFIER_COST)?;
        let callee = Box::new(match lowerer.ask(|host| host.modifier(name)) {
            Ok(callee) => callee,
            Err(error) => {
                lowerer.log.tolerate(name, error).map(|()| Callee::Function { name: name.into(), file: None })?
            }
        });
        let mut values = vec![pieces];
        for argument in modifier.arguments() {
            crate::limits::checkpoint();
            values.push(lower_argument(lowerer, argument)?);
        }
        if name == b"default" {
            values.iter_mut().take(2).for_each(silence);
        }
        let values = values.into_iter().map(|value| lowerer.resolve(value)).collect::<Result<_>>()?;
        // Without `@`, an array's elements are modified one by one.
        pieces = single(if modifier.at_sign().is_none() {
            Expr::CallOnEach(callee, values)
        } else {
            Expr::Call(callee, values)
        });
    }
    Ok(pieces)
}

pub fn unmodified(lowerer: &mut Smarty2Lowerer, term: Node) -> Result<Pieces> {
    let written = term.text();
    let content = || &written[1..written.len() - 1];
    Ok(match term.kind() {
        Kind::Variable => arithmetic(lowerer, &[term])?,
        Kind::Arithmetic => arithmetic(lowerer, &SmallVec::<[Node; 4]>::from_iter(term.parts()))?,
        Kind::Number => number(lowerer, written)?,
        Kind::SingleQuoted => {
            let content = content();
            let text = literals::single_quoted(content);
            lowerer.spellings.extend(
                content.contains(&b'\\').then(|| (Constant::Text(text.clone()), [b"'", content, b"'"].concat())),
            );
            single(Expr::text(text))
        }
        Kind::DoubleQuoted => {
            let content = content();
            let spelling = || (Constant::Text(literals::double_quoted(content)), [b"\"", content, b"\""].concat());
            lowerer.spellings.extend((content.contains(&b'\\') && !content.contains(&b'$')).then(spelling));
            interpolated(lowerer, term, literals::double_quoted)?
        }
        Kind::ConfigVariable => {
            let steps = [Expr::int(0), Expr::text("vars"), Expr::text(content())].map(Step::Index);
            single(smarty2_path(Smarty2Property::Config, steps))
        }
        Kind::SectionProperty => {
            let mut names = content().split(|byte| *byte == b'.');
            single(section_property(names.next().unwrap_or_default(), names.next().unwrap_or_default()))
        }
        _ => single(word_value(written)),
    })
}

pub fn number(lowerer: &Smarty2Lowerer, written: &[u8]) -> Result<Pieces> {
    let digits = written.strip_prefix(b"-").unwrap_or(written);
    let number = literals::number(digits).ok_or_else(|| lowerer.php_error("Invalid numeric literal"))?;
    let mut pieces = single(Expr::Literal(number));
    if digits.len() < written.len() {
        pieces.insert(0, Piece::Prefix(UnaryOp::Negate));
    }
    Ok(pieces)
}

fn arithmetic(lowerer: &mut Smarty2Lowerer, mut parts: &[Node]) -> Result<Pieces> {
    let mut pieces = Pieces::new();
    if let Some((value, rest)) = variable_of_sections(lowerer, parts)? {
        (pieces, parts) = (single(value), rest);
    }
    while let [part, rest @ ..] = parts {
        crate::limits::checkpoint();
        parts = rest;
        let value = match part.kind() {
            Kind::Number => lowerer.resolve(number(lowerer, part.text())?)?,
            Kind::Operator(_) => {
                let is_doubled = rest.first().is_some_and(|next| next.kind() == part.kind());
                parts = &rest[usize::from(is_doubled)..];
                operator(lowerer, &mut pieces, part.text()[0], is_doubled)?;
                continue;
            }
            _ => variables::lower_variable(lowerer, *part)?,
        };
        pieces.push(Piece::Value(value));
    }
    Ok(pieces)
}

fn operator(lowerer: &mut Smarty2Lowerer, pieces: &mut Pieces, symbol: u8, is_doubled: bool) -> Result<()> {
    lowerer.deepen(OPERATOR_COST)?;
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
        _ => return Err(lowerer.php_error(&format!("syntax error, unexpected token \"{0}{0}\"", char::from(symbol)))),
    };
    push_operator(pieces, Infix::Binary(op));
    Ok(())
}

/// The first Smarty's `$outer/inner/name`, which inside those sections is `$name[outer][inner]`.
fn variable_of_sections<'p, 't>(
    lowerer: &mut Smarty2Lowerer,
    mut parts: &'p [Node<'t>],
) -> Result<Option<(Expr, &'p [Node<'t>])>> {
    let bare_name = |node: Node<'t>| Variable::cast(node).filter(|_| !node.text().starts_with(b"$"))?.name();
    let mut indexes = Vec::new();
    while let [section, operator, next, ..] = parts
        && operator.kind() == Kind::Operator(Operator::Divide)
        && bare_name(*next).is_some()
        && let Some(section) =
            Variable::cast(*section).filter(|it| it.steps().next().is_none()).and_then(Variable::name)
        && lowerer.open.iter().any(|tag| tag.is_section(section))
    {
        indexes.push(Step::Index(section_property(section, b"index")));
        parts = &parts[2..];
    }
    let [variable, rest @ ..] = parts else { return Ok(None) };
    let Some(name) = bare_name(*variable) else { return Ok(None) };
    let element = variables::named_variable(lowerer, name, &[])?.followed_by(indexes);
    Ok(Some((variables::accessed(lowerer, element, &steps_of(*variable))?, rest)))
}

/// Text with variables in it. A variable that is all of it keeps its type.
pub fn interpolated(lowerer: &mut Smarty2Lowerer, string: Node, unescape: fn(&[u8]) -> Text) -> Result<Pieces> {
    let mut parts = string.parts().filter(|part| !matches!(part.kind(), Kind::Symbol(_))).peekable();
    let mut values = Vec::new();
    while let Some(part) = parts.next() {
        crate::limits::checkpoint();
        values.push(match part.kind() {
            Kind::StringText if parts.peek().is_none() => Expr::Quoted(unescape(part.text())),
            Kind::StringText => Expr::text(unescape(part.text())),
            kind => {
                let inside = if kind == Kind::Backticks { part.values().next() } else { None };
                let value = unmodified(lowerer, inside.unwrap_or(part))?;
                Expr::Group(Box::new(lowerer.resolve(value)?))
            }
        });
    }
    if values.is_empty() {
        return Ok(single(Expr::Quoted(Text::default())));
    }
    let joined = values.into_iter().flat_map(|value| [Piece::Infix(Infix::Concat), Piece::Value(value)]);
    Ok(joined.skip(1).collect())
}

fn name_of(modifier: Modifier<'_>) -> &[u8] {
    modifier.name().map_or(&[], Node::text)
}

/// A bare word as an argument. Upstream means `yes` and its kin as booleans, but leaves them to PHP as constants.
pub fn word_value(word: &[u8]) -> Expr {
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
