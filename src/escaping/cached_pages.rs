//! When a cached page may be served. Each is stored with a stamp that says what its escaping has depended on.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use smarty_escaping::Context;
use zend::{RequestLocal, Result, Str, input};

use super::{Mode, Tracker, mode};

/// The stamp of a page that is right only for the request that made it.
const NEVER_VALID: i64 = -1;

#[derive(Default)]
struct Conditions {
    is_kept_out: bool,
    /// The stamp of the separately cached include that is being rendered, if that holds only in its present context.
    placed_stamp: Option<i64>,
}

static CONDITIONS: RequestLocal<Conditions> = RequestLocal::new();

/// Keeps the pages of this request from being served to others, since what it has sent has changed how they are escaped.
pub(super) fn keep_out() {
    CONDITIONS.with(|conditions| conditions.is_kept_out = true);
}

pub(super) fn hold_only_in(context: &Context) {
    CONDITIONS.with(|conditions| conditions.placed_stamp = Some(placed_stamp(context)));
}

/// The low bits of a stamp hold the setting, and the others a digest of the context.
fn placed_stamp(context: &Context) -> i64 {
    (FxBuildHasher.hash_one(context) >> 1 & !0xFF) as i64 | 0x100 | mode() as i64
}

/// For a page that has just been rendered.
pub fn stamp_for_page() -> i64 {
    if mode() == Mode::Upstream {
        return Mode::Upstream as i64;
    }
    CONDITIONS.with(|conditions| {
        let stamp = conditions.placed_stamp.take().unwrap_or(mode() as i64);
        if conditions.is_kept_out { NEVER_VALID } else { stamp }
    })
}

/// Before an outermost render. An application server handles many visitors in what PHP takes for one request.
pub(super) fn begin_visit() {
    if !input::is_from_web() {
        CONDITIONS.with(|conditions| conditions.is_kept_out = false);
    }
}

pub fn accepts_stamp(stamp: i64) -> bool {
    stamp == mode() as i64 || stamp > 0xFF && Tracker::innermost_context().is_some_and(|it| placed_stamp(&it) == stamp)
}

impl Tracker {
    /// Whether a value is a number or a word in what seems to be prose. That can stay a part of the cached page's text.
    pub fn is_harmless_word(&self, text: &Str) -> bool {
        let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
        text.is_empty() || self.context_id().is_plain() && text.iter().all(is_in_word)
    }

    /// Before a value is left to be checked when its page is served. Later requests would not know where it came from.
    pub fn note_deferred(&self, text: &Str) -> Result<()> {
        if self.mode != Mode::Report && self.request()?.has_suspect_in(text) {
            keep_out();
        }
        Ok(())
    }
}
