//! The application's autoloaders, which may have their own version of one of upstream's classes.
//!
//! Those that PHP would ask before upstream's autoloader are asked here too. To know which they are, the extension
//! registers an autoloader wherever upstream would have, which does nothing but mark that place.

use rustc_hash::FxHashMap;
use smarty_compiler::php_tokens::Tokens;
use smarty_releases::{Layout, UpstreamClass, is_internal};
use zend::request::Global;
use zend::{
    Callable, Class, RequestCell, RequestLocal, Result, Str, Thrown, Value, call_function, error, fs, system, text,
};

use super::own_classes::{is_stock, may_be_replaced, refuse_own_version};
use super::{discovery, known_installation, roles, stubs};
use crate::dialect::dialect;

/// The classes that Smarty 4's main file requires by their paths, so that no autoloader is ever asked for them.
const REQUIRED_BY_PATH: [&str; 9] = [
    "Smarty_Internal_Data",
    "Smarty_Internal_Extension_Handler",
    "Smarty_Internal_Resource_File",
    "Smarty_Internal_Template",
    "Smarty_Internal_TemplateBase",
    "Smarty_Resource",
    "Smarty_Template_Resource_Base",
    "Smarty_Template_Source",
    "Smarty_Variable",
];

/// The classes that the extension loads whenever upstream would, so that [`survey`] need not ask for them in advance.
const LOADED_ALIKE: [&str; 4] = ["Smarty", r"Smarty\Smarty", "Smarty_Security", r"Smarty\Security"];

/// For how many seconds a process trusts a [`survey`] that has found nothing.
const SURVEY_LIFETIME: f64 = 10.0;

/// A search for one of upstream's classes that the extension makes through the application's autoloaders.
#[derive(Clone)]
struct Lookup {
    class: Str,
    /// Whether an autoloader may go on to include upstream's file for the class.
    may_load: bool,
    answer: Answer,
}

#[derive(Clone, Copy, PartialEq)]
enum Answer {
    /// No autoloader has found the class so far.
    Pending,
    /// Upstream's class would have been loaded. An exception has stopped the autoloaders.
    Upstreams,
    /// The application has its own version. The refusal has stopped the autoloaders.
    Refused,
}

static LOOKUP: RequestLocal<Option<Lookup>> = RequestLocal::new();
/// Set by the first lookup, so that other requests pay nothing for each include.
static HAS_ASKED: RequestCell<()> = RequestCell::new();

fn marker() -> &'static Str {
    text!(r"SmartyNative\autoload")
}

/// Marks the place of upstream's autoloader.
pub fn register(prepends: bool) -> Result<()> {
    call_function("spl_autoload_register", &[marker().into(), true.into(), prepends.into()]).map(drop)
}

/// Does what one of Smarty 4's entry files would do about its autoloader.
pub(super) fn follow_entry_file(file: &[u8]) -> Result<()> {
    match file {
        b"bootstrap.php" => register(true),
        b"Smarty.class.php" | b"SmartyBC.class.php" => {
            // Where an autoloader can find upstream's, as Composer's can, upstream leaves its own unregistered.
            let class = text!("Smarty_Autoloader");
            let lower_case = text!("smarty_autoloader");
            let is_found =
                Class::find_lower_case(lower_case).is_some() || ask(class, lower_case, false)? == Answer::Upstreams;
            if is_found { Ok(()) } else { register(true) }
        }
        _ => Ok(()),
    }
}

/// The autoloaders that PHP would ask before upstream's.
fn ahead() -> Result<Vec<Value>> {
    let all = call_function("spl_autoload_functions", &[])?.to_arr()?;
    Ok(all.values().take_while(|autoloader| autoloader.as_str() != Some(marker())).collect())
}

/// Calls an autoloader, which may be a private method.
fn call(autoloader: &Value, class: &Str) -> Result<Value> {
    let (part, arguments) = (|at: i64| autoloader.as_arr()?.get(at), [class.into()]);
    let (Some(owner), Some(method)) = (part(0), part(1).and_then(Value::into_str)) else {
        return Callable::require(autoloader)?.call(&arguments);
    };
    match owner.as_obj() {
        Some(object) => object.call(&method.to_string(), &arguments),
        None => Class::require(&owner.to_str()?)?.call(&method.to_string(), &arguments),
    }
}

#[inline]
fn current() -> Option<Lookup> {
    HAS_ASKED.get().and_then(|()| LOOKUP.with(|lookup| lookup.clone()))
}

fn note(answer: Answer) {
    LOOKUP.with(|lookup| lookup.iter_mut().for_each(|lookup| lookup.answer = answer));
}

/// Ends a lookup with an exception that [`ask`] catches. An autoloader that went on would miss the class.
fn stop() -> Thrown {
    note(Answer::Upstreams);
    error::throw("Error", "The smarty_native extension supplies this class")
}

/// Looks at a file that is about to be included, in case an autoloader is answering a lookup with it.
#[inline]
pub(super) fn watch_include(name: &Str) -> Result<()> {
    current().map_or(Ok(()), |lookup| judge(&lookup, name))
}

