//! `smarty_native_status()`, and the same facts in `phpinfo()`.

use zend::native::diagnostics::settings;
use zend::{Arr, Result, Str, Value};

use crate::vm::store;
use crate::{dialect, takeover};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// `smarty_native_status()`. Asking binds no dialect.
pub fn status() -> Result<Arr> {
    Ok(Arr::from_iter([
        ("version", Value::from(VERSION)),
        ("dialect", dialect_number().into()),
        ("replaces", takeover::replaced_folder().into()),
        ("fallback", takeover::fallback().map(|fallback| fallback.to_array()).into()),
        ("settings", settings().into()),
        ("store", store::counters().into_iter().collect::<Arr>().into()),
        ("work", crate::fast_paths::counts().collect::<Arr>().into()),
    ]))
}

/// The rows above the settings, which PHP lists itself.
pub fn info_rows() -> Vec<(Str, Str)> {
    let dialect = dialect_number().map_or("none yet".into(), |number| format!("Smarty {number}"));
    let mut rows = vec![(Str::new("Version"), Str::new(VERSION)), (Str::new("Dialect"), Str::new(dialect))];
    rows.extend(takeover::replaced_folder().map(|folder| (Str::new("Replaces"), folder)));
    if let Some(fallback) = takeover::fallback() {
        rows.push((Str::new("Upstream runs"), Str::new(fallback.sentence())));
        rows.extend(fallback.remedy().map(|line| (Str::new("To replace it all the same"), Str::new(line))));
    }
    let counters = store::counters().into_iter();
    rows.extend(counters.map(|(name, count)| (Str::new(format!("Store {name}")), Str::new(count.to_string()))));
    rows
}

fn dialect_number() -> Option<i64> {
    dialect::bound().map(|dialect| dialect.language.version.into())
}
