//! The property of `smarty_native.escaping=context`: with awkward values a page has the elements and attributes that it
//! has with plain ones, and each value reads back whole.

mod browser;
mod case;
mod places;
mod reading;
mod values;
mod worker;

use anyhow::{Context, Result, ensure};
use lexopt::prelude::*;

use case::Case;
use worker::Worker;

const USAGE: &str = "Usage: smarty-escaping-test EXTENSION [--seed N] [--count N] [--browser]";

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
    let (extension, seeds) = (extension.context(USAGE)?, first..first + count);
    let renderer = |setting| {
        let (mut workers, extension) = ([None, None], &extension);
        move |seed: u64| -> Result<(Case, [String; 2])> {
            let (case, worker) = (Case::new(seed), &mut workers[seed as usize % 2]);
            if worker.as_ref().is_none_or(Worker::is_worn) {
                *worker = Some(Worker::start(extension, 4 + seed % 2, setting)?);
            }
            let pages =
                worker.as_mut().context("no worker")?.render(&case).with_context(|| format!("seed {seed}: {case}"))?;
            Ok((case, pages))
        }
    };
    // The same checks must fail where escaping is upstream's, or they would show nothing.
    let control = (first..first + 200).map(renderer("upstream")).collect::<Result<Vec<_>>>()?;
    let caught = control.iter().filter(|(case, pages)| reading::compare(case, pages).is_err()).count();
    ensure!(caught > 50, "only {caught} of 200 cases fail under upstream's escaping");

    let (mut render, mut failures, mut for_browser) = (renderer("context"), 0, Vec::new());
    for seed in seeds {
        let (case, pages) = render(seed)?;
        if let Err(failure) = reading::compare(&case, &pages) {
            failures += 1;
            if failures <= 5 {
                println!("seed {seed}: {failure}\n{case}\n  page: {:?}\n", pages[1]);
            }
        }
        for_browser.extend(uses_browser.then_some((case, pages)));
    }
    println!("{} of {count} cases hold. Under upstream's escaping, {caught} of 200 fail.", count - failures);
    ensure!(failures == 0, "{failures} cases failed");
    if uses_browser { browser::check(&for_browser, &control) } else { Ok(()) }
}
