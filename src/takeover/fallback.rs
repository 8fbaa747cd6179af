//! Leaving a request to upstream, and saying why.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;
use zend::request::Global;
use zend::{Arr, RequestCell, RequestLocal, Result, Str, Value, error, fs, hooks, system};

use super::installation::Installation;
use super::{constants, roles, sites, smarty4};
use crate::dialect::Dialect;
use crate::settings;

/// The reason why a request runs on upstream's engine.
///
/// A fallback is found before any of our classes is declared: when a file of a copy is included, or a dialect is about to be
/// bound. [`Fallback::stand_down`] then switches the hooks off for the request, and keeps the fallback for the error log,
/// `smarty_native_status()` and `phpinfo()`.
#[derive(Clone)]
pub struct Fallback {
    installation: Arc<Installation>,
    /// The end of a sentence about the copy.
    reason: String,
    cause: Cause,
}

#[derive(Clone, Copy, PartialEq)]
enum Cause {
    /// The copy's code is not known. Accepting the copy would make the request native.
    Code,
    /// Some of upstream's engine is there already, or would come from elsewhere.
    Request,
    /// An earlier request for the script was refused something, and has logged that.
    Refusal,
}

/// The line of INI that leaves a site to upstream for good.
pub(super) const SWITCH_OFF: &str = "smarty_native.enabled=0";

static FALLBACK: RequestLocal<Option<Fallback>> = RequestLocal::new();
static HAS_STOOD_DOWN: RequestCell<()> = RequestCell::new();

#[inline]
pub fn has_stood_down() -> bool {
    HAS_STOOD_DOWN.get().is_some()
}

pub fn fallback() -> Option<Fallback> {
    FALLBACK.with(|fallback| fallback.clone())
}

/// Notes that the request wants something that only the extension offers. If the request was left to upstream after a refusal,
/// that was a mistake, and the site's later requests are native again. Returns whether it was such a mistake.
#[cold]
pub(super) fn note_missing_addition() -> bool {
    let mistaken = fallback().filter(|fallback| fallback.cause == Cause::Refusal);
    mistaken.map(|fallback| sites::note_addition_for(&fallback.installation)).is_some()
}

/// Ends a request that has been left to upstream after a refusal and has then switched escaping on, before it can serve a
/// page that lacks that protection.
#[inline]
pub(super) fn check_escaping() -> Result<()> {
    if !sites::has_own_escaping() || !note_missing_addition() || settings::ESCAPING.text() == "report" {
        return Ok(());
    }
    let message = "smarty_native.escaping has been set after this request was left to Smarty's own engine, which cannot \
        follow it. Later requests are native. Set it before Smarty is loaded.";
    Err(error::throw("Error", message))
}

impl Fallback {
    /// For a copy whose code is neither a release's nor accepted.
    pub(super) fn for_code(installation: &Arc<Installation>) -> Option<Self> {
        let inspection = &installation.inspection;
        let reason = inspection.objection().filter(|_| !inspection.is_accepted_by(&settings::ACCEPT.text()))?;
        Some(Self { installation: installation.clone(), reason, cause: Cause::Code })
    }

    /// For a request in which some of upstream's engine is there already, or would come from elsewhere, and for a
    /// script that has been refused something.
    pub(super) fn for_request(installation: &Arc<Installation>) -> Result<Option<Self>> {
        if let Some(refusal) = sites::earlier_refusal(installation) {
            let reason =
                format!("runs this script, since an earlier request was refused: {}", refusal.trim_end_matches('.'));
            return Ok(Some(Self { installation: installation.clone(), reason, cause: Cause::Refusal }));
        }
        let reason = match declared_class(installation.dialect, Some(installation))? {
            Some((class, true)) => Some(format!("has been preloaded, in whole or in part: the class {class} exists")),
            Some((class, false)) => Some(format!("is loaded when its class {class} has been declared already")),
            None => moved_folder(installation)?.map(|constant| format!("is told by {constant} to load other files")),
        };
        Ok(reason.map(|reason| Self { installation: installation.clone(), reason, cause: Cause::Request }))
    }