#[cold]
fn judge(Lookup { class, may_load, .. }: &Lookup, name: &Str) -> Result<()> {
    let is_named_so = |path: &Str| {
        let stem = roles::split(path).1.split(|byte| *byte == b'.').next().unwrap_or_default();
        let stem = if stem == b"Autoloader" { b"Smarty_Autoloader" } else { stem };
        stem.eq_ignore_ascii_case(roles::short_name(class))
    };
    let Some(path) = discovery::resolve(name)? else {
        // A class map still lists the files of a copy whose engine has been removed.
        return if is_named_so(name) && !roles::guesses(name).is_empty() { Err(stop()) } else { Ok(()) };
    };
    if discovery::holding(&path)?.is_some() {
        return if !may_load && is_named_so(&path) { Err(stop()) } else { Ok(()) };
    }
    if !may_be_replaced(class) && fs::read(&path)?.is_some_and(|source| declares(&source, class)) {
        note(Answer::Refused);
        return Err(refuse_own_version(class, &path));
    }
    Ok(())
}

/// Whether PHP source declares a class or an interface of this name.
fn declares(source: &[u8], class: &[u8]) -> bool {
    let tokens: Vec<_> = Tokens::of_file(source).collect();
    let has =
        |word: &str, name: &[u8]| tokens.windows(2).any(|it| it[0].is(word) && it[1].text.eq_ignore_ascii_case(name));
    let name = roles::short_name(class);
    let namespace = class[..class.len() - name.len()].strip_suffix(br"\");
    (has("class", name) || has("interface", name)) && namespace.is_none_or(|namespace| has("namespace", namespace))
}

/// Runs the autoloaders up to the marker. It throws if one of them has its own version of the class.
fn ask(class: &Str, lower_case: &Str, may_load: bool) -> Result<Answer> {
    let autoloaders = ahead()?;
    if autoloaders.is_empty() {
        return Ok(Answer::Pending);
    }
    HAS_ASKED.set(());
    let lookup = Lookup { class: class.clone(), may_load, answer: Answer::Pending };
    let outer = LOOKUP.with(|current| current.replace(lookup));
    let is_declared = || Class::find_lower_case(lower_case).is_some();
    let was_declared = is_declared();
    let is_open = || current().is_some_and(|it| it.answer == Answer::Pending) && (was_declared || !is_declared());
    let outcome = autoloaders.iter().take_while(|_| is_open()).try_for_each(|it| call(it, class).map(drop));
    let answer = LOOKUP.with(|current| std::mem::replace(current, outer)).map_or(Answer::Pending, |it| it.answer);
    match (outcome, answer) {
        (Err(thrown), Answer::Upstreams) => thrown.catch().map(|_| answer),
        (outcome, _) => outcome.map(|()| answer),
    }
}

/// Lets the autoloaders that come before upstream's supply a class. Returns whether the class is declared now.
pub(super) fn supply_own_version(class: &Str, lower_case: &Str, is_core: bool) -> Result<bool> {
    ask(class, lower_case, is_core || !is_internal(class) && !smarty_releases::is_in_library(class))?;
    match Class::find_lower_case(lower_case) {
        Some(found) if !may_be_replaced(class) && !is_stock(found)? => {
            Err(refuse_own_version(class, &found.file().unwrap_or_default()))
        }
        found => Ok(found.is_some()),
    }
}

/// Asks the autoloaders for each class that upstream would load and the extension does not, without loading any.
///
/// That takes a millisecond or so, and is therefore done only when a template is compiled.
pub fn survey() -> Result<()> {
    static PASSED: RequestCell<()> = RequestCell::new();
    static PASSED_AT: Global<Option<FxHashMap<Vec<u8>, f64>>> = Global::new(None);
    if PASSED.get().is_some() || !dialect().takeover.autoloads || ahead()?.is_empty() {
        return Ok(());
    }
    let (layout, installation) = (dialect().takeover.layout, known_installation());
    let server = zend::superglobal(text!("_SERVER"))?.unwrap_or_default();
    let script = server.element(&"SCRIPT_FILENAME".into(), true)?.into_str().unwrap_or_default();
    let site = [installation.as_ref().map_or(&[][..], |it| &it.folder), b"\0", &script].concat();
    let is_recent = |time: &f64| (system::request_time() - time).abs() < SURVEY_LIFETIME;
    if PASSED_AT.with(|times| times.as_ref().and_then(|times| times.get(&site)).is_some_and(is_recent)) {
        return Ok(());
    }
    for class in UpstreamClass::all().filter(|class| class.layout == layout && class.has_own_file()) {
        let (name, lower_case) = (Str::new(class.name), Str::new(class.name.to_ascii_lowercase()));
        let is_never_asked = layout == Layout::Smarty4 && REQUIRED_BY_PATH.contains(&class.name)
            || installation.as_ref().is_some_and(|it| !it.inspection.paths.contains(class.file));
        let is_core = stubs::of(layout).is_core(&lower_case);
        let has_been_asked = LOADED_ALIKE.contains(&class.name) || !is_core && Class::find(&name).is_some();
        if !is_never_asked && !has_been_asked && !may_be_replaced(&name) {
            error::silently(|| ask(&name, &lower_case, false))?;
        }
    }
    PASSED.set(());
    PASSED_AT.with(|times| {
        let times = times.get_or_insert_default();
        times.retain(|_, time| is_recent(time));
        times.insert(site, system::request_time());
    });
    Ok(())
}
