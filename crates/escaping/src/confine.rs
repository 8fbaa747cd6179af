//! Keeping a value within the quoted attribute, string, comment or element that it stands in.

use memchr::{memchr, memchr_iter};

use crate::backslash::Backslash;
use crate::content::Content;
use crate::edits::{Decoded, Edit, Encoding, as_reference};
use crate::html::{Html, State};
use crate::script::{Script, Token};
use crate::{Breakout, Context, style};

/// How a text would break out of one enclosure, and the edits that prevent it. The list is empty if the text stays
/// inside.
type Fault = (Breakout, Vec<Edit>);

impl Context {
    /// Keeps a value from ending the attribute, string, comment or element that it stands in, and from leaving one
    /// open. Returns what the value would have done, and the value with only the offending bytes escaped. Returns
    /// `None` if the value needs no change.
    pub fn confine(&self, value: &[u8]) -> Option<(Breakout, Vec<u8>)> {
        if self.is_text() || self.is_closed_on_purpose_by(value) { None } else { self.confine_anyway(value) }
    }

    /// Applications that build markup in PHP print `<!--` with one value and `-->` with another.
    fn is_closed_on_purpose_by(&self, value: &[u8]) -> bool {
        let mut html = self.page;
        self.opened_by_value.is_some_and(|enclosure| {
            value.iter().any(|&byte| {
                html.step(byte, &mut |_| {});
                !enclosure.holds(&html)
            })
        })
    }

    pub(crate) fn confine_anyway(&self, value: &[u8]) -> Option<(Breakout, Vec<u8>)> {
        let mut confined: Option<(Breakout, Vec<u8>)> = None;
        let mut mend = |encodings: &[Encoding], find: &dyn Fn(&[u8]) -> Fault| {
            let decoded = Decoded::new(confined.as_ref().map_or(value, |(_, text)| text), encodings);
            let (breakout, edits) = find(&decoded.bytes);
            if let Some(text) = decoded.edited(edits) {
                confined = Some((confined.as_ref().map_or(breakout, |(first, _)| *first), text));
            }
        };
        // From the inside out, since an outer change leaves what the inner languages read as it was.
        for level in self.levels().into_iter().rev() {
            let html = &level.html;
            match html.content {
                Content::Script(script) | Content::ScriptUrl(script, _) if script.is_in_string() => {
                    mend(&level.within, &|text| within_script_string(script, text));
                }
                Content::Script(script) | Content::ScriptUrl(script, _) if script.token == Token::LineComment => {
                    mend(&level.within, &within_line_comment);
                }
                Content::Script(script) | Content::ScriptUrl(script, _) if script.is_in_comment() => {
                    mend(&level.within, &|text| within_block_comment(script.token == Token::BlockCommentStar, text));
                }
                Content::Style(style::Style {
                    token: token @ (style::Token::Comment | style::Token::CommentStar),
                    ..
                }) => {
                    mend(&level.within, &|text| within_block_comment(token == style::Token::CommentStar, text));
                }
                _ => {}
            }
            match html.state {
                State::Value(Some(quote)) => mend(&level.outer, &|text| within_quotes(quote, text)),
                _ if html.is_in_comment() => mend(&level.outer, &|text| within_comment(*html, text)),
                _ => {}
            }
            if !html.raw.element.is_empty() {
                mend(&level.outer, &|text| within_element(html, text, end_tags));
                mend(&level.outer, &|text| within_element(html, text, angle_brackets));
            }
        }
        confined
    }
}

/// Checks a text within an element that holds no markup. If the text ends the element, or hides the template's own end
/// tag, `mend` gives the edits.
fn within_element(html: &Html, text: &[u8], mend: fn(&Html, &[u8]) -> Vec<Edit>) -> Fault {
    let (start, mut raw, mut rest) = (html.raw, html.raw, text);
    // The template may go on with white space, which would complete an end tag.
    let ends = loop {
        if raw.is_at_rest() {
            rest = &rest[memchr(b'<', rest).unwrap_or(rest.len())..];
        }
        let Some((&byte, after)) = rest.split_first() else { break !text.is_empty() && raw.step(b' ') };
        if raw.step(byte) {
            break true;
        }
        rest = after;
    };
    if ends || raw.hiding < start.hiding && start.hiding == 2 {
        (Breakout::EndsElement, mend(html, text))
    } else {
        (
            Breakout::LeavesOpen,
            if raw.hiding > start.hiding && !text.is_empty() { mend(html, text) } else { Vec::new() },
        )
    }
}

