//! Which scripts have been refused something, and are left to upstream until the server restarts.
//!
//! A site is the scripts below one document root that run as one user and load one copy of Smarty. Where a script is outside
//! of the document root, or the web server names none, the script's own folder takes that place.

use std::hash::BuildHasher;
use std::sync::atomic::Ordering::Relaxed;

use memchr::memmem;
use rustc_hash::FxBuildHasher;
use smarty_compiler::bytecode::Program;
use zend::fs::{self, Stat};
use zend::request::Global;
use zend::{RequestCell, Result, Str, server, system};

use super::installation::Installation;
use super::shared::{COPIES_IN_USE, Key, QUOTAS, SITES};
use super::{known_installation, roles};
use crate::settings;

/// How many sites and scripts one user may have recorded for one document root, so that nobody can fill the table.
const QUOTA: u64 = 1024;

/// The bits of a site's entry.
const HAS_REFUSED_SCRIPT: u8 = 1;
const USES_ADDITIONS: u8 = 2;

/// The requested script, as a user of one copy.
struct Script<'a> {
    path: Str,
    document_root: Str,
    copy: &'a [u8],
}

impl<'a> Script<'a> {
    fn of_request(installation: &'a Installation) -> Self {
        let document_root = server::document_root().ok().flatten().unwrap_or_default();
        Self { path: server::requested_script(), document_root, copy: &installation.folder }
    }

    fn site_key(&self) -> Key {
        let root = self.document_root.strip_suffix(b"/").unwrap_or(&self.document_root);
        let is_below = !root.is_empty() && self.path.strip_prefix(root).is_some_and(|rest| rest.starts_with(b"/"));
        let folder = if is_below { b"" } else { roles::split(&self.path).0 };
        Key::new(&[b"site", root, folder, self.copy])
    }

    fn key(&self) -> Key {
        Key::new(&[b"script", &self.document_root, &self.path, self.copy])
    }

    fn site_flags(&self) -> u8 {
        SITES.get(self.site_key()).and_then(|flags| flags.first().copied()).unwrap_or(0)
    }

    /// Changes an entry as [`Table::update`](super::shared::Table::update) does, and counts a new one against the quota.
    fn update(&self, key: Key, change: impl FnOnce(Option<Vec<u8>>) -> Option<Vec<u8>>) -> bool {
        let owner = Key::new(&[b"owner", &self.document_root]).hash();
        let has_room = || QUOTAS.with(owner, |count| count.fetch_add(1, Relaxed) < QUOTA) == Some(true);
        SITES.update(key, |old| if old.is_some() || has_room() { change(old) } else { None })
    }

    /// Sets a bit of the site's entry, and returns all of its bits. A site that gets no entry is never left to upstream.
    fn mark_site(&self, flag: u8) -> Option<u8> {
        let mut flags = flag;
        let is_stored = self.update(self.site_key(), |old| {
            flags |= old.and_then(|old| old.first().copied()).unwrap_or(0);
            Some(vec![flags])
        });
        is_stored.then_some(flags)
    }
}

/// The word and the bit of a copy in [`COPIES_IN_USE`], which spares nearly all requests the search for their script.
#[inline]
fn place_in_filter(installation: &Installation) -> (u64, u64) {
    let hash = FxBuildHasher.hash_one(&installation.folder);
    (hash >> 6, 1 << (hash % 64))
}

#[inline]
fn may_have_refused_scripts(installation: &Installation) -> bool {
    let (word, bit) = place_in_filter(installation);
    COPIES_IN_USE.with(word, |word| word.load(Relaxed) & bit != 0) == Some(true)
}

/// Whether the request is escaped in a way that upstream's would not be.
#[inline]
pub(super) fn has_own_escaping() -> bool {
    settings::ESCAPING.get() != 0
}

/// What an earlier request for this script was refused, if this request is therefore left to upstream.
#[inline]
pub(super) fn earlier_refusal(installation: &Installation) -> Option<String> {
    if !may_have_refused_scripts(installation) || !settings::AUTO_FALLBACK.get() {
        return None;
    }
    std::hint::cold_path();
    let script = Script::of_request(installation);
    let is_moved = script.site_flags() == HAS_REFUSED_SCRIPT && !has_own_escaping();
    SITES.get(Some(script.key()).filter(|_| is_moved)?).map(|reason| String::from_utf8_lossy(&reason).into())
}

