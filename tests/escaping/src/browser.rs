//! Running pages in headless Chromium, which can reach nothing but the server here.

use std::collections::HashSet;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::os::unix::fs::MetadataExt;
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

use crate::Trial;
use crate::places::Kind;

const PAGES_PER_BROWSER: usize = 1000;
const LONGEST_RUN: Duration = Duration::from_secs(600);
/// So many of upstream's pages are run in any case, to show that the browser sees a value run.
const CONTROLS: usize = 300;

/// What the browser has seen.
#[derive(Default)]
struct Seen {
    /// The seeds of the pages in which a value has run.
    ran: HashSet<u64>,
    /// What scripts have handed to `take()`, by their numbers.
    taken: serde_json::Map<String, Value>,
}

pub fn check(setting: &str, trials: &[Trial]) -> Result<()> {
    let seen = run(trials.iter().map(|trial| (trial.seed, &trial.page)))?;
    let doubtful = trials.iter().enumerate().filter(|(at, trial)| *at < CONTROLS || seen.ran.contains(&trial.seed));
    let upstream = run(doubtful.map(|(_, trial)| (trial.seed, &trial.upstream_page)))?;
    let controls = &trials[..trials.len().min(CONTROLS)];
    let stopped = controls.iter().filter(|it| upstream.ran.contains(&it.seed) && !seen.ran.contains(&it.seed)).count();
    ensure!(stopped > 0 || controls.len() < CONTROLS, "no value runs on upstream's pages either");

    let is_fault = |it: &&Trial| seen.ran.contains(&it.seed) && (it.must_stop_all || !upstream.ran.contains(&it.seed));
    let faults: Vec<_> = trials.iter().filter(is_fault).collect();
    for Trial { seed, case, page, .. } in faults.iter().take(crate::MOST_SHOWN) {
        println!("{setting}, seed {seed}: a value has run\n{case}\n  page: {page:?}\n");
    }
    ensure!(faults.is_empty(), "under {setting}, a value has run in {} pages where it must not", faults.len());
    println!(
        "{setting}: in Chromium, a value ran in {} of {} pages, each time on upstream's page too. \
         Of the first {} pages, {stopped} ran one only on upstream.",
        seen.ran.len(),
        trials.len(),
        controls.len()
    );
    if setting == "context" { check_taken(trials, &seen) } else { Ok(()) }
}

fn check_taken(trials: &[Trial], seen: &Seen) -> Result<()> {
    let mut count = 0;
    for Trial { seed, case, .. } in trials {
        for (hole, number) in case.holes.iter().filter_map(|hole| Some((hole, hole.number?))) {
            // HTML's parser makes every line end a newline.
            let is_parsed = matches!(hole.kind, Kind::Markup);
            let settled =
                |text: String| if is_parsed { text.replace(r"\r\n", r"\n").replace(r"\r", r"\n") } else { text };
            let got = seen.taken.get(&number.to_string()).map(|value| settled(value.to_string()));
            let expected = settled(marked(&hole.awkward.to_string(), *seed));
            ensure!(got.as_ref() == Some(&expected), "seed {seed}: a script got {got:?} for {expected}\n{case}");
            count += 1;
        }
    }
    println!("context: the scripts got {count} values whole.");
    Ok(())
}

/// Makes the values that are code tell which page they are in.
fn marked(page: &str, seed: u64) -> String {
    page.replace(".ran", &format!(".ran{seed}"))
}

fn run<'a>(pages: impl Iterator<Item = (u64, &'a String)>) -> Result<Seen> {
    let (pages, mut seen) = (Vec::from_iter(pages.map(|(seed, page)| marked(page, seed))), Seen::default());
    for pages in pages.chunks(PAGES_PER_BROWSER) {
        let result = visit(serde_json::to_string(pages)?)?;
        let (Some(ran), Some(taken)) = (result["ran"].as_array(), result["taken"].as_object()) else {
            bail!("the browser answered {result}");
        };
        seen.ran.extend(ran.iter().filter_map(Value::as_u64));
        seen.taken.extend(taken.clone());
    }
    Ok(seen)
}

/// Starts a browser and a server, and returns what `browser.html` posts.
fn visit(pages: String) -> Result<Value> {
    let (listener, (results, result), pages) = (TcpListener::bind("127.0.0.1:0")?, channel(), Arc::new(pages));
    let address = listener.local_addr()?;
    std::thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let (pages, results) = (pages.clone(), results.clone());
            // A browser opens connections before it needs them.
            std::thread::spawn(move || answer(stream, &pages, &results));
        }
    });
    let profile = std::env::temp_dir().join(format!("smarty-browser-{}-{}", std::process::id(), address.port()));
    let is_root = std::fs::metadata("/proc/self").is_ok_and(|process| process.uid() == 0);
    let mut browser = Command::new("chromium")
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--no-proxy-server"])
        .args(["--disable-background-networking", "--disable-component-update", "--disable-sync"])
        .arg("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
        .args(is_root.then_some("--no-sandbox"))
        .args([format!("--user-data-dir={}", profile.display()), format!("http://{address}/start")])
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .context("cannot start chromium")?;
    let posted = result.recv_timeout(LONGEST_RUN);
    // Unlike `Child::kill`, this lets the browser end its own processes.
    Command::new("sh").args(["-c", &format!("kill {}", browser.id())]).status()?;
    browser.wait()?;
    _ = std::fs::remove_dir_all(profile);
    Ok(serde_json::from_slice(&posted.context("Chromium gave no result")?)?)
}

fn answer(mut stream: TcpStream, pages: &str, results: &Sender<Vec<u8>>) -> Result<()> {
    let mut request = BufReader::new(&stream);
    let head: Vec<_> = request.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let body = match head.first().and_then(|line| line.split(' ').nth(1)) {
        Some("/start") => include_str!("../browser.html"),
        Some("/pages") => pages,
        Some("/result") => {
            let length = head.iter().find_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok());
            let mut posted = vec![0; length.unwrap_or(0)];
            request.read_exact(&mut posted)?;
            results.send(posted)?;
            ""
        }
        _ => "",
    };
    Ok(write!(stream, "HTTP/1.0 200 OK\r\nContent-Type: text/html; charset=utf-8\r\n\r\n{body}")?)
}
