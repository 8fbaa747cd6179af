//! Properties of `smarty_native.escaping`, on generated pages. `context.rs` and `guard.rs` state them.

mod browser;
mod case;
mod context;
mod guard;
mod places;
mod reading;
mod values;
mod worker;

use anyhow::{Context, Result, ensure};
use lexopt::prelude::*;

use case::Case;
use worker::Workers;

const USAGE: &str = "Usage: smarty-escaping-test EXTENSION [--seed N] [--count N] [--browser]";

/// How many failures are shown.
const MOST_SHOWN: usize = 5;

/// A case that has been rendered with awkward values.
pub struct Trial {
    pub seed: u64,
    pub case: Case,
    pub page: String,
    pub upstream_page: String,
    /// The setting knows enough to stop each of the values, and not only to keep it from running where it did not.
    pub must_stop_all: bool,
    /// Whether the property holds as far as an HTML parser can tell, and whether it does of upstream's page too.
    pub outcome: Result<()>,
    pub holds_upstream: bool,
}

fn main() -> Result<()> {
    let (mut arguments, mut extension, mut first, mut count, mut uses_browser) =
        (lexopt::Parser::from_env(), None, 1, 2000, false);
    while let Some(argument) = arguments.next()? {
        match argument {
            Long("seed") => first = arguments.value()?.parse()?,
            Long("count") => count = arguments.value()?.parse()?,
            Long("browser") => uses_browser = true,
            Value(path) => extension = Some(std::fs::canonicalize(path)?),
            other => return Err(other.unexpected()).context(USAGE),
        }
    }
    let (mut workers, seeds) = (Workers::new(extension.context(USAGE)?), first..first + count);
    let by_context = seeds.clone().map(|seed| context::try_case(seed, &mut workers)).collect::<Result<Vec<_>>>()?;
    let guarded = seeds.map(|seed| guard::try_case(seed, &mut workers)).collect::<Result<Vec<_>>>()?;
    judge("context", &by_context).and(judge("guard", &guarded))?;
    if uses_browser { browser::check("context", &by_context).and(browser::check("guard", &guarded)) } else { Ok(()) }
}

fn judge(setting: &str, trials: &[Trial]) -> Result<()> {
    let failed: Vec<_> = trials.iter().filter_map(|trial| Some((trial, trial.outcome.as_ref().err()?))).collect();
    for (Trial { seed, case, page, .. }, failure) in failed.iter().take(MOST_SHOWN) {
        println!("{setting}, seed {seed}: {failure}\n{case}\n  page: {page:?}\n");
    }
    let (count, caught) = (trials.len(), trials.iter().filter(|trial| !trial.holds_upstream).count());
    println!("{setting}: {} of {count} cases hold. On upstream's pages, {caught} fail.", count - failed.len());
    ensure!(failed.is_empty(), "{} cases failed under {setting}", failed.len());
    // The same checks must fail where escaping is upstream's, or they would show nothing.
    ensure!(count < 200 || caught > count / 20, "too few cases fail on upstream's pages");
    Ok(())
}
