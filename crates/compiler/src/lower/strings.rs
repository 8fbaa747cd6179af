//! Strings in double quotes.

use smarty_syntax::{Kind, Node, Parts, TagForm};

use super::Lowerer;
use crate::bytecode::UnaryOp;
use crate::error::Result;
use crate::flat_expr::{FlatExpr, Infix, Shape};
use crate::ir::{Expr, Stmt};
use crate::literals;

impl Lowerer<'_> {
    pub fn double_quoted(&mut self, written: &mut Parts) -> Result<FlatExpr> {
        self.part(written)?;
        self.nested(|lowerer| lowerer.string_content(written))
    }

    /// What follows the opening quote. The parts are joined with `.` and no parentheses.
    fn string_content(&mut self, written: &mut Parts) -> Result<FlatExpr> {
        let (outer_tags, mut parts) = (self.state.open_tags(), Vec::new());
        self.siblings(|lowerer| {
            // Between the two tags of a pair, the parts are output, and end up in the pair's value.
            let is_inside_pair = lowerer.state.open_tags() > outer_tags;
            let Some(part) = lowerer.string_part(written, outer_tags)? else { return Ok(false) };
            match part {
                Some(part) if is_inside_pair && lowerer.state.open_tags() > outer_tags => {
                    lowerer.emit(Stmt::print_operand(part))
                }
                part => parts.extend(part),
            }
            Ok(true)
        })?;
        if self.state.open_tags() != outer_tags {
            let tag = self.state.innermost_tag().unwrap_or_default().to_vec();
            return Err(self.fault_about(
                "unclosed ",
                &[b"{", tag.as_slice(), b"}"].concat(),
                " in doubled quoted string",
            ));
        }
        let joined =
            with_texts_joined(parts).map(FlatExpr::from).reduce(|left, right| left.joined(Infix::Concat, right));
        Ok(joined.unwrap_or_else(|| Expr::text("").into()).shaped(Shape::Value))
    }

    /// `None` at the closing quote, and `Some(None)` for a tag that leaves a pair open.
    fn string_part(&mut self, written: &mut Parts, outer_tags: usize) -> Result<Option<Option<Expr>>> {
        let as_text = |value: Expr| Expr::Group(Box::new(Expr::unary(UnaryOp::ToString, value)));
        let part = self.part(written)?;
        Ok(Some(Some(match part.kind() {
            Kind::StringText => {
                let text = literals::double_quoted(part.text());
                self.state.tag.note_spelling(&text, part.text(), b"\"");
                Expr::Quoted(text)
            }
            Kind::Variable => as_text(Expr::variable(&part.text()[1..])),
            Kind::Backticks => as_text(self.enclosed(&mut part.parts())?),
            Kind::Tag(_) => {
                let (opens_buffer, position) = (self.state.open_tags() == outer_tags, self.state.tag.lines.len());
                if let Some(value) = self.keeping_escapes(part, Self::tag_in_string)? {
                    return Ok(Some(Some(as_text(value))));
                }
                if opens_buffer {
                    self.emit_at(position, Stmt::BeginBuffer);
                }
                return Ok(Some((self.state.open_tags() <= outer_tags).then(|| self.end_buffer())));
            }
            _ => return Ok(None),
        })))
    }

    /// A variable or a calculation is just a value here. Anything else is a tag, with filters and escaping.
    fn tag_in_string(&mut self, tag: Node) -> Result<Option<Expr>> {
        if tag.kind() != Kind::Tag(TagForm::Value) {
            return self.inner_tag(tag).map(|()| None);
        }
        let parts = &mut tag.parts();
        self.part(parts)?;
        let first = self.value_or_assignment(parts, true)?;
        if first.target.is_none() && first.value.shape != Shape::Value && parts.is_next(Kind::RightDelimiter) {
            self.part(parts)?;
            return self.resolve(first.value).map(Some);
        }
        self.value_tag(first, parts).map(|()| None)
    }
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