    /// From here on, the extension does nothing in this request.
    #[cold]
    pub(super) fn stand_down(self) {
        static LOGGED: Global<Option<FxHashSet<String>>> = Global::new(None);
        HAS_STOOD_DOWN.set(());
        // A site that has asked for protection must learn that it has none, even where the host logs no fallback.
        if (settings::LOG_FALLBACK.get() || sites::has_own_escaping())
            && self.cause != Cause::Refusal
            && system::keeps_log()
        {
            let line = self.log_line();
            if LOGGED.with(|logged| logged.get_or_insert_default().insert(line.clone())) {
                system::log(line);
            }
        }
        FALLBACK.with(|fallback| *fallback = Some(self));
    }

    pub fn sentence(&self) -> String {
        format!("The copy of Smarty in {} {}.", String::from_utf8_lossy(&self.installation.folder), self.reason)
    }

    /// The line of INI that accepts the copy.
    pub fn remedy(&self) -> Option<String> {
        self.installation.inspection.accepting_line().filter(|_| self.cause == Cause::Code)
    }

    fn digest(&self) -> Option<&str> {
        self.installation.inspection.acceptable_digest().filter(|_| self.cause == Cause::Code)
    }

    fn log_line(&self) -> String {
        let remedy = self.remedy().map_or(String::new(), |line| {
            format!(" A site that uses those needs this line, which replaces the copy all the same and drops its edits: {line}")
        });
        let escaping = match sites::has_own_escaping() {
            false => String::new(),
            true => format!(" smarty_native.escaping={} is not in force.", settings::ESCAPING.text()),
        };
        let line = format!(
            "{} Its own engine runs, without what the extension adds (?->, RedisCache).{escaping}{remedy}",
            self.sentence()
        );
        line.replace(char::is_control, " ")
    }

    /// As `smarty_native_status()` has it.
    pub fn to_array(&self) -> Arr {
        let inspection = &self.installation.inspection;
        let files =
            inspection.differences.iter().map(|it| (Str::new(&it.path), Value::from(Str::new(it.change.to_string()))));
        Arr::from_iter([
            ("folder", Value::from(Str::new(&self.installation.folder))),
            ("version", inspection.version.as_ref().map(Str::new).into()),
            ("reason", Str::new(self.sentence()).into()),
            ("files", files.collect::<Arr>().into()),
            ("after_refusal", (self.cause == Cause::Refusal).into()),
            ("digest", self.digest().map(Str::new).into()),
        ])
    }
}

/// One of upstream's classes that exists already, and whether it was preloaded.
pub(super) fn declared_class(dialect: &Dialect, installation: Option<&Installation>) -> Result<Option<(String, bool)>> {
    static PRELOADED: OnceLock<Vec<Vec<u8>>> = OnceLock::new();
    if PRELOADED.get().is_none() {
        let names = hooks::declared_classes(b"smarty", true)?;
        PRELOADED.get_or_init(|| names.borrowed_values().filter_map(Value::as_str).map(|name| name.to_vec()).collect());
    }
    let preloaded = PRELOADED.get().into_iter().flatten().map(|name| (name.as_slice(), true));
    let own = hooks::declared_classes(b"smarty", false)?;
    let mut all = preloaded.chain(own.borrowed_values().filter_map(Value::as_str).map(|name| (name.bytes(), false)));
    let found =
        all.find(|(name, _)| roles::is_upstreams(dialect.takeover.layout, name) && smarty4::offers(name, installation));
    Ok(found.map(|(name, is_preloaded)| (String::from_utf8_lossy(name).into_owned(), is_preloaded)))
}

/// The name of a constant such as `SMARTY_DIR` that the application has pointed at another folder that exists.
fn moved_folder(installation: &Installation) -> Result<Option<&'static Str>> {
    for &(constant, below) in installation.dialect.takeover.folder_constants {
        let Some(chosen) = constants::find(constant()).and_then(Value::into_str) else { continue };
        let own = Str::concat(&[&installation.folder, below.as_bytes()]);
        if chosen != own && fs::real_path(&chosen)?.is_some_and(|real| fs::real_path(&own).ok().flatten() != Some(real))
        {
            return Ok(Some(constant()));
        }
    }
    Ok(None)
}
