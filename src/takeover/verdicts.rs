//! Whether a folder holds a copy of upstream, and which. One worker finds that out for all workers of its pool, and any of
//! them checks it again when OPcache would check upstream's files.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smarty_releases::Inspection;
use smarty_releases::table::{has_name, may_have_name};
use zend::request::Global;
use zend::{RequestLocal, Result, error, hooks, server, system};

use super::evidence::{Evidence, Folder, TURNS, Unwatched, Watched};
use super::installation::Installation;
use super::shared::{COPIES, INVALIDATED_AT, Key};

/// How many folders a process remembers before it drops those that are due.
const MOST_VERDICTS: usize = 1024;

/// OPcache's default for `opcache.revalidate_freq`.
const USUAL_INTERVAL: f64 = 2.0;

/// When a verdict has been checked. The times are those at which requests began, in seconds, so a verdict stays the same throughout a request.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Checks {
    last: f64,
    /// The last check that covered every file.
    last_full: f64,
    /// Which files the next check covers.
    turn: usize,
}

/// What a process knows about one folder: the copy of upstream in it, if there is one, and until when that may be trusted.
///
/// Inspecting a copy reads all of its files. So the verdict is kept in the process and in shared memory, and from then on only
/// its [`Evidence`] is checked.
#[derive(Clone)]
struct Verdict {
    installation: Option<Arc<Installation>>,
    /// An `Option<Inspection>` and its [`Evidence`], encoded. Shared memory has the same bytes, after the [`Checks`].
    record: Arc<[u8]>,
    /// Where the evidence starts in the record.
    evidence_at: usize,
    checks: Checks,
    /// How many seconds a check holds for.
    interval: f64,
}

type ByFolder = FxHashMap<Vec<u8>, Verdict>;

/// The process's verdicts, for each layout.
static VERDICTS: Global<[Option<ByFolder>; 3]> = Global::new([None, None, None]);

/// The copy in a folder.
#[inline]
pub fn find(folder: Folder) -> Result<Option<Arc<Installation>>> {
    let recall = |verdicts: &mut [Option<ByFolder>; 3]| {
        let verdict = verdicts[folder.layout as usize].as_ref()?.get(folder.path)?;
        (!verdict.is_due()).then(|| verdict.installation.clone())
    };
    VERDICTS.with(recall).map_or_else(|| renew(folder), Ok)
}

#[cold]
fn renew(folder: Folder) -> Result<Option<Arc<Installation>>> {
    // A look at a folder outside open_basedir is ours, and no concern of the application's error handler.
    if folder.is_local() && !hooks::may_open(&folder.join(folder.layout.main_file())) {
        return Ok(None);
    }
    let (interval, checks_all) = schedule();
    let key =
        (folder.is_local() && server::serves_requests()).then(|| Key::new(&[&[folder.layout as u8 + 1], folder.path]));
    let own = VERDICTS.with(|verdicts| verdicts[folder.layout as usize].as_ref()?.get(folder.path).cloned());
    let shared = key.and_then(|key| Verdict::decode(folder, &COPIES.get(key)?, own.as_ref()));
    let known = own.into_iter().chain(shared).max_by(|one, other| one.checks.last.total_cmp(&other.checks.last));
    let verdict = match known.map(|known| Verdict { interval, ..known }) {
        Some(known) if !known.is_due() => known,
        known => {
            let checked = known.and_then(|known| known.checked(folder, checks_all));
            let verdict = checked.unwrap_or_else(|| Verdict::inspect(folder, interval));
            error::check()?;
            key.into_iter().for_each(|key| verdict.share(key));
            verdict
        }
    };
    let installation = verdict.installation.clone();
    // What a path means to any other stream wrapper is the application's business, and may differ in the next request.
    if folder.is_local() || folder.path.starts_with(b"phar:///") {
        VERDICTS.with(|verdicts| {
            let verdicts = verdicts[folder.layout as usize].get_or_insert_default();
            if verdicts.len() >= MOST_VERDICTS {
                verdicts.retain(|_, verdict| !verdict.is_due() && verdict.installation.is_some());
            }
            verdicts.insert(folder.path.to_vec(), verdict);
        });
    }
    Ok(installation)
}

