//! Guessing which of the prints that could break out really do. Most hold an id, a URL or a translation of the application's.

use smarty_escaping::baseline::Verdict;
use smarty_escaping::{Language, Nesting, Place, Quoting};
use smarty_syntax::{Kind, Node, Variable};

use super::modifiers::Printed;

/// What a value probably is, to judge by its expression.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Guess {
    /// An id, a number, a URL, a translation or markup that the application has made.
    Own,
    Unknown,
    /// Text that somebody has entered, such as a title.
    Text,
    /// Text that visitors enter, such as a comment or a search.
    VisitorsText,
    /// The template reads it from the request itself.
    Request,
}

/// All that is known of a print that does not suit its place.
pub struct Evidence<'a> {
    pub printed: &'a Printed<'a>,
    pub place: Place,
    /// The same template escapes the same value somewhere else.
    pub is_escaped_elsewhere: bool,
    pub verdict: Option<Verdict>,
}

/// The keys of `$smarty.server` that a visitor controls, besides those that start with `HTTP_`.
const REQUEST_KEYS: &str = "PHP_SELF REQUEST_URI QUERY_STRING PATH_INFO";
/// The arrays and objects that hold settings or translations, besides those that are named after a language or a theme.
const OWN_SOURCES: &str = "l lng i18n label labels app mod string strings conf config cfg setting settings";
const VISITORS_WORDS: &str = "author comment email keyword keywords nick nickname q query referer referrer search searchterm \
    subject term username";
const TEXT_WORDS: &str = "a address b caption city company desc description filename firstname fullname lastname login name \
    note notes phone reason remark street summary surname title v val value x y";
const OWN_WORDS: &str = "action amount base checked class code color colour count css date dir disabled domain format height \
    href html i icon id ids idx image img index j js json k key label lang length limit link max min mode n num number offset \
    page path prefix price root selected size src status step style target time token total type uri url version width";
/// With one of these before it, `name` or `value` is something of the application's.
const OWN_OWNERS: &str = "action app block button class col column element field form group header images img input js link menu model mod \
    module op option param plugin section site tab table template theme type var widget";
/// A URL that somebody has entered.
const ENTERED_URLS: &str = "back homepage redirect referer referrer return website www";

fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed.eq_ignore_ascii_case(word))
}

/// The names in a variable's leading steps, whether they are written as `.name` or as `['name']`.
fn keys_of(variable: Variable<'_>) -> impl Iterator<Item = &str> {
    let key = |step: Node<'_>| -> Option<smarty_syntax::Span> {
        step.part(Kind::Name).map(Node::span).or_else(|| step.values().next()?.literal_span())
    };
    variable
        .steps()
        .map_while(key)
        .map(move |span| str::from_utf8(&variable.node().tree().source()[span]).unwrap_or_default())
}

fn reads_request(variable: Variable) -> bool {
    let mut keys = keys_of(variable);
    variable.name() == Some(b"smarty")
        && match keys.next() {
            Some("server") => keys.next().is_some_and(|key| is_among(key, REQUEST_KEYS) || key.starts_with("HTTP_")),
            key => key.is_some_and(|key| is_among(key, "get post request cookies")),
        }
}

/// Whether the expression starts with a literal text, a setting or a translation.
fn has_own_source(printed: &Printed) -> bool {
    let Some(variable) = printed.first_variable() else {
        return printed.value.first().is_some_and(|first| b"\"'#".contains(first));
    };
    let name = String::from_utf8_lossy(variable.name().unwrap_or_default()).to_ascii_lowercase();
    let name = name.strip_prefix('_').unwrap_or(&name);
    let is_source =
        is_among(name, OWN_SOURCES) || name.find("lang").is_some_and(|at| at <= 3) || name.starts_with("theme");
    is_source && variable.steps().next().is_some() || name == "smarty" && keys_of(variable).next() == Some("const")
}

/// The words in the names of an expression: `get`, `Page` and `Link` in `getPageLink`.
fn words_of<'t>(printed: &Printed<'t>) -> Vec<&'t str> {
    // In `$link->getPageLink('contact')`, the method's name tells more than its arguments. In `$row->get('title')` it does not.
    let arguments = printed.node.descendants().find(|node| node.kind() == Kind::Arguments);
    let call = arguments.and_then(|arguments| printed.value.get(..arguments.span().start - printed.node.span().start));
    let names = call.filter(|call| !call.ends_with(b"get")).unwrap_or(printed.value);
    let is_one_word = |a: &u8, b: &u8| {
        a.is_ascii_alphabetic() && b.is_ascii_lowercase() || a.is_ascii_uppercase() && b.is_ascii_uppercase()
    };
    names
        .chunk_by(is_one_word)
        .filter(|word| word[0].is_ascii_alphabetic())
        .filter_map(|word| str::from_utf8(word).ok())
        .collect()
}

fn guess(printed: &Printed, place: Place) -> Guess {
    let is_translated = |name: &&str| name.contains("translat") || is_among(name, "t tr trans gettext lang");
    if printed.node.variables().any(reads_request) {
        return Guess::Request;
    }
    if has_own_source(printed) || printed.modifiers.iter().any(is_translated) {
        return Guess::Own;
    }
    let words = words_of(printed);
    let Some((last, before)) = words.split_last() else { return Guess::Own };
    let is_owned = before.iter().any(|word| is_among(word, OWN_OWNERS)) || before.first().is_some_and(|it| *it == "id");
    match last {
        _ if place.language == Language::Url && words.iter().any(|word| is_among(word, ENTERED_URLS)) => {
            Guess::VisitorsText
        }
        _ if is_among(last, OWN_WORDS) || last.ends_with("id") || last.ends_with("date") || is_owned => Guess::Own,
        _ if is_among(last, VISITORS_WORDS) => Guess::VisitorsText,
        _ if is_among(last, TEXT_WORDS) => Guess::Text,
        _ => Guess::Unknown,
    }
}

impl Evidence<'_> {
    pub fn is_likely_real(&self) -> bool {
        let Self { printed, place, is_escaped_elsewhere, verdict } = *self;
        let guess = guess(printed, place);
        if guess == Guess::Request || guess == Guess::Own || verdict > Some(Verdict::Inert) {
            return guess == Guess::Request;
        }
        let is_distrusted = printed.escapes_explicitly || !printed.is_escaped() && is_escaped_elsewhere;
        let is_in_page_text = place.quoting == Quoting::None && place.nesting == Nesting::None;
        let needed = match place.language {
            // Markup is often printed on purpose here, unless the baseline has seen the value be plain.
            Language::Text | Language::Comment if is_in_page_text => match verdict {
                _ if is_distrusted => Guess::Unknown,
                _ if printed.has_nofilter => Guess::Request,
                Some(_) => Guess::Text,
                None => Guess::VisitorsText,
            },
            // Stray characters in a style run nothing, and names are the application's own.
            Language::StyleCode | Language::StyleString | Language::StyleUrl | Language::StyleComment => {
                Guess::VisitorsText
            }
            Language::TagName | Language::AttributeName | Language::ScriptName => Guess::VisitorsText,
            Language::Url => Guess::Text,
            _ if is_distrusted && !printed.is_escaped() => Guess::Unknown,
            _ => Guess::Text,
        };
        guess >= needed
    }
}
