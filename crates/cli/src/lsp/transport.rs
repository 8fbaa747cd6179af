//! Messages as bytes. `lsp_server`'s own reader gives up at the first bad header or body, so this one stands in for it.

use std::io::{self, BufRead, Read, Write};
use std::sync::LazyLock;

use lsp_server::{ErrorCode, Message};
use regex::{Captures, Regex};
use serde_json::{Value, json};

/// A header that promises more than this is taken for a mistake.
const LARGEST_MESSAGE: u64 = 256 << 20;
const LENGTH_HEADER: &[u8] = b"content-length:";

/// A message that could not be understood. JSON-RPC answers it with an error, whose id may be null.
pub struct Malformed {
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// A message in either direction. For output, `Malformed` stands for the answer to such a message.
pub type Packet = Result<Message, Malformed>;

/// The next message; `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Packet> {
    let length = read_headers(input)?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|read| *read as u64 == length)?;
    // Neovim sends a buffer's bytes even if they are not UTF-8.
    Some(decode(&String::from_utf8_lossy(&body)))
}

/// Passes over everything up to the empty line after a valid length. The length need not start its line, since the body
/// of a message with a bad header runs into the next header.
fn read_headers(input: &mut impl BufRead) -> Option<u64> {
    let (mut length, mut line) = (None, Vec::new());
    loop {
        line.clear();
        input.take(LARGEST_MESSAGE).read_until(b'\n', &mut line).ok().filter(|read| *read > 0)?;
        line.make_ascii_lowercase();
        if let Some(start) = memchr::memmem::rfind(&line, LENGTH_HEADER) {
            let number = String::from_utf8_lossy(&line[start + LENGTH_HEADER.len()..]);
            length = number.trim().parse().ok().filter(|length| *length <= LARGEST_MESSAGE);
        } else if line.trim_ascii().is_empty() && length.is_some() {
            return length;
        }
    }
}

fn decode(body: &str) -> Packet {
    let value: Value = serde_json::from_str(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(body)))
        .map_err(|error| Malformed { id: Value::Null, code: ErrorCode::ParseError, reason: error.to_string() })?;
    let id = Some(&value["id"]).filter(|id| id.is_number() || id.is_string()).cloned().unwrap_or_default();
    // `Message` would take a request whose id it cannot hold for a notification, and the client would wait for ever.
    let message =
        serde_json::from_value(value).ok().filter(|it| id.is_null() || !matches!(it, Message::Notification(_)));
    message.ok_or(Malformed { id, code: ErrorCode::InvalidRequest, reason: "this is not a JSON-RPC message".into() })
}

/// An editor's buffer may hold half of a surrogate pair, which a Rust string cannot. U+FFFD takes up the same one column.
fn without_lone_surrogates(json: &str) -> String {
    static ESCAPE: LazyLock<Regex> = LazyLock::new(|| {
        let pair = r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..";
        Regex::new(&format!(r"\\\\|{pair}|(\\u[dD][89a-fA-F]..)")).expect("the pattern is valid")
    });
    let replace = |found: &Captures| found.get(1).map_or(&found[0], |_| "\u{fffd}").to_owned();
    ESCAPE.replace_all(json, replace).into_owned()
}

pub fn write(output: &mut impl Write, packets: Vec<Packet>) -> io::Result<()> {
    for packet in packets {
        match packet {
            Ok(message) => message.write(output)?,
            Err(Malformed { id, code, reason }) => {
                let body = json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": reason}});
                let body = body.to_string();
                write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
            }
        }
    }
    output.flush()
}
