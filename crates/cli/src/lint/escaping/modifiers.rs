//! What a print's modifiers do to its value, and whether that suits its place.

use smarty_builtins::{Property, modifier_has};
use smarty_escaping::{Context, Encoder, Quoting};
use smarty_syntax::{Kind, Modifier, Node, Tag, Variable};

use crate::lint::Settings;
use crate::lint::names::name_of;

/// What a modifier leaves of a text that could be dangerous.
#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Html,
    Url,
    JavaScript,
    Json,
    /// A number, a date or a word.
    Harmless,
}

/// PHP's functions that are [`Property::Harmless`] as modifiers.
const HARMLESS_FUNCTIONS: [&str; 7] = ["base64_encode", "ceil", "floatval", "floor", "intval", "md5", "sizeof"];

/// The parts of `$smarty` that hold numbers, or the templates' own text.
const HARMLESS_SPECIALS: [&str; 9] =
    ["now", "ldelim", "rdelim", "version", "block", "capture", "config", "foreach", "section"];

/// A tag that prints a value.
pub struct Printed<'t> {
    /// All that is printed, with the modifiers.
    pub node: Node<'t>,
    /// The source of the expression before the first modifier.
    pub value: &'t [u8],
    /// The names of its modifiers.
    pub modifiers: Vec<&'t str>,
    /// In the order in which they apply, with automatic escaping last.
    encodings: Vec<Encoding>,
    /// The tag itself escapes, so its author has not trusted the value.
    pub escapes_explicitly: bool,
    pub has_nofilter: bool,
}

impl<'t> Printed<'t> {
    /// `None` if the tag prints no value, or has a syntax error.
    pub fn read(tag: Tag<'t>, settings: &Settings) -> Option<Self> {
        let node = tag.printed_value().filter(|_| tag.attribute("assign").is_none() && !tag.node().has_error())?;
        let has_nofilter = tag.has_flag("nofilter");
        let (mut encodings, mut modifiers, mut is_raw) = (Vec::new(), Vec::new(), has_nofilter);
        let chain = last_modifiers(node);
        for modifier in &chain {
            let name = modifier.name().map_or("", name_of);
            is_raw |= name == "raw" || (name == "escape" && !settings.dialect.escapes_twice);
            match encoding_of(*modifier, name) {
                Some(encoding) => encodings.push(encoding),
                None if modifier_has(name, Property::KeepsEscaping) || name == "trim" => {}
                None if modifier.node().variables().next().is_none() && name != "unescape" => {}
                None => encodings.clear(),
            }
            modifiers.push(name);
        }
        let escapes_explicitly = !encodings.is_empty();
        encodings.extend((settings.escapes_html && !is_raw).then_some(Encoding::Html));
        let end = chain.first().map_or(node.span().end, |first| first.span().start);
        let value = &node.tree().source()[node.span().start..end];
        Some(Self { node, value, modifiers, encodings, escapes_explicitly, has_nofilter })
    }

    /// The variable that the expression starts with, if it starts with one.
    pub fn first_variable(&self) -> Option<Variable<'t>> {
        self.node.variables().next().filter(|variable| variable.span().start == self.node.span().start)
    }

    /// Whether the value depends on a variable, and is not known to be a number or the application's own text. What a function
    /// or a class returns is taken for the latter, as a plugin's output is.
    pub fn may_be_any_text(&self) -> bool {
        let is_harmless = |variable: Variable| {
            let property = variable.node().part(Kind::LoopProperty).and_then(|step| step.part(Kind::Name));
            let special = variable.keys().next().filter(|_| variable.name() == Some(b"smarty"));
            property.is_some_and(|name| name.text() != b"key")
                || special.is_some_and(|it| HARMLESS_SPECIALS.contains(&name_of(it)))
        };
        self.node.variables().next().is_some()
            && self.node.leaves().next().is_some_and(|first| first.kind() != Kind::Name)
            && !self.first_variable().is_some_and(is_harmless)
    }

    pub fn is_escaped(&self) -> bool {
        !self.encodings.is_empty()
    }

    pub fn suits(&self, context: &Context) -> bool {
        let needed = context.encoders();
        let has = |wanted| self.encodings.contains(&wanted);
        let count = |encodings: &[Encoding]| encodings.iter().filter(|it| **it == Encoding::Html).count();
        match needed.first() {
            _ if has(Encoding::Harmless) => return true,
            Some(Encoder::Name(_)) => return false,
            // In a script's element nothing decodes references, so escaping too often breaks the code.
            Some(Encoder::Json)
                if count(&self.encodings) > needed.iter().filter(|it| **it == Encoder::Html).count() =>
            {
                return false;
            }
            Some(Encoder::Json) => {}
            _ if has(Encoding::Url) && !needed.contains(&Encoder::Url) => return true,
            _ => {}
        }
        let mut applied = self.encodings.iter();
        let is_applied = |encoder: &Encoder| {
            applied.any(|encoding| match encoder {
                Encoder::Html => *encoding == Encoding::Html,
                Encoder::Url => *encoding == Encoding::Url,
                Encoder::ScriptString | Encoder::ScriptTemplate | Encoder::JsonString => {
                    *encoding == Encoding::JavaScript
                }
                Encoder::Json => *encoding == Encoding::Json,
                _ => false,
            })
        };
        context.place().quoting != Quoting::Unquoted && needed.iter().all(is_applied)
    }
}

/// The modifiers that a value ends with. In `$a + $b|escape` they belong to the last operand.
fn last_modifiers(mut value: Node<'_>) -> Vec<Modifier<'_>> {
    while matches!(value.kind(), Kind::Arithmetic | Kind::Logical | Kind::Conditional | Kind::Unary)
        && let Some(last) = value.parts().next_back()
    {
        value = last;
    }
    value.parts().filter_map(Modifier::cast).collect()
}

fn encoding_of(modifier: Modifier, name: &str) -> Option<Encoding> {
    let argument = modifier.arguments().next().map(|first| first.literal_text().unwrap_or(first.text()));
    Some(match (name, argument.map(String::from_utf8_lossy).as_deref()) {
        ("escape", None | Some("html" | "htmlall" | "force")) | ("htmlspecialchars" | "htmlentities", _) => {
            Encoding::Html
        }
        ("escape", Some("url" | "urlpathinfo" | "hex")) | ("urlencode" | "rawurlencode", _) => Encoding::Url,
        ("escape", Some("javascript")) => Encoding::JavaScript,
        ("json_encode", _) => Encoding::Json,
        ("string_format", Some(format)) if !formats_text(format) => Encoding::Harmless,
        ("regex_replace", Some(pattern)) if pattern.contains(r"\W") || pattern.contains(r"[^\w") => Encoding::Harmless,
        _ if modifier_has(name, Property::Harmless) || HARMLESS_FUNCTIONS.contains(&name) => Encoding::Harmless,
        _ => return None,
    })
}

/// Whether a format of `sprintf()` has a conversion for text, such as `%s` or `%-10s`.
fn formats_text(format: &str) -> bool {
    format.split('%').skip(1).any(|conversion| conversion.chars().find(char::is_ascii_alphabetic) == Some('s'))
}
