//! Running pages in headless Chromium, which can reach nothing but the server here.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use percent_encoding::percent_decode_str;
use serde_json::Value;

use crate::case::Case;

const CASES_PER_PAGE: usize = 1000;

const HEAD: &str = "<!DOCTYPE html><meta charset=utf-8><body><script>
    var ran = 0, taken = {};
    function take(number, value) { taken[number] = value }
    addEventListener('load', () => {
        for (const page of [document, ...Array.from(frames, frame => frame.document)]) {
            for (const element of page.querySelectorAll('*')) {
                element.dispatchEvent(new Event('click'));
                // Following a link would end the page, so its code is run as a browser decodes it.
                if (element.protocol === 'javascript:') {
                    const decoded = element.href.slice(11).replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent);
                    try { page.defaultView.eval(decoded) } catch {}
                }
            }
        }
        document.documentElement.textContent = 'RESULT' + encodeURIComponent(JSON.stringify({ran, taken})) + 'RESULT';
    })</script>";

type Rendered = (Case, [String; 2]);

/// `control` has been rendered with upstream's escaping.
pub fn check(cases: &[Rendered], control: &[Rendered]) -> Result<()> {
    let control_runs = |cases: &[Rendered]| run(cases).is_ok_and(|result| result["ran"] == 1);
    ensure!(control.chunks(20).any(control_runs), "no value runs under upstream's escaping either");
    let mut taken = 0;
    for cases in cases.chunks(CASES_PER_PAGE) {
        let result = run(cases)?;
        ensure!(result["ran"] == 0, "the browser has run a value");
        for (case, _) in cases {
            for (hole, number) in case.holes.iter().filter_map(|hole| Some((hole, hole.number?))) {
                let got = result["taken"].get(number.to_string());
                ensure!(got == Some(&hole.awkward), "a script got {got:?} for {}\n{case}", hole.awkward);
                taken += 1;
            }
        }
    }
    println!("The browser ran none of the values in {} cases, and its scripts got {taken} whole.", cases.len());
    Ok(())
}

fn run(cases: &[Rendered]) -> Result<Value> {
    let page = cases.iter().fold(HEAD.to_owned(), |page, (_, pages)| page + &pages[1]);
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let (address, profile) =
        (listener.local_addr()?, std::env::temp_dir().join(format!("smarty-browser-{}", std::process::id())));
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let lines: Vec<_> =
                BufReader::new(&stream).lines().map_while(Result::ok).take_while(|it| !it.is_empty()).collect();
            let body = if lines.first().is_some_and(|line| line.starts_with("GET /page ")) { &page } else { "" };
            _ = write!(stream, "HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n{body}");
        }
    });
    let output = Command::new("timeout")
        .args([
            "120",
            "chromium",
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
            "--dump-dom",
        ])
        .args(["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"])
        .args([format!("--user-data-dir={}", profile.display()), format!("http://{address}/page")])
        .output()?;
    _ = std::fs::remove_dir_all(profile);
    let output = String::from_utf8_lossy(&output.stdout);
    let result = output.split("RESULT").nth(1).context("Chromium gave no result")?;
    Ok(serde_json::from_str(&percent_decode_str(result).decode_utf8()?)?)
}
