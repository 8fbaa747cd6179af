//! Strings in double quotes.

use super::Parser;
use super::flat_expr::{FlatExpr, Shape};
use crate::bytecode::UnaryOp;
use crate::error::Result;
use crate::ir::{Expr, Stmt};
use crate::lexer::{Infix, Opening, Quoted, Token};
use crate::literals;

impl Parser<'_> {
    /// What follows the opening quote. The parts are joined with `.` and no parentheses.
    pub(super) fn double_quoted(&mut self) -> Result<FlatExpr> {
        let (outer_tags, mut parts) = (self.state.open_tags(), Vec::new());
        self.siblings(|parser| {
            // Between the two tags of a pair, the parts are output, and end up in the pair's value.
            let is_inside_pair = parser.state.open_tags() > outer_tags;
            let Some(part) = parser.string_part(outer_tags)? else { return Ok(false) };
            match part {
                Some(part) if is_inside_pair && parser.state.open_tags() > outer_tags => {
                    parser.emit(Stmt::print_operand(part))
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
    fn string_part(&mut self, outer_tags: usize) -> Result<Option<Option<Expr>>> {
        let as_text = |value: Expr| Expr::Group(Box::new(Expr::unary(UnaryOp::ToString, value)));
        self.previous = self.lexer.at;
        Ok(Some(Some(match self.lexer.quoted() {
            Quoted::Close => return Ok(None),
            Quoted::End => return Err(self.unexpected_last("")),
            Quoted::Text(content) => {
                let text = literals::double_quoted(content);
                self.state.tag.note_spelling(&text, content, b"\"");
                Expr::Quoted(text)
            }
            Quoted::Variable(name) => as_text(Expr::variable(name)),
            Quoted::Backtick => {
                let value = self.inner_expression()?;
                self.expect(Token::Backtick)?;
                as_text(value)
            }
            Quoted::Tag => {
                let (opens_buffer, position) = (self.state.open_tags() == outer_tags, self.state.tag.lines.len());
                if let Some(value) = self.keeping_escapes(Self::tag_in_string)? {
                    return Ok(Some(Some(as_text(value))));
                }
                if opens_buffer {
                    self.emit_at(position, Stmt::BeginBuffer);
                }
                return Ok(Some((self.state.open_tags() <= outer_tags).then(|| self.end_buffer())));
            }
        })))
    }

    /// A variable or a calculation is just a value here. Anything else is a tag, with filters and escaping.
    fn tag_in_string(&mut self) -> Result<Option<Expr>> {
        let mut lexer = self.lexer;
        if lexer.opening() != Opening::Plain || Self::starts_named_tag(lexer) {
            return self.inner_tag().map(|()| None);
        }
        self.lexer = lexer;
        let value = self.nested(Self::expression)?;
        if value.shape != Shape::Value && self.accept(Token::TagEnd) {
            return self.resolve(value).map(Some);
        }
        self.value_tag(value).map(|()| None)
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
