//! Reading a page as the HTML standard says, and the values in it as their languages do.

use anyhow::{Context, Result, bail, ensure};
use percent_encoding::percent_decode_str;
use scraper::{ElementRef, Html, Node};
use serde_json::Value;
use url::Url;

use crate::case::{Case, Hole};
use crate::places::Kind;

/// A part of a document: its role, and its text.
type Part = (&'static str, String);

fn parts_of(page: &str) -> Vec<Part> {
    let mut parts = Vec::new();
    add_parts(Html::parse_document(&format!("<body>{page}")).root_element(), &mut parts);
    parts
}

fn add_parts(element: ElementRef, parts: &mut Vec<Part>) {
    parts.push(("element", element.value().name().into()));
    for (name, value) in element.value().attrs() {
        parts.push(("attribute", name.into()));
        if name == "srcdoc" { parts.extend(parts_of(value)) } else { parts.push(("value", value.into())) }
    }
    for child in element.children() {
        match child.value() {
            Node::Text(text) => parts.push(("text", text.to_string())),
            Node::Comment(text) => parts.push(("comment", text.to_string())),
            _ => ElementRef::wrap(child).into_iter().for_each(|child| add_parts(child, parts)),
        }
    }
    parts.push(("end", String::new()));
}

/// The parts of a page with plain values, and of the same with awkward ones, if they have the same structure.
fn alike(pages: [&str; 2]) -> Result<[Vec<Part>; 2]> {
    let [plain, awkward] = pages.map(parts_of);
    ensure!(plain.iter().map(|part| part.0).eq(awkward.iter().map(|part| part.0)), "the structure differs");
    Ok([plain, awkward])
}

/// The elements, handlers and URLs of a page that run or load something.
pub fn active_parts(page: &str) -> Vec<String> {
    let is_active = |(role, text): &Part| match *role {
        "element" => {
            ["script", "style", "iframe", "form", "base", "meta", "object", "embed", "link"].contains(&&**text)
        }
        _ => *role == "attribute" && text.len() > 2 && text.starts_with("on"),
    };
    let parts = parts_of(page);
    let is_script_url = |pair: &&[Part]| matches!(pair, [("attribute", name), (_, url)] if (name.ends_with("href") || name == "action") && runs_code(url));
    let urls = parts.windows(2).filter(is_script_url).map(|_| "a URL that runs code".into());
    parts.iter().filter(|part| is_active(part)).map(|part| part.1.clone()).chain(urls).collect()
}

/// For `guard`: each value has stayed in its attribute, comment, string or element. If `is_verbatim`, nothing else has
/// changed it, and so one that has no escapes of its own reads back whole.
pub fn compare_guarded(case: &Case, pages: [&str; 2], is_verbatim: bool) -> Result<()> {
    let [plain, awkward] = alike(pages)?;
    for ((_, plain), (_, awkward)) in plain.iter().zip(&awkward) {
        let holes: Vec<_> = case.holes.iter().filter(|hole| plain.contains(&hole.plain)).collect();
        let [hole] = holes[..] else {
            ensure!(!holes.is_empty() || plain == awkward, "{plain:?} has become {awkward:?}");
            continue;
        };
        let (before, after) = plain.split_once(&hole.plain).context("a plain value is missing")?;
        let printed = awkward.strip_prefix(before).and_then(|rest| rest.strip_suffix(after));
        let printed = printed.with_context(|| format!("{plain:?} has become {awkward:?}"))?;
        let value = hole.awkward.as_str().unwrap_or_default();
        let read = match hole.kind {
            Kind::Text => printed.into(),
            Kind::String => string_content(printed, before.chars().rfind(|it| "'\"`".contains(*it)).unwrap_or('`'))?,
            _ => continue,
        };
        let is_whole = with_newlines(&read) == with_newlines(value);
        ensure!(is_whole || !is_verbatim || value.contains(['&', '\\']), "{value:?} reads back as {read:?}");
    }
    Ok(())
}

/// What a script reads between these quotes, or an error if the text would end the string or leave it open.
fn string_content(printed: &str, quote: char) -> Result<String> {
    let (mut content, mut rest) = (String::new(), printed.chars().peekable());
    while let Some(next) = rest.next() {
        let ends = if quote == '`' { next == '$' && rest.peek() == Some(&'{') } else { next == '\n' };
        ensure!(next != quote && !ends, "{printed:?} ends its string");
        content.push(match (next, if next == '\\' { rest.next() } else { Some(next) }) {
            (_, None) => bail!("{printed:?} leaves its string open"),
            ('\\', Some('n')) => '\n',
            ('\\', Some('r')) => '\r',
            ('\\', Some('u')) => {
                let digits: String = std::iter::from_fn(|| rest.next_if(char::is_ascii_hexdigit)).take(4).collect();
                u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32).unwrap_or('u')
            }
            (_, Some(itself)) => itself,
        });
    }
    Ok(content)
}

