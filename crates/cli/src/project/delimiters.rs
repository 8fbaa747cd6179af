//! Telling a project's delimiters from its templates.
//!
//! An application sets its delimiters in PHP, but often from a constant, or only for some of its Smarty objects. So what the
//! PHP says only adds candidates to the usual ones, and the templates decide among them.

use std::cmp::Reverse;

use memchr::memmem;

/// The pairs that applications are known to use.
const USUAL: [(&str, &str); 10] = [
    ("{", "}"),
    ("{{", "}}"),
    ("<{", "}>"),
    ("<!--{", "}-->"),
    ("[{", "}]"),
    ("{[", "]}"),
    ("{%", "%}"),
    ("<%", "%>"),
    ("[%", "%]"),
    ("[[", "]]"),
];
/// How tags start that other languages' text is unlikely to have between the same delimiters.
const TELLING_STARTS: [&str; 9] =
    ["/if", "/foreach", "/section", "/block", "include file", "extends file", "foreach from", "assign var", "if $"];
/// How far behind a left delimiter the right one is looked for.
const LONGEST_TAG: usize = 300;

/// What opens a tag, and what closes it. Neither is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delimiters {
    pub left: String,
    pub right: String,
}

impl Default for Delimiters {
    fn default() -> Self {
        Self { left: "{".into(), right: "}".into() }
    }
}

impl Delimiters {
    /// `None` if a delimiter is empty.
    pub fn new(left: &str, right: &str) -> Option<Self> {
        (!left.is_empty() && !right.is_empty()).then(|| Self { left: left.into(), right: right.into() })
    }

    /// For each place that looks like a tag, whether it is a keyword's tag and not just a variable.
    fn tags<'a>(&'a self, text: &'a str) -> impl Iterator<Item = bool> + 'a {
        memmem::find_iter(text.as_bytes(), &self.left).filter_map(move |start| {
            let inside = &text.as_bytes()[start + self.left.len()..];
            let inside = inside[..inside.len().min(LONGEST_TAG)].trim_ascii_start();
            let is_variable = matches!(inside, [b'$', first, ..] if first.is_ascii_alphabetic());
            let is_telling = !is_variable && TELLING_STARTS.iter().any(|it| inside.starts_with(it.as_bytes()));
            let is_closed = || inside.windows(self.right.len()).any(|window| window == self.right.as_bytes());
            ((is_variable || is_telling) && is_closed()).then_some(is_telling)
        })
    }

    fn has_telling_tag(&self, text: &str) -> bool {
        self.tags(text).any(|is_telling| is_telling)
    }
}

/// The delimiters that a project may be using, and those that most of its templates do use.
#[derive(Clone, Default, PartialEq)]
pub struct Candidates {
    pub prevailing: Delimiters,
    /// Those that the project's PHP sets.
    stated: Vec<Delimiters>,
    /// The stated and the usual ones, the longest first.
    all: Vec<Delimiters>,
}

impl Candidates {
    /// Leaves no choice.
    pub fn only(delimiters: Delimiters) -> Self {
        Self { prevailing: delimiters, ..Self::default() }
    }

    /// Counts the tags that each candidate finds in some of the templates.
    pub fn weigh(stated: Vec<Delimiters>, templates: &[String]) -> Self {
        let mut all = stated.clone();
        all.extend(USUAL.iter().filter_map(|(left, right)| Delimiters::new(left, right)));
        all.sort_by_key(|it| Reverse(it.left.len()));
        let count = |it: &Delimiters| templates.iter().map(|text| it.tags(text).count()).sum::<usize>();
        let counts = Vec::from_iter(all.iter().map(count));
        let most = counts.iter().copied().max().unwrap_or_default();
        // Each `<{` is a `{` too, so the longest pair wins that finds nearly all tags. One `<{$tag}>` alone proves nothing.
        let fits = |(it, count): &(&Delimiters, usize)| {
            count * 5 >= most * 4 && (*count > 1 || stated.contains(it) || **it == Delimiters::default())
        };
        let prevailing = all.iter().zip(counts).find(fits).map(|(it, _)| it.clone()).unwrap_or_default();
        Self { prevailing, stated, all }
    }

    /// The delimiters of one template. These are the prevailing ones, unless the template has tags in a longer pair that
    /// the PHP sets, or has none in the prevailing pair and some in another.
    pub fn of(&self, text: &str) -> &Delimiters {
        let is_longer = |it: &&Delimiters| it.left.len() > self.prevailing.left.len();
        // `{{$a}}` is a mistake between `{` and `}`, and so is telling. `a-{$b}-c` is none.
        let is_used =
            |it: &&Delimiters| it.tags(text).any(|is_telling| is_telling || it.left.starts_with(&self.prevailing.left));
        let stated = self.stated.iter().filter(is_longer).find(is_used);
        let other = || {
            let has_tags = self.prevailing.tags(text).next().is_some();
            self.all.iter().find(|it| !has_tags && it.has_telling_tag(text))
        };
        stated.or_else(other).unwrap_or(&self.prevailing)
    }
}

/// Whether a file with an ending such as `.html` is a Smarty template. `{{#if` gives Handlebars away, which has `{{/if}}` too.
pub fn looks_like_template(text: &str) -> bool {
    let marks = ["{/if}", "{/foreach}", "{/section}", "{/block}", "{include file", "{extends file", "{assign var"];
    let has = |mark: &str| memmem::find(text.as_bytes(), mark.as_bytes()).is_some();
    marks.into_iter().any(has) && !has("{#if ")
}
