//! PHP processes with the extension, which render cases.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result};
use serde_json::{Value, json};

use crate::case::Case;

/// One request keeps what it has compiled.
const CASES_PER_PROCESS: usize = 500;

/// One way to render a case.
#[derive(Clone)]
pub struct Render {
    pub setting: &'static str,
    pub values: Vec<Value>,
    /// The values are the query's too.
    pub is_sent: bool,
    /// The case's renders share a baseline.
    pub has_baseline: bool,
    pub optimizes: bool,
}

impl Render {
    pub fn new(setting: &'static str, values: Vec<Value>) -> Self {
        Self { setting, values, is_sent: false, has_baseline: false, optimizes: true }
    }
}

/// A process for each dialect.
pub struct Workers {
    extension: PathBuf,
    running: HashMap<u8, Worker>,
}

struct Worker {
    process: Child,
    answers: BufReader<ChildStdout>,
    rendered: usize,
}

impl Workers {
    pub fn new(extension: PathBuf) -> Self {
        Self { extension, running: HashMap::new() }
    }

    /// A page for each render.
    pub fn render<const N: usize>(
        &mut self,
        case: &Case,
        escape_html: bool,
        renders: [Render; N],
    ) -> Result<[String; N]> {
        let mut worker = match self.running.remove(&case.dialect).filter(|it| it.rendered < CASES_PER_PROCESS) {
            Some(worker) => worker,
            None => Worker::start(&self.extension, case.dialect)?,
        };
        let renders = Vec::from_iter(renders.map(|Render { setting, values, is_sent, has_baseline, optimizes }| {
            json!({"setting": setting, "values": values, "is_sent": is_sent, "has_baseline": has_baseline, "optimizes": optimizes})
        }));
        let request =
            json!({"files": case.files, "caching": case.is_cached, "escape_html": escape_html, "renders": renders});
        let pages = worker.ask(&request).with_context(|| format!("{case}"))?;
        self.running.insert(case.dialect, worker);
        pages.try_into().ok().context("a page is missing")
    }
}

impl Worker {
    fn start(extension: &Path, dialect: u8) -> Result<Self> {
        // Smarty 3 is bound only for a copy on disk, which is Debian's here.
        let standalone = if dialect == 3 { "auto".into() } else { dialect.to_string() };
        let mut process = Command::new(std::env::var_os("PHP").unwrap_or("php".into()))
            .args([format!("-dextension={}", extension.display()), format!("-dsmarty_native.standalone={standalone}")])
            .env("SMARTY_DIALECT", dialect.to_string())
            .env("SMARTY_3_ENTRY", "/usr/share/php/smarty3/Smarty.class.php")
            .args(["-derror_log=/dev/null", "-ddisplay_errors=1", concat!(env!("CARGO_MANIFEST_DIR"), "/worker.php")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        Ok(Self { answers: BufReader::new(process.stdout.take().context("no pipe")?), process, rendered: 0 })
    }

    fn ask(&mut self, request: &Value) -> Result<Vec<String>> {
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
