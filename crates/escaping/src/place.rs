//! The kinds of place that a value can stand in, and their names.

use std::fmt;

use crate::content::Content;
use crate::html::{Html, State};
use crate::{script, style};

/// What the browser will read a value as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    /// HTML text, or the value of an ordinary attribute.
    Text,
    /// An HTML comment.
    Comment,
    /// The name of a tag.
    TagName,
    /// The name of an attribute.
    AttributeName,
    /// The start of a URL, where the value could still give it a scheme.
    Url,
    /// JavaScript, where an expression could stand.
    ScriptCode,
    /// JavaScript, right after a name, a number, a dot, or a word such as `var`.
    ScriptName,
    /// A JavaScript string in single or double quotes.
    ScriptString,
    /// A JavaScript template literal, between backticks.
    ScriptTemplate,
    /// A regular expression in JavaScript.
    ScriptRegex,
    /// A comment in JavaScript.
    ScriptComment,
    /// CSS, outside of strings, URLs and comments.
    StyleCode,
    /// A string in CSS.
    StyleString,
    /// A `url()` without quotes in CSS.
    StyleUrl,
    /// A comment in CSS.
    StyleComment,
    /// A language that is not followed, such as VBScript, or one that is nested too deeply.
    Unknown,
}

/// Whether a value stands in an attribute's value, and how that is quoted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quoting {
    /// The value is not in an attribute's value.
    None,
    /// The attribute has single or double quotes.
    Quoted,
    /// The attribute has no quotes, so white space ends it.
    Unquoted,
}

/// Which document a value stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Nesting {
    /// The page itself.
    None,
    /// The document in a `srcdoc` attribute.
    Srcdoc,
    /// A script's string that the browser will take for markup, code or a URL.
    ScriptString,
}

/// The kind of place that a value stands in. It is a summary of a [`Context`](crate::Context), which decides how to
/// escape the value and names the place in the log.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// What the browser will read the value as.
    pub language: Language,
    /// The attribute around the value, if there is one.
    pub quoting: Quoting,
    /// The document that the value stands in.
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

    /// Whether this is JavaScript outside of strings, comments and regular expressions.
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
