//! What a print's modifiers do to its value, and whether that suits its place.

use smarty_builtins::{Property, modifier_has};
use smarty_escaping::{Context, Encoder, Quoting};

use crate::lint::syntax::Syntax;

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

/// A tag that prints.
pub struct Printed {
    /// The expression before the first modifier.
    pub value: String,
    /// The names of its modifiers.
    pub modifiers: Vec<String>,
    /// In the order in which they apply, with automatic escaping last.
    encodings: Vec<Encoding>,
    /// The tag itself escapes, so its author has not trusted the value.
    pub escapes_explicitly: bool,
    pub has_nofilter: bool,
}

impl Printed {
    /// `tag` is what stands between the delimiters.
    pub fn read(tag: &[u8], syntax: &Syntax) -> Self {
        let parts: Vec<_> = outside_quotes(tag).iter().map(|part| String::from_utf8_lossy(part).into_owned()).collect();
        let has_nofilter = parts.last().is_some_and(|last| last.split_whitespace().any(|word| word == "nofilter"));
        let (mut encodings, mut modifiers, mut is_raw) = (Vec::new(), Vec::new(), has_nofilter);
        for modifier in &parts[1..] {
            let mut words =
                modifier.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|word| !word.is_empty());
            let (name, mode) = (words.next().unwrap_or_default(), words.next().filter(|_| modifier.contains(':')));
            is_raw |= name == "raw" || (name == "escape" && !syntax.dialect.escapes_twice);
            match encoding_of(modifier, name, mode) {
                Some(encoding) => encodings.push(encoding),
                None if modifier_has(name, Property::KeepsEscaping) || name == "trim" => {}
                None if !modifier.contains('$') && name != "unescape" => {}
                None => encodings.clear(),
            }
            modifiers.push(name.into());
        }
        let escapes_explicitly = !encodings.is_empty();
        encodings.extend((syntax.options.escapes_html && !is_raw).then_some(Encoding::Html));
        let value = parts[0].trim().trim_end_matches("nofilter").trim_end().into();
        Self { value, modifiers, encodings, escapes_explicitly, has_nofilter }
    }

    pub fn is_assignment(&self) -> bool {
        self.value.starts_with('$') && self.value.split('=').count() == 2 && !self.value.contains('?')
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

fn encoding_of(modifier: &str, name: &str, mode: Option<&str>) -> Option<Encoding> {
    Some(match (name, mode) {
        ("escape", None | Some("html" | "htmlall" | "force")) | ("htmlspecialchars" | "htmlentities", _) => {
            Encoding::Html
        }
        ("escape", Some("url" | "urlpathinfo" | "hex")) | ("urlencode" | "rawurlencode", _) => Encoding::Url,
        ("escape", Some("javascript")) => Encoding::JavaScript,
        ("json_encode", _) => Encoding::Json,
        ("string_format", Some(format)) if !format.ends_with('s') => Encoding::Harmless,
        ("regex_replace", _) if modifier.contains(r"\W") || modifier.contains(r"[^\w") => Encoding::Harmless,
        _ if modifier_has(name, Property::Harmless) || HARMLESS_FUNCTIONS.contains(&name) => Encoding::Harmless,
        _ => return None,
    })
}

/// A tag, split at the bars that are not in quotes or brackets, and no operator.
fn outside_quotes(tag: &[u8]) -> Vec<Vec<u8>> {
    let (mut parts, mut quote, mut depth, mut bytes) =
        (vec![Vec::new()], None, 0_usize, tag.iter().copied().peekable());
    while let Some(byte) = bytes.next() {
        let escaped = bytes.next_if(|&next| byte == b'\\' || (byte == b'|' && next == b'|'));
        match (quote, byte) {
            (None, b'|') if depth == 0 && escaped.is_none() => {
                parts.push(Vec::new());
                continue;
            }
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, b'(' | b'[') => depth += 1,
            (None, b')' | b']') => depth = depth.saturating_sub(1),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
        parts.last_mut().into_iter().for_each(|part| part.extend([byte].into_iter().chain(escaped)));
    }
    parts
}
