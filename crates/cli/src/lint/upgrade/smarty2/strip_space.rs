//! In Smarty 2, `{strip}` drops line ends with the blanks around them, and the white space at its own two ends. Later versions
//! keep the latter, tidy the white space in and between HTML tags, and leave scripts alone.

use smarty_compiler::normalise_line_ends;
use smarty_syntax::chars::is_space;
use smarty_syntax::{Kind, Node, Span, Tag};

use crate::lint::upgrade::template::line_end_length;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "strip-space", versions: 2..=2, check };

/// The texts and comments between two tags within a `{strip}`.
struct Run<'a, 't> {
    nodes: &'a [Node<'t>],
    /// It follows the opening tag.
    is_first: bool,
    /// The closing tag follows it.
    is_last: bool,
}

fn check(template: &Template) -> Vec<Finding> {
    if !template.tags().any(|tag| tag.is("strip")) {
        return Vec::new();
    }
    let items = Vec::from_iter(template.tree.root().parts().filter(|item| !item.span().is_empty()));
    let is_text = |node: &Node| matches!(node.kind(), Kind::Text | Kind::Comment);
    let strip_tag = |node: Option<Node<'_>>| {
        Tag::cast(node?).filter(|tag| tag.is("strip")).map(|tag| (tag.span(), tag.is_closing()))
    };
    let (mut findings, mut depth, mut position) = (Vec::new(), 0_usize, 0_usize);
    for nodes in items.chunk_by(|a, b| is_text(a) && is_text(b)) {
        let neighbours = [position.checked_sub(1), Some(position + nodes.len())];
        position += nodes.len();
        match strip_tag(nodes.first().copied()) {
            Some((_, true)) => depth = depth.saturating_sub(1),
            Some((span, false)) => {
                depth += 1;
                findings.extend(
                    (depth > 1).then(|| Finding::warning(span, "the end of an inner strip ends the outer one too")),
                );
            }
            None if depth == 1 && is_text(&nodes[0]) => {
                let [before, after] =
                    neighbours.map(|index| strip_tag(index.and_then(|index| items.get(index).copied())));
                let (is_first, is_last) = (before.is_some_and(|it| !it.1), after.is_some_and(|it| it.1));
                findings.extend(Run { nodes, is_first, is_last }.check(template));
            }
            None => {}
        }
    }
    findings
}

/// The white space before, between and after the other bytes of a text, each stretch perhaps empty.
fn gaps(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| !is_space(*byte))
}

impl<'t> Run<'_, 't> {
    fn texts(&self) -> impl Iterator<Item = Node<'t>> {
        self.nodes.iter().copied().filter(|node| node.kind() == Kind::Text)
    }

    fn in_smarty2(&self) -> Vec<u8> {
        let stripped = |text: Node| {
            let mut bytes = &smarty_compiler::smarty2::without_line_breaks(text.text())[..];
            if self.is_first && self.nodes.first() == Some(&text) {
                bytes = bytes.trim_ascii_start();
            }
            Vec::from(if self.is_last && self.nodes.last() == Some(&text) { bytes.trim_ascii_end() } else { bytes })
        };
        self.texts().flat_map(stripped).collect()
    }

    /// A comment takes one line end with it, and the texts on its two sides are stripped as one.
    fn in_smarty5(&self) -> Vec<u8> {
        let kept = |text: Node<'t>| {
            let follows_comment = self.nodes.first() != Some(&text);
            &text.text()[if follows_comment { line_end_length(text.text()) } else { 0 }..]
        };
        smarty_compiler::strip(&normalise_line_ends(&Vec::from_iter(self.texts().flat_map(kept).copied())))
    }

    /// The two results differ only in their white space, so their gaps correspond to each other and to those of the source.
    fn check(&self, template: &Template) -> Vec<Finding> {
        let (old, new) = (self.in_smarty2(), self.in_smarty5());
        if old == new {
            return Vec::new();
        }
        let whole = self.nodes[0].span().start..self.nodes[self.nodes.len() - 1].span().end;
        let visible = self.texts().flat_map(|text| text.span()).filter(|at| !is_space(template.source()[*at]));
        let spans =
            visible.chain([whole.end]).scan(whole.start, |start, end| Some(std::mem::replace(start, end + 1)..end));
        let differing = spans.zip(gaps(&old).zip(gaps(&new))).filter(|(_, (old, new))| old != new);
        let finding = |(span, (old, _)): (Span, (&[u8], _))| {
            let fix = self.fix(&span, &whole, old.is_empty(), template);
            Finding::warning(span, "strip makes something else of this white space").with_fix(fix)
        };
        differing.map(finding).collect()
    }

    fn fix(&self, gap: &Span, whole: &Span, is_dropped: bool, template: &Template) -> Option<Fix> {
        let is_trimmed = self.is_first && gap.start == whole.start || self.is_last && gap.end == whole.end;
        let comments =
            self.nodes.iter().filter(|node| node.kind() == Kind::Comment && gap.contains(&node.span().start));
        let mut places = Vec::from_iter(comments.map(|comment| comment.span().end).filter(|end| *end < whole.end));
        let has_line_end = template.source()[gap.clone()].contains(&b'\n');
        if is_trimmed && is_dropped && !has_line_end && template.source()[gap.clone()].trim_ascii().is_empty() {
            return Some(Fix::safe("Remove the white space", [Edit::delete(gap.clone())]));
        }
        if places.is_empty() && gap.start > whole.start {
            places.push(gap.start);
        }
        let edits = places.iter().map(|place| Edit::insert(*place, template.separator()));
        (!places.is_empty()).then(|| Fix::safe("Divide the text with an empty tag", edits))
    }
}
