//! Works out which line ends only one of Smarty 2 and Smarty 5 prints, outside `{strip}`.
//!
//! Both compile to PHP, which swallows a line end after its closing `?>`, and they differ in where they write one of those.

use smarty_syntax::{Kind, Node, Span, Tag};

use crate::lint::upgrade::Template;
use crate::lint::upgrade::template::line_end_length;

/// What stands between the delimiters of the comment that fixes put before a line end, so that it is not printed.
pub const COMMENT: &str = "* no newline *";

#[derive(Default)]
pub struct Newlines {
    /// The line ends that Smarty 2 swallows and Smarty 5 prints.
    pub printed: Vec<Span>,
    /// The places before which Smarty 5 swallows a line end that Smarty 2 prints.
    pub swallowed: Vec<Span>,
    /// The LF at the end of the output, which Smarty 2 drops.
    pub last: Option<usize>,
    /// Another LF is printed just before that one.
    pub ends_with_two: bool,
}

/// What the nodes so far do to the next text.
struct Walk<'a> {
    template: &'a Template<'a>,
    found: Newlines,
    old_swallows: bool,
    new_swallows: bool,
    follows_comment: bool,
    open_strips: usize,
}

pub fn compare(template: &Template) -> Newlines {
    // Smarty 5's compiled code starts with a `?>`.
    let (old_swallows, new_swallows, found) = (false, true, Newlines::default());
    let mut walk = Walk { template, found, old_swallows, new_swallows, follows_comment: false, open_strips: 0 };
    for item in template.tree.root().parts().filter(|item| !item.span().is_empty()) {
        match item.kind() {
            Kind::Comment => {}
            Kind::Text => walk.text(item),
            _ => walk.tag(item),
        }
        walk.follows_comment = item.kind() == Kind::Comment;
    }
    let mut found = walk.found;
    // If the last line end is also swallowed, neither version prints it.
    if found.swallowed.pop_if(|span| Some(span.start) == found.last).is_some() {
        found.last = None;
    }
    found
}

impl Walk<'_> {
    fn text(&mut self, node: Node) {
        let (source, Span { mut start, end }) = (self.template.source(), node.span());
        if self.open_strips > 0 {
            self.new_swallows &= node.text().trim_ascii().is_empty() && node.text().contains(&b'\n');
            return;
        }
        start += if self.follows_comment { line_end_length(node.text()) } else { 0 };
        if start == end {
            return;
        }
        let line_end = start..start + line_end_length(&source[start..end]);
        if self.old_swallows {
            start = line_end.end;
            self.found.printed.extend((!self.new_swallows && !line_end.is_empty()).then_some(line_end));
        } else if self.new_swallows && !line_end.is_empty() {
            self.found.swallowed.push(line_end);
        }
        (self.old_swallows, self.new_swallows) = (false, false);
        let (printed, follows_newline) = (&source[start..end], self.found.last.is_some());
        // Of a CRLF, Smarty 2 drops only the LF. What remains is still a line end.
        self.found.last = (printed.ends_with(b"\n") && !printed.ends_with(b"\r\n")).then(|| end - 1);
        self.found.ends_with_two = printed.ends_with(b"\n\n") || printed == b"\n" && follows_newline;
    }

    fn tag(&mut self, item: Node) {
        (self.found.last, self.old_swallows) = (None, false);
        let Some(tag) = Tag::cast(item) else { return self.verbatim_block(item) };
        if tag.is("strip") {
            self.open_strips = if tag.is_closing() { self.open_strips.saturating_sub(1) } else { self.open_strips + 1 };
            return;
        }
        let both_swallow = self.template.pairs.of_tag(tag).is_some() || tag.is("include") || tag.is("assign");
        self.new_swallows = both_swallow || tag.is("eval");
        self.old_swallows = match tag.member() {
            Some(_) => !tag.is_closing() && (both_swallow || tag.attribute("assign").is_some()),
            None => both_swallow,
        };
    }

    fn verbatim_block(&mut self, block: Node) {
        if block.kind() != Kind::LiteralBlock {
            (self.old_swallows, self.new_swallows) = (true, true);
        } else if let Some(text) = block.part(Kind::Text).filter(|text| !text.span().is_empty()) {
            if self.new_swallows && line_end_length(text.text()) > 0 {
                self.found.swallowed.push(block.span().start..text.span().start);
            }
            self.new_swallows = false;
        }
    }
}
