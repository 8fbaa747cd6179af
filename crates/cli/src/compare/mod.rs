//! `smarty-native compare`: the same pages from two local servers, one with the extension off and one with it on.

mod diff;
mod expected;
mod options;
mod server;

use std::io::{Write, stdout};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;

use expected::ExpectedPage;
use options::Options;
use server::{Answer, Server};

pub fn run(arguments: lexopt::Parser) -> Result<ExitCode> {
    let Some(options) = Options::parse(arguments)? else {
        return crate::answer(options::USAGE);
    };

    let mut out = stdout().lock();
    let (mut differing, mut failed) = (Vec::new(), Vec::new());
    writeln!(out, "result  status    off ms     on ms  masked  page")?;
    for path in &options.paths {
        let Comparison { status, off, on, masked, outcome } = match compare(&options, path) {
            Ok(comparison) => comparison,
            Err(error) => {
                writeln!(out, "{:<7} {:>6} {:>9} {:>9} {:>7}  {path}\n{error:#}\n", "FAILED", "-", "-", "-", "-")?;
                failed.push(path);
                continue;
            }
        };
        let (result, details) = match outcome {
            Outcome::Same => ("same", None),
            Outcome::Differs(difference) => ("DIFFERS", Some((&mut differing, difference))),
            Outcome::Failed(reason) => ("FAILED", Some((&mut failed, reason))),
        };
        let [off, on] = [off, on].map(|time| time.as_secs_f64() * 1000.0);
        writeln!(out, "{result:<7} {status:>6} {off:>9.2} {on:>9.2} {masked:>7}  {path}")?;
        if let Some((list, details)) = details {
            list.push(path);
            writeln!(out, "{details}")?;
        }
    }

    for (heading, paths) in [("These pages differ:", &differing), ("These pages could not be compared:", &failed)] {
        if !paths.is_empty() {
            writeln!(out, "{heading}")?;
            paths.iter().try_for_each(|path| writeln!(out, "  {path}"))?;
        }
    }
    let failures = if failed.is_empty() { String::new() } else { format!(", {} failed", failed.len()) };
    let same = options.paths.len() - differing.len() - failed.len();
    writeln!(out, "{same} the same, {} different{failures}", differing.len())?;
    Ok(match (differing.is_empty(), failed.is_empty()) {
        (false, _) => ExitCode::FAILURE,
        (true, false) => ExitCode::from(crate::TROUBLE),
        (true, true) => ExitCode::SUCCESS,
    })
}

/// The result for one page: its status without the extension, the two median times, and the number of masked words.
struct Comparison {
    status: u16,
    off: Duration,
    on: Duration,
    masked: usize,
    outcome: Outcome,
}

enum Outcome {
    Same,
    /// With a diff or an explanation.
    Differs(String),
    /// Both servers have failed, which says nothing about the page.
    Failed(String),
}

fn compare(options: &Options, path: &str) -> Result<Comparison> {
    let request = |server: &Server| server.get(path, &options.headers).map(|answer| answer.masked(&options.masks));

    // A first request compiles templates and fills caches, so only its failure counts.
    let first_off = request(&options.off)?;
    let first_failure = request(&options.on)?.failure().filter(|_| first_off.failure().is_none());

    // Every "on" request falls between two "off" requests, so a clock that ticks meanwhile is seen to vary.
    let mut off = vec![request(&options.off)?];
    let mut on = Vec::new();
    for _ in 0..options.rounds.get() {
        on.push(request(&options.on)?);
        off.push(request(&options.off)?);
    }

    let expected = ExpectedPage::new(&off[0].text, off[1..].iter().map(|answer| answer.text.as_str()));
    let difference = on.iter().find_map(|answer| expected.difference(&answer.text));
    let outcome = match (off[0].failure().zip(on[0].failure()), difference, first_failure) {
        (Some((off, on)), difference, _) => Outcome::Failed(format!(
            "Both servers fail: off with {off}, and on with {on}.\n{}",
            difference.unwrap_or_default()
        )),
        (None, Some(difference), _) => Outcome::Differs(difference),
        (None, None, Some(failure)) => Outcome::Differs(format!(
            "With the extension, the first request ended in {failure}, and later ones did not. The script has probably \
             fallen back to Smarty's own engine: see PHP's error log.\n"
        )),
        (None, None, None) => Outcome::Same,
    };
    let masked = expected.varying_words();
    Ok(Comparison { status: off[0].status, off: median_time(&off), on: median_time(&on), masked, outcome })
}

fn median_time(answers: &[Answer]) -> Duration {
    let mut times: Vec<_> = answers.iter().map(|answer| answer.time).collect();
    times.sort_unstable();
    (times[(times.len() - 1) / 2] + times[times.len() / 2]) / 2
}
