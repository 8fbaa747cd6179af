//! Strings in double quotes.

use smarty_syntax::{Kind, Node, Parts, TagForm};

use super::{Lowerer, expression, tag};
use crate::bytecode::UnaryOp;
use crate::error::Result;
use crate::flat_expr::{FlatExpr, Infix, Shape};
use crate::ir::{Expr, Stmt};
use crate::literals;

pub fn double_quoted(lowerer: &mut Lowerer, written: &mut Parts) -> Result<FlatExpr> {
    lowerer.part(written)?;
    lowerer.nested(|lowerer| string_content(lowerer, written))
}

/// What follows the opening quote. The parts are joined with `.` and no parentheses.
fn string_content(lowerer: &mut Lowerer, written: &mut Parts) -> Result<FlatExpr> {
    let (outer_tags, mut parts) = (lowerer.state.open_tags(), Vec::new());
    lowerer.siblings(|lowerer| {
        // Between the two tags of a pair, the parts are output, and end up in the pair's value.
        let is_inside_pair = lowerer.state.open_tags() > outer_tags;
        let Some(part) = string_part(lowerer, written, outer_tags)? else { return Ok(false) };
        match part {
            Some(part) if is_inside_pair && lowerer.state.open_tags() > outer_tags => {
                lowerer.emit(Stmt::print_operand(part))
            }
            part => parts.extend(part),
        }
        Ok(true)
    })?;
    if lowerer.state.open_tags() != outer_tags {
        let tag = lowerer.state.innermost_tag().unwrap_or_default().to_vec();
        return Err(lowerer.error_about(
            "unclosed ",
            &[b"{", tag.as_slice(), b"}"].concat(),
            " in doubled quoted string",
        ));
    }
    let joined = with_texts_joined(parts).map(FlatExpr::from).reduce(|left, right| left.joined(Infix::Concat, right));
    Ok(joined.unwrap_or_else(|| Expr::text("").into()).shaped(Shape::Value))
}

/// `None` at the closing quote, and `Some(None)` for a tag that leaves a pair open.
fn string_part(lowerer: &mut Lowerer, written: &mut Parts, outer_tags: usize) -> Result<Option<Option<Expr>>> {
    let as_text = |value: Expr| Expr::Group(Box::new(Expr::unary(UnaryOp::ToString, value)));
    let part = lowerer.part(written)?;
    Ok(Some(Some(match part.kind() {
        Kind::StringText => {
            let text = literals::double_quoted(part.text());
            lowerer.state.tag.note_spelling(&text, part.text(), b"\"");
            Expr::Quoted(text)
        }
        Kind::Variable => as_text(Expr::variable(&part.text()[1..])),
        Kind::Backticks => as_text(expression::enclosed(lowerer, &mut part.parts())?),
        Kind::Tag(_) => {
            let (opens_buffer, position) = (lowerer.state.open_tags() == outer_tags, lowerer.state.tag.lines.len());
            if let Some(value) = tag::keeping_escapes(lowerer, part, tag_in_string)? {
                return Ok(Some(Some(as_text(value))));
            }
            if opens_buffer {
                lowerer.emit_at(position, Stmt::BeginBuffer);
            }
            return Ok(Some((lowerer.state.open_tags() <= outer_tags).then(|| lowerer.end_buffer())));
        }
        _ => return Ok(None),
    })))
}

/// A variable or a calculation is just a value here. Anything else is a tag, with filters and escaping.
fn tag_in_string(lowerer: &mut Lowerer, tag: Node) -> Result<Option<Expr>> {
    if tag.kind() != Kind::Tag(TagForm::Value) {
        return tag::inner_tag(lowerer, tag).map(|()| None);
    }
    let parts = &mut tag.parts();
    lowerer.part(parts)?;
    let first = tag::value_or_assignment(lowerer, parts, true)?;
    if first.target.is_none() && first.value.shape != Shape::Value && parts.is_next(Kind::RightDelimiter) {
        lowerer.part(parts)?;
        return lowerer.resolve(first.value).map(Some);
    }
    tag::value_tag(lowerer, first, parts).map(|()| None)
}

/// Makes one part of each run of plain texts.
fn with_texts_joined(parts: Vec<Expr>) -> impl Iterator<Item = Expr> {
    let mut parts = parts.into_iter().peekable();
    std::iter::from_fn(move || match (parts.next()?, parts.peek()) {
        (Expr::Quoted(first), Some(Expr::Quoted(_))) => {
            let mut run = first.to_vec();
            while let Some(Expr::Quoted(text)) = parts.next_if(|part| matches!(part, Expr::Quoted(_))) {
                run.extend_from_slice(&text);
            }
            Some(Expr::Quoted(run.into()))
        }
        (part, _) => Some(part),
    })
}