/// For `context`. `pages` has plain values, and then awkward ones.
pub fn compare(case: &Case, pages: [&str; 2]) -> Result<()> {
    let [plain, awkward] = alike(pages)?;
    let mut found = 0;
    for ((role, plain), (_, awkward)) in plain.iter().zip(&awkward) {
        let holes: Vec<_> = case.holes.iter().filter(|hole| plain.contains(&hole.plain)).collect();
        found += holes.len();
        match holes[..] {
            [] => ensure!(plain == awkward, "{plain:?} has become {awkward:?}"),
            [hole] if hole.kind == Kind::Name => {
                let is_active = match *role {
                    "element" => ["script", "style", "iframe"].contains(&&**awkward),
                    _ => awkward.starts_with("on") || awkward == "style",
                };
                ensure!(
                    !is_active && awkward.bytes().all(|it| it.is_ascii_alphanumeric() || b"_-:.".contains(&it)),
                    "{awkward:?}"
                );
            }
            [hole] if hole.kind == Kind::Nested => {}
            [hole] => {
                let token = if hole.kind == Kind::Json { format!("\"{}\"", hole.plain) } else { hole.plain.clone() };
                let (before, after) = plain.split_once(&token).context("a plain value is not a JSON string")?;
                let printed = awkward.strip_prefix(before).and_then(|rest| rest.strip_suffix(after));
                read_back(hole, printed.with_context(|| format!("{plain:?} has become {awkward:?}"))?)?;
            }
            _ => ensure!(!runs_code(awkward), "{awkward:?} would run"),
        }
    }
    ensure!(found == case.holes.len(), "a plain value is missing");
    Ok(())
}

fn runs_code(address: &str) -> bool {
    Url::parse(address).is_ok_and(|url| match url.scheme() {
        "data" => !url.path().starts_with("image/png;"),
        scheme => matches!(scheme, "javascript" | "vbscript"),
    })
}

/// The parser makes every line end a newline.
fn with_newlines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn read_back(hole: &Hole, printed: &str) -> Result<()> {
    let value = hole.awkward.as_str().unwrap_or_default();
    let is_whole = match hole.kind {
        Kind::Url if runs_code(value) => printed == "about:invalid#refused",
        Kind::Url if printed.contains('%') && !value.contains('%') => {
            percent_decode_str(printed).decode_utf8()? == value
        }
        Kind::Comment | Kind::Template => html_text(printed) == with_newlines(value),
        Kind::Markup => html_text(&script_string(printed, "")?) == with_newlines(value),
        Kind::Json => serde_json::from_str::<Value>(printed)? == hole.awkward,
        Kind::String => script_string(printed, "")? == value,
        Kind::UrlString => script_string(&percent_decode_str(printed).decode_utf8()?, "")? == value,
        Kind::Regex => script_string(printed, "/*[(|")? == value,
        Kind::Css => css_text(printed)? == value,
        _ => with_newlines(printed) == with_newlines(value),
    };
    ensure!(is_whole, "{} reads back as {printed:?}", hole.awkward);
    Ok(())
}

fn html_text(markup: &str) -> String {
    with_newlines(&Html::parse_fragment(&format!("a{markup}")).root_element().text().collect::<String>()[1..])
}

fn script_string(printed: &str, syntax: &str) -> Result<String> {
    ensure!(
        !printed.contains(|it| syntax.contains(it) || "'`\u{2028}\u{2029}".contains(it)),
        "{printed:?} has syntax in it"
    );
    Ok(serde_json::from_str(&format!("\"{printed}\""))?)
}

fn css_text(printed: &str) -> Result<String> {
    ensure!(!printed.contains(['"', '\'', '\n', '\r', '\x0c']), "{printed:?} has syntax in it");
    let mut pieces = printed.split('\\');
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.try_fold(start, |text, piece| {
        let (digits, rest) = piece.split_once(' ').context("an escape has no end")?;
        Ok(format!("{text}{}{rest}", char::from(u8::from_str_radix(digits, 16)?)))
    })
}
