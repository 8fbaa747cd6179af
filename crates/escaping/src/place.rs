//! The kinds of place that a value can stand in, with their names and the modifiers that suit them.

use std::fmt;

use crate::content::Content;
use crate::html::{Html, State};
use crate::{script, style};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoting {
    /// It is not in an attribute's value.
    None,
    Quoted,
    Unquoted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub language: Language,
    pub quoting: Quoting,
    pub is_in_srcdoc: bool,
}

impl Place {
    pub(crate) fn of(html: &Html, is_in_srcdoc: bool) -> Self {
        use State::*;
        let language = match html.state {
            TagOpen | EndTagOpen | TagName => Language::TagName,
            BeforeName | SelfClosing | Name | AfterName => Language::AttributeName,
            Text | Declaration | Raw | BeforeValue | EmptyValue | Value(_) => Language::of(&html.content),
            _ => Language::Comment,
        };
        let quoting = match html.state {
            Value(Some(_)) => Quoting::Quoted,
            BeforeValue | EmptyValue | Value(None) => Quoting::Unquoted,
            _ => Quoting::None,
        };
        Self { language, quoting, is_in_srcdoc }
    }

    /// The modifiers that make any text safe here, without automatic escaping.
    pub fn remedy(&self) -> String {
        use Language::*;
        let inner = match self.language {
            Text | Comment => "",
            Url => "|escape:'url'",
            ScriptCode => "|json_encode:15",
            ScriptString | ScriptTemplate => "|escape:'javascript'",
            StyleCode | StyleString | StyleUrl => r"|regex_replace:'/[^\w #.,%-]/':''",
            _ => r"|regex_replace:'/\W/':''",
        };
        let is_harmless = self.language == Url || inner.starts_with("|regex");
        let layers = usize::from(inner.is_empty() || self.quoting != Quoting::None) + usize::from(self.is_in_srcdoc);
        let outer = if is_harmless { String::new() } else { "|escape".repeat(layers) };
        let rest = match (self.language, self.quoting) {
            (_, Quoting::Unquoted) => ", and quotes around the attribute's value",
            (Url, _) => ", or a check of its scheme if it is a whole URL",
            _ => "",
        };
        format!("{inner}{outer}{rest}")
    }
}

impl Language {
    fn of(content: &Content) -> Self {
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
        let parts = [language, attribute, if self.is_in_srcdoc { "srcdoc" } else { "" }];
        formatter.write_str(&parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" in "))
    }
}
