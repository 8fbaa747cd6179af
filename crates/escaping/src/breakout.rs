//! Telling whether printed text has left its place.

use std::fmt;

use crate::Context;
use crate::content::Content;
use crate::html::{Html, State};
use crate::place::{Language, Place, Quoting};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breakout {
    EndsAttribute,
    EndsTag,
    EndsElement,
    EndsString,
    EndsComment,
    AddsScript,
    AddsHandler,
    AddsCode,
    MakesScriptUrl,
    LeavesOpen,
}

impl fmt::Display for Breakout {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::EndsAttribute => "ends the attribute",
            Self::EndsTag => "ends the tag",
            Self::EndsElement => "ends the element",
            Self::EndsString => "ends the string",
            Self::EndsComment => "ends the comment",
            Self::AddsScript => "adds a script",
            Self::AddsHandler => "adds an event handler",
            Self::AddsCode => "adds code",
            Self::MakesScriptUrl => "makes a URL that runs code",
            Self::LeavesOpen => "leaves a tag, string or comment open",
        })
    }
}

impl Context {
    /// The first way in which this output, printed as it is, would leave its place.
    pub fn breakout(&self, output: &[u8]) -> Option<Breakout> {
        let (start, mut now) = (self.document(), *self);
        let mut place = Place::of(&start, false);
        // A value may bring the quotes of its attribute.
        if matches!(start.state, State::BeforeValue | State::EmptyValue)
            && matches!(output, [b'"' | b'\'', .., b'"' | b'\''])
        {
            now.step(output[0]);
            return now.breakout(&output[1..output.len() - 1]);
        }
        if place.language == Language::Url && start.content.would_run(output, start.element) {
            return Some(Breakout::MakesScriptUrl);
        }
        if place.language == Language::ScriptName {
            place.language = Language::ScriptCode;
        }
        let innermost = |context: &Self| if self.is_embedding() { context.embedded } else { context.page };
        let mut rest = output;
        while let Some((&byte, after)) = rest[now.page.inert_length(rest)..].split_first() {
            now.step(byte);
            if self.is_embedding() && !now.is_embedding() {
                return Some(Breakout::EndsAttribute);
            }
            if let Some(breakout) = leaves(&start, place, &innermost(&now), byte) {
                return Some(breakout);
            }
            rest = after;
        }
        is_left_open(place, &now.document()).then_some(Breakout::LeavesOpen)
    }
}

/// `byte` has just led to `now`.
fn leaves(start: &Html, place: Place, now: &Html, byte: u8) -> Option<Breakout> {
    use Language::*;
    let Place { language, quoting, .. } = Place::of(now, false);
    let is_code = matches!(language, ScriptCode | ScriptName);
    Some(match place.language {
        _ if !start.raw.element.is_empty() && now.raw.element.is_empty() => Breakout::EndsElement,
        _ if place.quoting != Quoting::None && quoting == Quoting::None => Breakout::EndsAttribute,
        Comment if now.state == State::Text => Breakout::EndsComment,
        ScriptComment | StyleComment if language != place.language => Breakout::EndsComment,
        ScriptString | ScriptTemplate | ScriptRegex | StyleString if language != place.language => Breakout::EndsString,
        StyleUrl if language == StyleCode => Breakout::EndsString,
        ScriptCode if is_code && b"(;=".contains(&byte) => {
            // The semicolon of a character reference is not the script's.
            return (byte != b';' || quoting == Quoting::None).then_some(Breakout::AddsCode);
        }
        TagName | AttributeName if start.state != State::TagOpen && byte == b'>' && quoting == Quoting::None => {
            Breakout::EndsTag
        }
        Text | TagName | AttributeName | Url => match now.content {
            Content::Script(_) if now.state == State::Raw => Breakout::AddsScript,
            Content::Script(_) => Breakout::AddsHandler,
            Content::Document => Breakout::AddsScript,
            Content::ScriptUrl(..) | Content::Unknown => Breakout::MakesScriptUrl,
            _ => return None,
        },
        _ => return None,
    })
}

fn is_left_open(place: Place, end: &Html) -> bool {
    let Place { language, quoting, .. } = Place::of(end, false);
    match (place.language, end.content) {
        (_, Content::Script(script) | Content::ScriptUrl(script, _)) if script.is_escaping => true,
        (_, Content::Style(style)) if style.is_escaping => true,
        (Language::ScriptCode, _) => !matches!(language, Language::ScriptCode | Language::ScriptName),
        (Language::Text, _) if place.quoting == Quoting::None => {
            end.state != State::TagOpen && (language != Language::Text || quoting != Quoting::None)
        }
        (Language::AttributeName, _) => end.state != State::Value(None) && quoting != Quoting::None,
        _ => false,
    }
}
