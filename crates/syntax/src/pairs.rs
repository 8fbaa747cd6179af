//! Matching opening and closing tags.

use std::collections::{HashMap, HashSet};

use crate::{Span, Tag, Tree, checkpoint};

/// The language's own tags that need a closing tag, and must nest within each other.
const NESTING: [&str; 10] =
    ["if", "foreach", "section", "for", "while", "block", "function", "nocache", "literal", "php"];
/// The language's own tags that have a closing tag, but may overlap other pairs.
const OVERLAPPING: [&str; 3] = ["capture", "strip", "setfilter"];

/// An opening tag and the tags that belong to it.
#[derive(Clone, Debug)]
pub struct Pair<'t> {
    /// The tag that opens the pair.
    pub opening: Tag<'t>,
    /// Any `{elseif}`, `{else}`, `{foreachelse}`, `{sectionelse}` and `{forelse}`.
    pub branches: Vec<Tag<'t>>,
    /// `None` if the pair is not closed.
    pub closing: Option<Tag<'t>>,
    /// From the start of the opening tag to the end of the closing one. A pair that is not closed reaches up to the tag
    /// that closes a pair around it, or else to the end of the source.
    pub span: Span,
}

impl<'t> Pair<'t> {
    /// Whether the pair must lie within any pair that it starts in. `{capture}`, `{strip}` and `{setfilter}` need not.
    pub fn must_nest(&self) -> bool {
        !OVERLAPPING.iter().any(|name| self.opening.is(name))
    }

    /// All tags of the pair, in order.
    pub fn tags(&self) -> impl Iterator<Item = Tag<'t>> {
        std::iter::once(self.opening).chain(self.branches.iter().copied()).chain(self.closing)
    }
}

/// The pairs of tags in a template, as far as the text alone shows them.
///
/// A tag opens a pair if it is one of the language's own block tags, or if a closing tag of its name matches it. A
/// closing tag matches the nearest open tag of its name. Names are compared in any case. A closing tag or an `{else}`
/// that matches nothing belongs to no pair; it is the compiler that reports such errors.
///
/// ```
/// use smarty_syntax::{Grammar, Options, parse};
///
/// let tree = parse(b"{if $a}{form}{input}{/form}{else}{/if}", &Options::new(Grammar::Smarty5));
/// let pairs = tree.pairs();
/// assert_eq!(Vec::from_iter(pairs.all().iter().map(|pair| pair.tags().count())), [3, 2]);
/// assert!(pairs.around(15).last().unwrap().opening.is("form"));
/// ```
#[derive(Clone, Debug)]
pub struct Pairs<'t> {
    pairs: Vec<Pair<'t>>,
    /// The index of each tag's pair, by the start of the tag.
    by_start: HashMap<usize, usize>,
}

impl<'t> Pairs<'t> {
    pub(crate) fn of(tree: &'t Tree<'t>) -> Self {
        let named = Vec::from_iter(tree.root().tags().filter_map(|tag| Some((tag, key(tag)?))));
        let closed: HashSet<_> = named.iter().filter(|(tag, _)| tag.is_closing()).map(|(_, name)| &**name).collect();
        let mut matcher = Matcher::default();
        for (tag, name) in &named {
            checkpoint();
            if tag.is_closing() {
                matcher.close(*tag, name);
            } else if let Some(owner) = tag.divides() {
                matcher.divide(*tag, owner);
            } else if is_built_in(name) || closed.contains(&**name) {
                matcher.open(*tag, name, tree.source().len());
            }
        }
        let is_pair = |(pair, name): &(Pair, &str)| pair.closing.is_some() || is_built_in(name);
        let pairs = Vec::from_iter(matcher.pairs.into_iter().filter(is_pair).map(|(pair, _)| pair));
        let starts =
            pairs.iter().enumerate().flat_map(|(index, pair)| pair.tags().map(move |tag| (tag.span().start, index)));
        Self { by_start: starts.collect(), pairs }
    }

    /// The pairs, in the order of their opening tags.
    pub fn all(&self) -> &[Pair<'t>] {
        &self.pairs
    }

    /// The pair that a tag opens, divides or closes.
    pub fn of_tag(&self, tag: Tag) -> Option<&Pair<'t>> {
        self.by_start.get(&tag.span().start).map(|index| &self.pairs[*index])
    }

    /// The pairs whose span holds an offset, from the outermost. A pair that is not closed also holds its end.
    pub fn around(&self, offset: usize) -> impl DoubleEndedIterator<Item = &Pair<'t>> {
        let begun = &self.pairs[..self.pairs.partition_point(|pair| pair.span.start <= offset)];
        begun.iter().filter(move |pair| offset < pair.span.end + usize::from(pair.closing.is_none()))
    }
}

fn is_built_in(name: &str) -> bool {
    NESTING.contains(&name) || OVERLAPPING.contains(&name)
}

/// A tag's name and any member, in lower case.
fn key(tag: Tag) -> Option<String> {
    let name = tag.name()?.text();
    let member = tag.member().map(|member| [b"->", member.text()].concat()).unwrap_or_default();
    Some(String::from_utf8_lossy(&[name, &member].concat()).to_ascii_lowercase())
}

#[derive(Default)]
struct Matcher<'t, 'n> {
    /// Every tag that may open a pair, with its name.
    pairs: Vec<(Pair<'t>, &'n str)>,
    /// The indexes of the open pairs of each name.
    open: HashMap<&'n str, Vec<usize>>,
    /// The indexes of the open pairs that must nest, from the outermost.
    nested: Vec<usize>,
}

impl<'t, 'n> Matcher<'t, 'n> {
    fn open(&mut self, opening: Tag<'t>, name: &'n str, source_end: usize) {
        self.open.entry(name).or_default().push(self.pairs.len());
        self.nested.extend((!OVERLAPPING.contains(&name)).then_some(self.pairs.len()));
        let span = opening.span().start..source_end;
        self.pairs.push((Pair { opening, branches: Vec::new(), closing: None, span }, name));
    }

    fn divide(&mut self, tag: Tag<'t>, owner: &str) {
        if let Some(&index) = self.open.get(owner).and_then(|open| open.last()) {
            self.abandon_within(index, tag);
            self.pairs[index].0.branches.push(tag);
        }
    }

    fn close(&mut self, tag: Tag<'t>, name: &str) {
        let Some(index) = self.open.get_mut(name).and_then(Vec::pop) else { return };
        if !OVERLAPPING.contains(&name) {
            self.abandon_within(index, tag);
            self.nested.pop();
        }
        let (pair, _) = &mut self.pairs[index];
        (pair.closing, pair.span.end) = (Some(tag), tag.span().end);
    }

    /// Ends, without a closing tag, the pairs that are still open within the pair that `tag` belongs to.
    fn abandon_within(&mut self, outer: usize, tag: Tag) {
        while let Some(inner) = self.nested.pop_if(|inner| *inner > outer) {
            let (pair, name) = &mut self.pairs[inner];
            pair.span.end = tag.span().start;
            self.open.entry(name).or_default().pop();
        }
    }
}
