//! Describing a tag that prints a value.

use super::{Expr, Special, Stmt};
use crate::bytecode::{self, Callee, PrintKind, PrintTag, UnaryOp};

impl Stmt {
    /// Prints the value of a tag. `source` is what stands between its delimiters, and so many default modifiers have been
    /// applied to that.
    pub fn print_tag(value: Expr, source: &[u8], default_modifiers: usize, has_escape_html: bool) -> Self {
        let unmodified = |escaped| (0..default_modifiers).try_fold(escaped, |value, _| subject_of(value));
        let (kind, own_texts) = describe(before_escaping(&value).and_then(unmodified).unwrap_or(&value));
        let own_texts = own_texts.into_iter().filter(|text| !text.is_empty()).map(Box::from).collect();
        Self::PrintTag(value, Box::new(PrintTag { source: source.into(), kind, own_texts, has_escape_html }))
    }

    /// Prints the value of a tag that stands within another tag.
    pub fn print_operand(value: Expr) -> Self {
        Self::PrintTag(value, Box::new(PrintTag { kind: PrintKind::Operand, ..PrintTag::default() }))
    }
}

/// What automatic escaping is applied to. Variable filters may be wrapped around that.
fn before_escaping(value: &Expr) -> Option<&Expr> {
    match value {
        _ if let Some((subject, _)) = value.as_auto_escaped() => Some(subject),
        _ => before_escaping(subject_of(value)?),
    }
}

fn subject_of(call: &Expr) -> Option<&Expr> {
    if let Expr::Call(_, arguments) = call { arguments.first() } else { None }
}

fn describe(value: &Expr) -> (PrintKind, Vec<&[u8]>) {
    if let Expr::Call(callee, arguments) | Expr::CallOnEach(callee, arguments) = value.without_parentheses() {
        return match (name_of(callee), arguments.iter().find_map(Expr::as_text)) {
            (b"json_encode", _) => (PrintKind::Json, Vec::new()),
            (b"implode" | b"join", Some(separator)) => (PrintKind::List, vec![separator]),
            _ => (PrintKind::Data, Vec::new()),
        };
    }
    let mut texts = Vec::new();
    (if collect_results(value, &mut texts) { PrintKind::Constant } else { PrintKind::Data }, texts)
}

fn name_of(callee: &Callee) -> &[u8] {
    match callee {
        Callee::Builtin { name, .. } => name.as_bytes(),
        Callee::Registered { name, .. } | Callee::Function { name, .. } => name,
        _ => b"",
    }
}

/// Lists the literal texts that an expression may yield, and returns whether it yields only texts of the template's own.
fn collect_results<'a>(value: &'a Expr, texts: &mut Vec<&'a [u8]>) -> bool {
    use bytecode::Special::{LeftDelimiter, RightDelimiter};
    match value {
        Expr::Group(inner) | Expr::Silenced(inner) | Expr::Unary(UnaryOp::ToString, inner) => {
            collect_results(inner, texts)
        }
        Expr::Ternary(parts) => collect_results(&parts[1], texts) & collect_results(&parts[2], texts),
        Expr::Default(sides) | Expr::Coalesce(sides) | Expr::Elvis(sides) => {
            collect_results(&sides[0], texts) & collect_results(&sides[1], texts)
        }
        Expr::Special(Special::Plain(LeftDelimiter | RightDelimiter), _) => true,
        other => other.as_text().inspect(|text| texts.push(text)).is_some(),
    }
}
