//! A PHP process with the extension, which renders cases.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result};
use serde_json::json;

use crate::case::Case;

/// One request keeps what it has compiled.
const CASES_PER_PROCESS: usize = 1000;

pub struct Worker {
    process: Child,
    answers: BufReader<ChildStdout>,
    rendered: usize,
}

impl Worker {
    pub fn start(extension: &Path, dialect: u64, setting: &str) -> Result<Self> {
        let mut process = Command::new(std::env::var_os("PHP").unwrap_or("php".into()))
            .arg(format!("-dextension={}", extension.display()))
            .args([format!("-dsmarty_native.standalone={dialect}"), format!("-dsmarty_native.escaping={setting}")])
            .args(["-derror_log=/dev/null", "-ddisplay_errors=1", concat!(env!("CARGO_MANIFEST_DIR"), "/worker.php")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        Ok(Self { answers: BufReader::new(process.stdout.take().context("no pipe")?), process, rendered: 0 })
    }

    pub fn is_worn(&self) -> bool {
        self.rendered >= CASES_PER_PROCESS
    }

    /// The page with plain values, and with awkward ones.
    pub fn render(&mut self, case: &Case) -> Result<[String; 2]> {
        let plain: Vec<_> = case.holes.iter().map(|hole| &hole.plain).collect();
        let awkward: Vec<_> = case.holes.iter().map(|hole| &hole.awkward).collect();
        let request = json!({"files": case.files, "caching": case.is_cached, "plain": plain, "awkward": awkward});
        self.process.stdin.as_mut().context("no pipe")?.write_all(format!("{request}\n").as_bytes())?;
        let mut answer = String::new();
        while answer.trim().is_empty() && self.answers.read_line(&mut answer)? > 0 {}
        self.rendered += 1;
        serde_json::from_str(&answer).with_context(|| format!("PHP answered: {answer}"))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        _ = self.process.wait();
    }
}