/// The seconds between checks, and whether each check covers all files. That is needed where upstream would show an edit at once.
fn schedule() -> (f64, bool) {
    let is_on = |name| matches!(&system::ini_setting(name).to_ascii_lowercase()[..], b"1" | b"on" | b"yes" | b"true");
    let chosen = system::ini_setting("opcache.revalidate_freq").as_utf8().and_then(|it| it.parse().ok());
    let interval = chosen.unwrap_or(USUAL_INTERVAL);
    match (is_on("opcache.enable"), is_on("opcache.validate_timestamps")) {
        (true, true) => (interval, interval <= 0.0),
        (true, false) => (interval.max(USUAL_INTERVAL), false),
        (false, _) => (interval, true),
    }
}

impl Verdict {
    fn inspect(folder: Folder, interval: f64) -> Self {
        let mut watched = Watched { folder, evidence: Evidence::default() };
        // On the command line there is no later request, and so no check that would need evidence.
        let inspection = match folder.is_local() && !server::serves_requests() {
            true => smarty_releases::inspect(folder.layout, &mut Unwatched::new(folder)),
            false => smarty_releases::inspect(folder.layout, &mut watched),
        };
        let record = postcard::to_stdvec(&inspection).expect("an inspection is plain data");
        let (evidence_at, now) = (record.len(), system::request_time());
        Self {
            installation: inspection.map(|it| Arc::new(Installation::new(folder.path.to_vec(), it))),
            record: postcard::to_extend(&watched.evidence, record).expect("evidence is plain data").into(),
            evidence_at,
            checks: Checks { last: now, last_full: now, turn: 0 },
            interval,
        }
    }

    /// From shared memory. It keeps the installation that the process has already, if nothing has changed.
    fn decode(folder: Folder, bytes: &[u8], own: Option<&Self>) -> Option<Self> {
        let (checks, record) = postcard::take_from_bytes(bytes).ok()?;
        if let Some(own) = own.filter(|own| *own.record == *record) {
            return Some(Self { checks, ..own.clone() });
        }
        let (inspection, evidence) = postcard::take_from_bytes::<Option<Inspection>>(record).ok()?;
        let installation = inspection.map(|it| Arc::new(Installation::new(folder.path.to_vec(), it)));
        Some(Self {
            installation,
            record: record.into(),
            evidence_at: record.len() - evidence.len(),
            checks,
            interval: 0.0,
        })
    }

    fn share(&self, key: Key) {
        let bytes = postcard::to_stdvec(&self.checks).ok().map(|checks| [&checks, &self.record[..]].concat());
        COPIES.update(key, |_| bytes);
    }

    #[inline]
    fn is_due(&self) -> bool {
        let age = (system::request_time() - self.checks.last).abs();
        age > 0.0 && (age >= self.interval || self.is_invalidated())
    }

    /// Whether OPcache has been told to forget files since the last full check, and before this request.
    #[inline]
    fn is_invalidated(&self) -> bool {
        let time = INVALIDATED_AT.with(0, |word| f64::from_bits(word.load(Relaxed)));
        time.is_some_and(|time| self.checks.last_full <= time && time < system::request_time())
    }

    /// The verdict after one more check, unless that has found a change.
    fn checked(self, folder: Folder, checks_all: bool) -> Option<Self> {
        let (is_full, now, Checks { last_full, turn, .. }) =
            (checks_all || self.is_invalidated(), system::request_time(), self.checks);
        let evidence: Evidence = postcard::from_bytes(&self.record[self.evidence_at..]).ok()?;
        let checks = Checks { last: now, last_full: if is_full { now } else { last_full }, turn: (turn + 1) % TURNS };
        evidence.holds(folder, (!is_full).then_some(turn)).then_some(Self { checks, ..self })
    }
}

/// Has every copy checked in full before it is used again, after `opcache_reset()`, or after `opcache_invalidate()` of a
/// file that is named as one of upstream's.
pub fn note_invalidation(path: Option<&[u8]>) {
    /// A script that updates a site may reset OPcache first, so the time is noted again when its request ends.
    #[derive(Default)]
    struct Invalidation;
    impl Invalidation {
        fn note(&mut self) {
            let now = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64();
            INVALIDATED_AT.with(0, |word| word.store(now.to_bits(), Relaxed));
        }
    }
    impl Drop for Invalidation {
        fn drop(&mut self) {
            self.note();
        }
    }

    static INVALIDATION: RequestLocal<Invalidation> = RequestLocal::new();
    if path.is_none_or(|path| may_have_name(path) && has_name(path)) {
        INVALIDATION.with(Invalidation::note);
    }
}
