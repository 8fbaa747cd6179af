//! Awkward values. Those that are code set `top.ran`.

use fastrand::Rng;
use serde_json::{Value, json};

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
