//! Applying fixes to a template's bytes.

use std::collections::BTreeMap;

use smarty_syntax::Span;

use super::{Edit, Finding, Fix};

/// A source with fixes applied, which can say where each of its places was in the original.
pub struct Rewritten {
    pub text: Vec<u8>,
    /// How many of the fixes were applied.
    pub applied: usize,
    /// For each edit in order, the span that it has replaced, and the span of its text in the result.
    changes: Vec<(Span, Span)>,
}

impl Rewritten {
    /// A fix that clashes with an earlier one is left out. Checking the result finds it again.
    pub fn new<'f>(source: &[u8], fixes: impl IntoIterator<Item = &'f Fix>) -> Self {
        let (mut edits, mut applied) = (BTreeMap::<(usize, usize), &Edit>::new(), 0);
        for fix in fixes {
            let clashes = |edit: &Edit| {
                let key = (edit.span.start, edit.span.end);
                let (before, after) = (edits.range(..key).next_back(), edits.range(key..).next());
                // Two insertions at one place clash too, since nothing says which comes first.
                before.is_some_and(|((_, end), _)| *end > key.0)
                    || after.is_some_and(|(other, _)| *other == key || other.0 < key.1)
            };
            if !fix.edits.iter().any(clashes) {
                edits.extend(fix.edits.iter().map(|edit| ((edit.span.start, edit.span.end), edit)));
                applied += 1;
            }
        }
        let (mut text, mut changes, mut copied) = (Vec::with_capacity(source.len()), Vec::new(), 0);
        for edit in edits.into_values() {
            text.extend_from_slice(&source[copied..edit.span.start]);
            changes.push((edit.span.clone(), text.len()..text.len() + edit.text.len()));
            text.extend_from_slice(&edit.text);
            copied = edit.span.end;
        }
        text.extend_from_slice(&source[copied..]);
        Self { text, applied, changes }
    }

    /// Where a span of the result was in the original. An end that lies in an edit's text moves out to that edit's end.
    pub fn original(&self, span: &Span) -> Span {
        let start = match self.changes[..self.changes.partition_point(|(_, new)| new.start <= span.start)].last() {
            Some((old, new)) if span.start < new.end => old.start,
            Some((old, new)) => old.end + (span.start - new.end),
            None => span.start,
        };
        let end = match self.changes[..self.changes.partition_point(|(_, new)| new.start < span.end)].last() {
            Some((old, new)) => old.end + span.end.saturating_sub(new.end),
            None => span.end,
        };
        start..end.max(start)
    }

    /// A finding about the result, as one about the original. It loses a fix that would change what an edit has written.
    pub fn in_original(&self, finding: Finding) -> Finding {
        let is_apart = |edit: &Edit| {
            let next = self.changes.get(self.changes.partition_point(|(_, new)| new.end <= edit.span.start));
            next.is_none_or(|(_, new)| new.start >= edit.span.end)
        };
        let fix = finding.fix.filter(|fix| fix.edits.iter().all(is_apart)).map(|mut fix| {
            fix.edits.iter_mut().for_each(|edit| edit.span = self.original(&edit.span));
            fix
        });
        Finding { span: self.original(&finding.span), fix, ..finding }
    }
}
