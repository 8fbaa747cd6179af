//! The `trimwhitespace` output filter.

use std::sync::LazyLock;

use regex::bytes::{Captures, Regex};

use crate::zend::{Result, Str};

/// Stands in for a part that is kept as it is. The text is upstream's, since the white space rules see it.
const MARK: (&str, &str) = ("@!@SMARTY:", ":SMARTY@!@");

macro_rules! pattern {
    ($pattern:literal) => {{
        static PATTERN: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(concat!("(?s-u)", $pattern)).expect("a valid pattern"));
        &*PATTERN
    }};
}

/// Removes comments, and white space between tags and attributes.
pub fn trim(html: &Str) -> Result<Str> {
    let mut kept = Vec::new();
    let mut set_aside = |pattern: &Regex, text: &[u8]| {
        let mark = |found: &Captures| {
            kept.push(found[0].to_vec());
            format!("{}{}{}", MARK.0, kept.len() - 1, MARK.1)
        };
        pattern.replace_all(text, mark).into_owned()
    };
    let text = pattern!(r"\r\n?").replace_all(html, b"\n");
    // Conditional comments and Knockout's bindings mean something.
    let text = set_aside(pattern!(r"(?i)<!--(?:\[[^\]]+\]>.*?<!\[[^\]]+\]|\s*/?ko\s.+)-->"), &text);
    let text = pattern!("<!--.*?-->").replace_all(&text, b"");
    let verbatim =
        pattern!("(?i)<script[^>]*>.*?</script[^>]*>|<textarea[^>]*>.*?</textarea[^>]*>|<pre[^>]*>.*?</pre[^>]*>");
    let text = set_aside(verbatim, &text);

    let text = pattern!(r"(:SMARTY@!@|>)\s+(@!@SMARTY:|<)").replace_all(&text, b"$1 $2");
    let between_attributes = pattern!(r#"(?i)([a-z0-9]\s*=\s*"[^"]*"|'[^']*'|<[a-z0-9_]+)\s+([a-z/>])"#);
    let text = between_attributes.replace_all(&text, b"$1 $2");
    let text = pattern!(r"\A\s+<").replace(&text, b"<");
    let text = pattern!(r">\s+\z").replace(&text, b">");

    let restore = |found: &Captures| {
        let part = str::from_utf8(&found[1]).ok().and_then(|number| kept.get(number.parse::<usize>().ok()?));
        part.map_or_else(|| found[0].to_vec(), Vec::clone)
    };
    Ok(Str::new(pattern!("(?i)@!@SMARTY:([0-9]+):SMARTY@!@").replace_all(&text, restore)))
}