/// An edit that escapes one byte, so that the script or style still reads the same byte but HTML's tokeniser does not.
fn disguised(html: &Html, text: &[u8], at: usize) -> Edit {
    let escape = match (html.state, html.content, text[at]) {
        (State::Raw, Content::Script(_) | Content::Style(_), b'/') => r"\/".into(),
        (State::Raw, Content::Script(_), byte) => format!(r"\u{byte:04X}"),
        (State::Raw, Content::Style(_), byte) => format!(r"\{byte:X} "),
        _ => return as_reference(text, at),
    };
    (at..at + 1, escape.into_bytes())
}

fn end_tags(html: &Html, text: &[u8]) -> Vec<Edit> {
    let name = html.raw.element.as_bytes();
    let is_end_tag = |&at: &usize| {
        text[at..]
            .strip_prefix(b"</")
            .and_then(|it| it.get(..name.len()))
            .is_some_and(|it| it.eq_ignore_ascii_case(name))
    };
    // In a script or a style, a backslash before the slash is the smallest change.
    let offset = usize::from(html.state == State::Raw && !html.content.is_plain());
    let begun = (html.raw.is_continued_by(text) && text[0] != b'<').then_some(0);
    let positions = begun.into_iter().chain(memchr_iter(b'<', text).filter(is_end_tag).map(|at| at + offset));
    positions.map(|at| disguised(html, text, at)).collect()
}

/// For what is still wrong when no end tag is left: `<!--` and `<script`, which hide the template's own end tag.
fn angle_brackets(html: &Html, text: &[u8]) -> Vec<Edit> {
    let bracket = if html.raw.hiding == 2 { b'>' } else { b'<' };
    memchr_iter(bracket, text).map(|at| disguised(html, text, at)).collect()
}

fn within_quotes(quote: u8, text: &[u8]) -> Fault {
    (Breakout::EndsAttribute, memchr_iter(quote, text).map(|at| as_reference(text, at)).collect())
}

fn within_comment(mut html: Html, text: &[u8]) -> Fault {
    let mut edits = Vec::new();
    // The end of the element around a comment is not this function's business.
    html.raw = Default::default();
    for (at, &byte) in text.iter().enumerate() {
        html.step(byte, &mut |_| {});
        if html.state == State::Text {
            html.state = State::Comment;
            edits.push(as_reference(text, at));
        }
    }
    (Breakout::EndsComment, edits)
}

fn within_script_string(script: Script, text: &[u8]) -> Fault {
    let quote = if let Token::String(quote) = script.token { quote as u8 } else { b'`' };
    let (mut backslash, mut follows_dollar) = (script.backslash, script.token == Token::TemplateDollar);
    let mut edits = Vec::new();
    for (at, &byte) in text.iter().enumerate() {
        let is_escaped = backslash.step(byte, &mut |_| {});
        let after_dollar = std::mem::replace(&mut follows_dollar, byte == b'$' && !is_escaped);
        let spelling = match (byte, quote) {
            _ if is_escaped => continue,
            (b'\n', b'"' | b'\'') => b'n',
            (b'\r', b'"' | b'\'') => b'r',
            (b'{', b'`') if after_dollar => byte,
            _ if byte == quote => byte,
            _ => continue,
        };
        edits.push((at..at + 1, vec![b'\\', spelling]));
    }
    let breakout = if edits.is_empty() { Breakout::LeavesOpen } else { Breakout::EndsString };
    if backslash == Backslash::BEGUN && !text.is_empty() {
        edits.push((text.len() - 1..text.len(), br"\\".into()));
    }
    (breakout, edits)
}

fn within_line_comment(text: &[u8]) -> Fault {
    let line_end = |at: usize| match text[at..] {
        [b'\n', ..] => Some((at..at + 1, br"\n".into())),
        [b'\r', ..] => Some((at..at + 1, br"\r".into())),
        [0xE2, 0x80, 0xA8, ..] => Some((at..at + 3, br"\u2028".into())),
        [0xE2, 0x80, 0xA9, ..] => Some((at..at + 3, br"\u2029".into())),
        _ => None,
    };
    (Breakout::EndsComment, (0..text.len()).filter_map(line_end).collect())
}

fn within_block_comment(follows_star: bool, text: &[u8]) -> Fault {
    let ends = |&at: &usize| if at == 0 { follows_star } else { text[at - 1] == b'*' };
    (Breakout::EndsComment, memchr_iter(b'/', text).filter(ends).map(|at| (at..at + 1, br"\/".into())).collect())
}
