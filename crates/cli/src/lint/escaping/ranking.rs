//! Guessing which of the prints that could break out really do. Most hold an id, a URL or a translation of the application's.

use std::sync::LazyLock;

use regex::Regex;
use smarty_escaping::baseline::Verdict;
use smarty_escaping::{Language, Nesting, Place, Quoting};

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
    pub printed: &'a Printed,
    pub place: Place,
    /// The same template escapes the same value somewhere else.
    pub is_escaped_elsewhere: bool,
    pub verdict: Option<Verdict>,
}

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("the pattern is valid")
}

static REQUEST: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r#"\$smarty\.(get|post|request|cookies)\b|\$smarty\.server\W+(PHP_SELF|REQUEST_URI|QUERY_STRING|PATH_INFO|HTTP_)"#,
    )
});
/// How expressions start that read settings or translations, or that have a literal text for their subject.
static OWN_SOURCE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r#"(?i)^(["'#]|\$smarty\.const|\$_?(\w{0,3}lang\w*|l|lng|i18n|labels?|app|mod|strings?|conf|config|cfg|settings?|theme\w*)(\.|\[|->))"#,
    )
});
static WORD: LazyLock<Regex> = LazyLock::new(|| pattern("[A-Z]?[a-z]+|[A-Z]+"));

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

fn guess(printed: &Printed, place: Place) -> Guess {
    let is_translated = |name: &String| name.contains("translat") || is_among(name, "t tr trans gettext lang");
    if REQUEST.is_match(&printed.value) {
        return Guess::Request;
    }
    if OWN_SOURCE.is_match(&printed.value) || printed.modifiers.iter().any(is_translated) {
        return Guess::Own;
    }
    // In `$link->getPageLink('contact')`, the method's name tells more than its arguments. In `$row->get('title')` it does not.
    let value =
        printed.value.split_once('(').filter(|(call, _)| !call.ends_with("get")).map_or(&*printed.value, |it| it.0);
    let words: Vec<_> = WORD.find_iter(value).map(|word| word.as_str()).collect();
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