/// Leaves later requests for this script to upstream, if its engine is on disk. The first worker to do so logs it.
#[cold]
pub(super) fn note_refusal(reason: &[u8]) {
    let Some(installation) =
        known_installation().filter(|it| it.inspection.has_engine && settings::AUTO_FALLBACK.get())
    else {
        return;
    };
    let script = Script::of_request(&installation);
    let Some(flags) = script.mark_site(HAS_REFUSED_SCRIPT | if has_own_escaping() { USES_ADDITIONS } else { 0 }) else {
        return;
    };
    let (word, bit) = place_in_filter(&installation);
    COPIES_IN_USE.with(word, |word| word.fetch_or(bit, Relaxed));
    let is_first = script.update(script.key(), |old| old.is_none().then(|| shortened(reason, SITES.capacity())));
    if is_first && settings::LOG_FALLBACK.get() && system::keeps_log() {
        let copy = String::from_utf8_lossy(script.copy);
        let outcome = match flags & USES_ADDITIONS {
            0 => format!(
                "Until the server restarts, this script runs on the copy of Smarty in {copy}. To make that permanent, set \
                 this for the site: {}",
                super::fallback::SWITCH_OFF
            ),
            _ => "The script is not left to Smarty's own engine, since its site uses what only the extension offers."
                .into(),
        };
        let line = format!("A request for {} was refused: {} {outcome}", script.path, String::from_utf8_lossy(reason));
        system::log(line.replace(char::is_control, " "));
    }
}

fn shortened(text: &[u8], length: usize) -> Vec<u8> {
    if text.len() <= length { text.to_vec() } else { [&text[..length - 3], b"..."].concat() }
}

static HAS_USED_ADDITIONS: RequestCell<()> = RequestCell::new();

/// Whether this request has called [`note_addition`].
#[inline]
pub fn has_used_additions() -> bool {
    HAS_USED_ADDITIONS.get().is_some()
}

/// Records that the site uses what only the extension offers: an added operator, `RedisCache`, or escaping. Upstream could
/// not render its pages, or would render them otherwise, so none of its scripts is left to upstream from now on.
#[inline]
pub(super) fn note_addition() {
    if !has_used_additions() {
        HAS_USED_ADDITIONS.set(());
        known_installation().into_iter().for_each(|installation| note_addition_for(&installation));
    }
}

/// Calls [`note_addition`] if a program that the request is about to run needs the extension, or will be escaped by it.
#[inline]
pub fn note_program(program: &Program) {
    if program.uses_added_operators || has_own_escaping() {
        note_addition();
    }
}

#[cold]
pub(super) fn note_addition_for(installation: &Installation) {
    /// The script that this process has recorded last, which spares a busy site the digests in each request.
    static LATEST: Global<u64> = Global::new(0);
    let script = Script::of_request(installation);
    let identity = FxBuildHasher.hash_one((script.path.bytes(), script.document_root.bytes(), script.copy));
    if LATEST.with(|latest| std::mem::replace(latest, identity)) != identity
        && script.site_flags() & USES_ADDITIONS == 0
    {
        script.mark_site(USES_ADDITIONS);
    }
}

/// The compiled file at a path, if upstream has written it for another script of this site, and it is not older than its
/// source. Such a file must be left alone: the two engines would rebuild each other's files in every request, and upstream
/// fails if its file is replaced just after it has written it. The program is kept in memory for as long as the file lasts.
#[cold]
pub fn upstreams_compiled_file(path: &Str, source_modified: i64) -> Result<Option<Stat>> {
    let is_mixed = |installation: &Installation| {
        may_have_refused_scripts(installation) && Script::of_request(installation).site_flags() == HAS_REFUSED_SCRIPT
    };
    if !known_installation().is_some_and(|installation| is_mixed(&installation)) {
        return Ok(None);
    }
    let Some(file) = fs::stat_file(path)?.filter(|file| file.modified >= source_modified) else { return Ok(None) };
    let has_upstreams_heading = |content: Str| {
        content.starts_with(b"<?php $_config_vars")
            || memmem::find(&content[..content.len().min(64)], b"/* Smarty version").is_some()
    };
    Ok(fs::read(path)?.is_some_and(has_upstreams_heading).then_some(file))
}
