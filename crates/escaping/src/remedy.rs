//! The modifiers that make any text safe in a place, and keep it whole.

use crate::Context;
use crate::content::Content;
use crate::html::Html;
use crate::place::{Language, Quoting};
use crate::script_type::Holding;

/// Gives a URL with an unknown scheme a `./` in front, which makes it a path.
const SCHEME_CHECK: &str = r"|regex_replace:'/^(?!(https?|mailto|tel):)(?=[^\/?#]*:)/i':'./'";
/// JSON's escapes, without the quotes around them.
const JSON_STRING: &str = r#"|json_encode:15|regex_replace:'/^"|"$/':''"#;
const REGEX_SYNTAX: &str = r"|regex_replace:'/[^\w \x5C\/]/':'\\\\$0'";
/// A backslash before a line's end would drop it, so those get their numbers.
const CSS_STRING: &str =
    r#"|regex_replace:'/[^\w\x80-\xFF]/':'\\\\$0'|replace:"\n":'A '|replace:"\r":'D '|replace:"\f":'C '"#;
const TAG_NAME: &str = r"|regex_replace:'/[^\w-]|^(?=(script|style|iframe|frame|object|embed|applet|form|base|meta|link|svg|math|set|animate|title|textarea|template|xmp|plaintext|no\w+)$)/i':'x'";
const ATTRIBUTE_NAME: &str = r"|regex_replace:'/[^\w-]|^(?=on|(srcdoc|src|href|action|formaction|data|style)$)/i':'_'";

/// What the right modifiers depend on, besides the place of the value.
#[derive(Clone, Copy, Default)]
pub struct TemplateSettings {
    /// Whether the templates are Smarty 2's, whose `|escape:'javascript'` handles neither backticks nor `<!--`.
    pub are_smarty2: bool,
    /// Whether `escape_html` is on, so that the remedy needs `nofilter` to avoid escaping twice.
    pub have_escape_html: bool,
}

/// One step in making a text safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoder {
    /// `|escape`
    Html,
    /// Turns a URL with an unknown scheme into a path.
    SchemeCheck,
    /// Percent-encoding, which leaves nothing for an attribute around it to escape.
    Url,
    /// `|escape:'javascript'`, for a string in quotes.
    ScriptString,
    /// The same, for a template literal.
    ScriptTemplate,
    /// JSON's escapes, for the inside of a JSON string.
    JsonString,
    /// `|json_encode`, which makes a literal of the value.
    Json,
    /// Escapes the syntax of regular expressions.
    Regex,
    /// CSS's escapes, for a string, a URL or a comment.
    CssString,
    /// Only keeps the value from ending the `<style>` element, so that it still works as CSS.
    CssElement,
    /// Replaces the characters that a name in this language must not have.
    Name(Language),
}

impl Context {
    /// The steps that make any text safe here, in the order in which they must be applied.
    pub fn encoders(&self) -> Vec<Encoder> {
        let mut encoders = Vec::new();
        for html in self.documents().iter().rev() {
            encoders.extend(language_encoder(html));
            if matches!(html.content, Content::ScriptUrl(..)) {
                encoders.push(Encoder::Url);
            } else if Quoting::of(html) != Quoting::None && !matches!(encoders.last(), Some(Encoder::Name(_))) {
                encoders.push(Encoder::Html);
            }
        }
        encoders
    }

    /// The modifiers that a print needs here, in the place of any escaping that it has. Further advice may follow after
    /// a comma.
    ///
    /// ```
    /// use smarty_escaping::{Context, TemplateSettings};
    ///
    /// let mut context = Context::default();
    /// context.advance(b"<a onclick=\"greet('");
    /// assert_eq!(context.remedy(TemplateSettings::default()), "|escape:'javascript'|escape");
    /// ```
    pub fn remedy(&self, templates: TemplateSettings) -> String {
        let (documents, encoders) = (self.documents(), self.encoders());
        let is_in_script_element = !self.page.raw.element.is_empty();
        let mut remedy: String = encoders.iter().map(|it| it.modifiers(templates, is_in_script_element)).collect();
        if templates.have_escape_html {
            remedy += " nofilter";
        }
        if documents.iter().any(|html| Quoting::of(html) == Quoting::Unquoted) {
            remedy += ", and quotes around the attribute's value";
        }
        if matches!(encoders.first(), Some(Encoder::Name(_))) {
            remedy += ", or better a check against the names that are allowed";
        }
        remedy
    }
}

fn language_encoder(html: &Html) -> Option<Encoder> {
    let is_attribute = Quoting::of(html) != Quoting::None;
    Some(match Language::of(html) {
        Language::Text | Language::StyleCode if is_attribute => return None,
        Language::Unknown if html.content == Content::Document => return None,
        Language::Text | Language::Comment => Encoder::Html,
        Language::Url => Encoder::SchemeCheck,
        Language::ScriptCode | Language::ScriptComment => Encoder::Json,
        Language::ScriptString if html.holding == Some(Holding::Json) => Encoder::JsonString,
        Language::ScriptString => Encoder::ScriptString,
        Language::ScriptTemplate => Encoder::ScriptTemplate,
        Language::ScriptRegex => Encoder::Regex,
        Language::StyleCode => Encoder::CssElement,
        Language::StyleString | Language::StyleUrl | Language::StyleComment => Encoder::CssString,
        name @ (Language::TagName | Language::AttributeName | Language::ScriptName | Language::Unknown) => {
            Encoder::Name(name)
        }
    })
}

impl Encoder {
    fn modifiers(self, templates: TemplateSettings, is_in_script_element: bool) -> String {
        match self {
            Self::Html => "|escape".into(),
            Self::SchemeCheck => SCHEME_CHECK.into(),
            Self::Url => "|escape:'url'".into(),
            Self::ScriptString | Self::ScriptTemplate => {
                let missing = [
                    (is_in_script_element, r"|replace:'<':'\x3C'"),
                    (self == Self::ScriptTemplate, r"|replace:'`':'\x60'|replace:'$':'\x24'"),
                ];
                let added = missing.into_iter().filter(|(is_needed, _)| *is_needed && templates.are_smarty2);
                added.fold("|escape:'javascript'".to_owned(), |all, (_, modifier)| all + modifier)
            }
            Self::JsonString => JSON_STRING.into(),
            Self::Json => "|json_encode:15".into(),
            Self::Regex => [JSON_STRING, REGEX_SYNTAX].concat(),
            Self::CssString => CSS_STRING.into(),
            Self::CssElement => r"|replace:'<':'\3C '".into(),
            Self::Name(Language::TagName) => TAG_NAME.into(),
            Self::Name(Language::AttributeName) => ATTRIBUTE_NAME.into(),
            Self::Name(_) => r"|regex_replace:'/\W/':'_'".into(),
        }
    }
}
