//! The kinds of place that a value can stand in, and their names.

use std::fmt;

use crate::content::Content;
use crate::html::{Html, State};
use crate::{script, style};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    Text,
    Comment,
    TagName,
    AttributeName,
    /// Where its scheme may still come.
    Url,
    ScriptCode,
    /// Right after a name, a number, a dot, or a word such as `var`.
    ScriptName,
    ScriptString,
    ScriptTemplate,
    ScriptRegex,
    ScriptComment,
    StyleCode,
    StyleString,
    StyleUrl,
    StyleComment,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quoting {
    /// It is not in an attribute's value.
    None,
    Quoted,
    Unquoted,
}

/// What the document that a value stands in is a part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Nesting {
    /// It is the page itself.
    None,
    Srcdoc,
    /// A script has it in a string, which is markup, code or a URL to follow.
    ScriptString,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub language: Language,
    pub quoting: Quoting,
    pub nesting: Nesting,
}

impl Place {
    pub(crate) fn of(html: &Html, nesting: Nesting) -> Self {
        Self { language: Language::of(html), quoting: Quoting::of(html), nesting }
    }
}

impl Quoting {
    pub(crate) fn of(html: &Html) -> Self {
        match html.state {
            State::Value(Some(_)) => Self::Quoted,
            State::BeforeValue | State::EmptyValue | State::Value(None) => Self::Unquoted,
            _ => Self::None,
        }
    }
}

impl Language {
    pub(crate) fn of(html: &Html) -> Self {
        use State::*;
        match html.state {
            TagOpen | EndTagOpen | TagName => Self::TagName,
            BeforeName | SelfClosing | Name | AfterName => Self::AttributeName,
            Text | Declaration | Raw | BeforeValue | EmptyValue | Value(_) => Self::of_content(&html.content),
            _ => Self::Comment,
        }
    }

    fn of_content(content: &Content) -> Self {
        match content {
            Content::Plain | Content::Type(_) => Self::Text,
            Content::Scheme(_) | Content::Media(_) => Self::Url,
            Content::Script(script) | Content::ScriptUrl(script, _) => match script.token {
                script::Token::Code if script.is_within_name() => Self::ScriptName,
                script::Token::Code => Self::ScriptCode,
                script::Token::Slash if script.follows_value => Self::ScriptCode,
                script::Token::Slash | script::Token::Regex | script::Token::RegexClass => Self::ScriptRegex,
                script::Token::String(_) => Self::ScriptString,
                script::Token::Template | script::Token::TemplateDollar => Self::ScriptTemplate,
                script::Token::Lost => Self::Unknown,
                _ => Self::ScriptComment,
            },
            Content::Style(style) => match style.token {
                style::Token::Code | style::Token::Slash => Self::StyleCode,
                style::Token::String(_) => Self::StyleString,
                style::Token::UrlStart | style::Token::Url => Self::StyleUrl,
                style::Token::Comment | style::Token::CommentStar => Self::StyleComment,
            },
            Content::Document | Content::Unknown => Self::Unknown,
        }
    }

    pub fn is_script_code(self) -> bool {
        matches!(self, Self::ScriptCode | Self::ScriptName)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Language::*;
        let language = match self.language {
            Text if self.quoting == Quoting::None => "HTML text",
            Text => "",
            Comment => "an HTML comment",
            TagName => "a tag's name",
            AttributeName => "an attribute's name",
            Url => "a URL",
            ScriptCode | ScriptName => "JavaScript code",
            ScriptString | ScriptTemplate => "a JavaScript string",
            ScriptRegex => "a JavaScript regular expression",
            ScriptComment => "a JavaScript comment",
            StyleCode => "CSS",
            StyleString => "a CSS string",
            StyleUrl => "a CSS URL",
            StyleComment => "a CSS comment",
            Unknown => "an unknown language",
        };
        let attribute = match self.quoting {
            Quoting::None => "",
            Quoting::Quoted => "a quoted attribute",
            Quoting::Unquoted => "an unquoted attribute",
        };
        let nesting = match self.nesting {
            Nesting::None => "",
            Nesting::Srcdoc => "srcdoc",
            Nesting::ScriptString => "a JavaScript string",
        };
        let parts = [language, attribute, nesting];
        formatter.write_str(&parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" in "))
    }
}
