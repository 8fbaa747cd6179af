//! Taking upstream's place: its files are skipped when an application includes them, and our classes are bound.
//!
//! That happens only for a copy whose code is known. With any other copy, the extension stands down for the rest of the
//! request, and it does the same for a script that has been refused something before (`sites.rs`).
//!
//! Start with `includes.rs` and `classes.rs`, which answer PHP's hooks.

mod added_members;
pub mod autoloaders;
mod classes;
mod constants;
mod discovery;
mod evidence;
mod fallback;
pub mod fragments;
mod includes;
mod installation;
pub mod library;
mod own_classes;
mod plugins;
mod probes;
mod refusals;
mod roles;
mod shared;
mod sites;
pub mod smarty2;
mod smarty4;
mod stubs;
mod verdicts;

pub use classes::{supply_class, supply_missing_class};
pub use fallback::fallback;
pub use includes::{answer_absent_file, answer_include};
pub use own_classes::{check_classes, check_overrides, is_stock};
pub use plugins::{is_bundled_plugin, is_bundled_plugin_file, uses_builtin};
pub use refusals::{refusal, refuse, refuse_internal, refuse_overrides};
pub use shared::SHARED_WORDS;
pub use sites::{has_used_additions, note_program, upstreams_compiled_file};
pub use smarty4::declare_bundled_plugin;
pub use stubs::class_files;
pub use verdicts::note_invalidation;

use std::sync::Arc;

use zend::{ProcessCell, RequestLocal, Result, Str};

use self::fallback::Fallback;
use self::installation::Installation;
use crate::dialect::{self, Dialect};
use crate::model;

/// How far the request has come in taking over.
#[derive(Default)]
struct State {
    /// The copy of upstream that we stand in for. Composer shows us one before any dialect is bound.
    installation: Option<Arc<Installation>>,
    /// Whether the file of the core classes has run.
    has_core: bool,
}

static STATE: RequestLocal<State> = RequestLocal::new();

/// Works out what each worker would otherwise work out in its first request. The workers inherit it.
pub fn prepare_workers() {
    smarty_releases::UpstreamClass::find(smarty_releases::Layout::Smarty5, b"");
    std::sync::LazyLock::force(&stubs::USUAL_FOLDER);
}

fn known_installation() -> Option<Arc<Installation>> {
    STATE.with(|state| state.installation.clone())
}

/// Whether the dialect was chosen by a class's name, with no copy of upstream to follow.
pub fn is_standalone() -> bool {
    STATE.with(|state| state.installation.is_none())
}

/// Whether the request's dialect has a class of this name, upstream or here.
pub fn is_upstreams(class: &[u8]) -> bool {
    roles::is_upstreams(dialect::dialect().takeover.layout, &class.to_ascii_lowercase())
}

/// Where the copy of upstream is that the request's dialect stands in for.
pub fn replaced_folder() -> Option<Str> {
    dialect::bound().and(known_installation()).map(|installation| Str::new(&installation.folder))
}

/// A program holds only for the copy that it was compiled for, whose version and edited plugins have gone into it.
pub fn fingerprint() -> u64 {
    STATE.with(|state| state.installation.as_ref().map_or(0, |installation| installation.fingerprint))
}

/// Chooses the request's dialect. Returns false if the request has another dialect, or some of upstream's own engine.
fn bind(dialect: &'static Dialect, installation: Option<&Arc<Installation>>) -> Result<bool> {
    if let Some(bound) = dialect::bound() {
        return Ok(bound.takeover.layout == dialect.takeover.layout);
    }
    match installation {
        Some(installation) => {
            if let Some(fallback) = Fallback::for_request(installation)? {
                fallback.stand_down();
                return Ok(false);
            }
        }
        None if fallback::declared_class(dialect, None)?.is_some() => return Ok(false),
        None => {}
    }
    // A property that a copy has added to a class moves those of its subclasses.
    static LAYOUT: ProcessCell<u64> = ProcessCell::new(0);
    let layout = installation.map_or(0, |installation| installation.added_members_digest);
    if dialect.index != dialect::dialect().index || layout != LAYOUT.get() {
        LAYOUT.set(layout);
        model::SlotCache::forget_all();
    }
    dialect::bind(dialect);
    let earlier = STATE.with(|state| std::mem::replace(&mut state.installation, installation.cloned()));
    if earlier.is_none_or(|earlier| earlier.dialect.index != dialect.index) {
        stubs::of(dialect.takeover.layout).declare_functions()?;
    }
    Ok(true)
}
