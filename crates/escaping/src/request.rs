//! Telling whether a value's active content came from the request.

use std::cell::Cell;
use std::ops::Range;

use memchr::memmem::{self, Finder};

use crate::ActivePart;

/// How much of what follows a trigger must be in the request too, where no part of the request is in the value whole.
const PAYLOAD_LENGTH: usize = 64;
/// How many bytes may be searched for payloads in one request. This keeps a huge request from slowing down a huge page.
const PAYLOAD_BUDGET: usize = 256 << 20;

/// The texts that came with a web request: the names and values of its parameters and cookies, and its path.
///
/// `guard` asks it whether the active parts of a value came from the visitor, which is the mark of a reflected attack.
/// Texts are compared without regard to ASCII case, which applications change freely and browsers mostly ignore.
///
/// ```
/// use smarty_escaping::{Context, Request};
///
/// let mut request = Request::default();
/// request.add(b"<script>steal()</script>");
///
/// let value = b"<a onclick=\"menu()\">Results</a> for <script>steal()</script>";
/// let activity = Context::default().inspect(value, b"");
/// assert_eq!(request.sources(value, &activity.active), [false, true]);
/// ```
pub struct Request {
    /// All texts in lower case, with a NUL byte before the first and after each.
    texts: Vec<u8>,
    /// The texts that could be a [trigger](ActivePart::triggers), or complete one.
    suspects: Vec<Finder<'static>>,
    budget: Cell<usize>,
}

impl Default for Request {
    fn default() -> Self {
        Self { texts: vec![0], suspects: Vec::new(), budget: Cell::new(PAYLOAD_BUDGET) }
    }
}

impl Request {
    /// Adds one name or value.
    pub fn add(&mut self, text: &[u8]) {
        let (text, start) = (text.trim_ascii(), self.texts.len());
        self.texts.extend(text.iter().map(u8::to_ascii_lowercase));
        if text.iter().any(|byte| b"<>=(:`\\&%".contains(byte)) {
            self.suspects.push(Finder::new(&self.texts[start..]).into_owned());
        }
        self.texts.push(0);
    }

    /// Adds the request's path with its query, both as sent and decoded. An ordinary query such as `page=2` is left
    /// out, or a script's own `page=2` would seem to come from the request.
    pub fn add_target(&mut self, target: &[u8]) {
        let is_ordinary = |text: &[u8]| !text.iter().any(|byte| b"<>\"'`( ".contains(byte));
        let mut decoded = Vec::with_capacity(target.len());
        let (mut percent, mut emit) = (crate::percent::Percent::None, |byte| decoded.push(byte));
        target.iter().for_each(|&byte| percent.step(byte, &mut emit));
        percent.end(&mut emit);
        for whole in [target, &decoded].into_iter().filter(|whole| !is_ordinary(whole)) {
            let parts = whole.splitn(2, |&byte| byte == b'?').chain([whole]);
            parts.filter(|part| !is_ordinary(part)).for_each(|part| self.add(part));
        }
    }

    /// Whether the value holds a text of the request that has markup, quotes or code in it, wherever that may stand.
    pub fn has_suspect_in(&self, value: &[u8]) -> bool {
        let is_marked =
            |text: &[u8]| text.iter().any(|byte| b"<\"'`(".contains(byte)) || memmem::find(text, b"script:").is_some();
        let mut marked = self.suspects.iter().filter(|suspect| is_marked(suspect.needle())).peekable();
        let value = if marked.peek().is_some() { value.to_ascii_lowercase() } else { Vec::new() };
        marked.any(|suspect| suspect.find(&value).is_some())
    }

    /// For each active part of a value, whether the request has brought one of its triggers.
    ///
    /// That is so if whole texts of the request stand in the value and cover the trigger. For a text that the application
    /// has cut short, split up or escaped, it is also so if the request holds the trigger together with what follows it.
    pub fn sources(&self, value: &[u8], active: &[ActivePart]) -> Vec<bool> {
        if self.suspects.is_empty() {
            return active.iter().map(|part| self.has_text(&value[part.extent.clone()])).collect();
        }
        let value = value.to_ascii_lowercase();
        let covered = self.covered(&value);
        let is_brought = |part: &ActivePart, trigger: &Range<usize>| {
            let payload = &value[trigger.start..part.extent.end.clamp(trigger.end, trigger.end + PAYLOAD_LENGTH)];
            covered.get(trigger.clone()).is_some_and(|bytes| !bytes.contains(&false))
                || self.has_payload(payload)
                || self.has_before_escaping(payload, trigger.len())
        };
        active.iter().map(|part| part.triggers.iter().any(|trigger| is_brought(part, trigger))).collect()
    }

    /// For each byte of the value, whether it is within a text of the request. Empty if none is.
    fn covered(&self, value: &[u8]) -> Vec<bool> {
        let mut covered = Vec::new();
        for suspect in &self.suspects {
            for start in suspect.find_iter(value) {
                covered.resize(value.len(), false);
                covered[start..start + suspect.needle().len()].fill(true);
            }
        }
        covered
    }

    fn has_text(&self, text: &[u8]) -> bool {
        let text = text.trim_ascii();
        text.len() < self.texts.len() && self.holds(&[b"\0", &text.to_ascii_lowercase()[..], b"\0"].concat())
    }

    /// A mere word, such as a tag's name, counts only as a whole text.
    fn has_payload(&self, payload: &[u8]) -> bool {
        if payload.iter().all(u8::is_ascii_alphanumeric) {
            self.has_text(payload)
        } else {
            self.holds(payload.trim_ascii())
        }
    }

    /// Whether the request holds a payload up to the first character that the application may have escaped or marked up.
    /// `|escape` makes `javascript:f(&#039;a&#039;)` of what the request has brought, and that still runs.
    fn has_before_escaping(&self, payload: &[u8], trigger_length: usize) -> bool {
        let is_escape = |&at: &usize| matches!(payload[at..], [b'&' | b'\\', ..] | [b'<', b'b', b'r', ..]);
        let Some(end) = (trigger_length..payload.len()).find(is_escape) else { return false };
        let is_escapable =
            |next: &u8| matches!(next, b'&' | b'<' | b'>' | b'"' | b'\'' | b'\\' | b'\r' | b'\n' | 0x80..);
        let is_followed = |at: usize| self.texts.get(at + end).is_some_and(is_escapable);
        self.may_search(end) && memmem::find_iter(&self.texts, &payload[..end]).any(is_followed)
    }

    fn holds(&self, bytes: &[u8]) -> bool {
        self.may_search(bytes.len()) && memmem::find(&self.texts, bytes).is_some()
    }

    /// Whether a search for so many bytes is worth making, and within the budget.
    fn may_search(&self, length: usize) -> bool {
        let left = self.budget.get().checked_sub(self.texts.len()).filter(|_| length <= self.texts.len());
        left.inspect(|&left| self.budget.set(left)).is_some()
    }
}
