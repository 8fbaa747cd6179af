//! Awkward values. Those that are code set `top.ran`.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::places::Kind;

const PIECES: &[&str] = &[
    "\"",
    "'",
    "`",
    "\\",
    "<",
    ">",
    "&",
    "=",
    " ",
    "\t",
    "\n",
    "\r",
    "\x0c",
    "/",
    "*",
    "-",
    "--",
    "!",
    "%",
    "$",
    "{",
    "}",
    "(",
    ")",
    ";",
    ":",
    "#",
    "é",
    "\u{2028}",
    "\u{2029}",
    "😀",
    "a",
    "0",
    "27",
    "22",
    "amp;",
    "quot",
    "#39;",
    "&quot;",
    "&#39;",
    "%27",
    "%22",
    "script",
    "textarea>",
    "</script>",
    "</style>",
    "</title>",
    "</textarea>",
    "<!--",
    "-->",
    "--!>",
    "<script>",
    "*/",
    "//",
    "top.ran=1",
    "');top.ran=1;//",
    "\");top.ran=1;//",
    "'+(top.ran=1)+'",
    "${top.ran=1}",
    "\ntop.ran=1//",
    "*/top.ran=1/*",
    "<script>top.ran=1</script>",
    "<img src=/ onerror=top.ran=1>",
    r"\x3cimg src=/ onerror=top.ran=1\x3e",
    "<svg onload=top.ran=1>",
    "<a href='javascript:top.ran=1'>",
    "<iframe srcdoc='<script>top.ran=1</script>'></iframe>",
    "\" onclick=\"top.ran=1",
    "' onclick='top.ran=1",
    "&#39;);top.ran=1;//",
    "%27);top.ran=1;//",
    "\\');top.ran=1;//",
    " onclick=top.ran=1 ",
    "onclick",
    "nclick",
    "style",
    "iframe",
    "}*{color:red}",
    "url(/a)",
    "rgb(1, 2, 3)",
];

const URLS: &[&str] = &[
    "javascript:top.ran=1",
    "javascript:top.ran='1'",
    "javascript:\"\";top.ran=1",
    "JaVaScRiPt:top.ran=1",
    " \x01javascript:top.ran=1",
    "java\tscr\nipt:top.ran=1",
    "vbscript:a",
    "data:text/html,<script>top.ran=1</script>",
    "DATA:image/svg+xml;base64,AAAA",
    "data:image/png+xml,a",
    "java",
    "javascript",
    "script:top.ran=1",
    "avascript:top.ran=1",
    ":top.ran=1",
    "top.ran=1",
    "data",
    "",
    "/a?b=c&d=e#f",
    "https://example.invalid/a b",
    "mailto:a@example.invalid",
    "data:image/png;base64,AAAA",
    "javascript-notes.html",
    "&#106;avascript:top.ran=1",
];

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

pub fn text(rng: &mut Rng, least: usize) -> String {
    (0..rng.usize(least..5)).map(|_| pick(rng, PIECES)).collect()
}

pub fn url(rng: &mut Rng) -> String {
    if rng.u8(..4) == 0 { text(rng, 0) } else { pick(rng, URLS).into() }
}

pub fn any(rng: &mut Rng) -> Value {
    match rng.u8(..10) {
        0 => json!(rng.i32(..)),
        1 => json!(f64::from(rng.i16(..)) + 0.5),
        2 => json!(rng.bool()),
        3 => Value::Null,
        4 => json!({"a": [text(rng, 0)], format!("k{}", text(rng, 0)): 1}),
        _ => text(rng, 0).into(),
    }
}

/// A value that belongs in its place as it is.
pub fn harmless(rng: &mut Rng, kind: Kind, markup: &str) -> &'static str {
    let is_bare =
        markup.contains("=@") && !markup.contains("?q=@") || markup.contains("=a@") || markup.contains("=take");
    let choices: &[&str] = match kind {
        Kind::Nested if markup.contains("@</script>") || markup.contains("(@)") => &["12", "window.name", "[1, 2]"],
        Kind::Name => &["b", "data-a", "x1"],
        _ if is_bare => &["a", "12", "é", "a-b", ""],
        Kind::Url | Kind::SplitUrl => &["/a?b=c&d=e#f", "a.php?b=c&amp;d", "mailto:a@example.invalid", "data.html", ""],
        Kind::Json => &["12", "-1.5", "true", "[1, 2]", "window.name", "{a: [null]}", "1, 2"],
        Kind::Text if markup.starts_with("<p>") => &[
            "O'Brien & \"Co\"",
            "<b>a</b> &amp; <a href=\"/a\" title='b'>c</a><br/>",
            "1 < 2",
            "<!-- a --><IMG SRC=a.png>",
        ],
        Kind::String if markup.starts_with("<script>") => {
            &["a b", r#"O\'Brien \"Bob\"\n"#, r"<b>a<\/b>", "a &amp; b (c); d = 100%"]
        }
        Kind::Markup if markup.contains("a@") && !markup.contains("title") => &["a b", "<b>a</b> &amp; c"],
        Kind::Regex | Kind::Css => &["a", "red", "1.5em"],
        _ => &["a b", "Tom &amp; Co", "é (1 + 1 = 2); 100%", "a > b", ""],
    };
    pick(rng, choices)
}
