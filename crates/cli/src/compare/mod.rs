//! `smarty-native compare`: the same pages from two local servers, one with the extension off and one with it on.

mod baseline;
mod options;
mod server;

use std::io::{Write, stdout};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;

use baseline::Baseline;
use options::Options;
use server::{Answer, Server};

pub fn run(arguments: lexopt::Parser) -> Result<ExitCode> {
    let Some(options) = Options::parse(arguments)? else {
        return crate::answer(options::USAGE);
    };

    let mut out = stdout().lock();
    let mut differing = 0;
    writeln!(out, "result  status    off ms     on ms  masked  page")?;
    for path in &options.paths {
        let Comparison { status, off, on, masked, difference } = compare(&options, path)?;
        let result = if difference.is_some() { "DIFFERS" } else { "same" };
        let [off, on] = [off, on].map(|time| time.as_secs_f64() * 1000.0);
        writeln!(out, "{result:<7} {status:>6} {off:>9.2} {on:>9.2} {masked:>7}  {path}")?;
        if let Some(difference) = difference {
            differing += 1;
            writeln!(out, "{difference}")?;
        }
    }
    writeln!(out, "{} the same, {differing} different", options.paths.len() - differing)?;
    Ok(if differing == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

struct Comparison {
    status: u16,
    off: Duration,
    on: Duration,
    masked: usize,
    difference: Option<String>,
}

fn compare(options: &Options, path: &str) -> Result<Comparison> {
    let request = |server: &Server| server.get(path, &options.headers).map(|answer| answer.masked(&options.masks));

    // A first request compiles templates and fills caches, so it is typical of nothing.
    request(&options.off)?;
    request(&options.on)?;

    // Every "on" request falls between two "off" requests, so a clock that ticks meanwhile is seen to vary.
    let mut off = vec![request(&options.off)?];
    let mut on = Vec::new();
    for _ in 0..options.rounds.get() {
        on.push(request(&options.on)?);
        off.push(request(&options.off)?);
    }

    let baseline = Baseline::new(&off[0].text, off[1..].iter().map(|answer| answer.text.as_str()));
    Ok(Comparison {
        status: off[0].status,
        off: median_time(&off),
        on: median_time(&on),
        masked: baseline.varying_words(),
        difference: on.iter().find_map(|answer| baseline.difference(&answer.text)),
    })
}

fn median_time(answers: &[Answer]) -> Duration {
    let mut times: Vec<_> = answers.iter().map(|answer| answer.time).collect();
    times.sort_unstable();
    (times[(times.len() - 1) / 2] + times[times.len() / 2]) / 2
}
