//! Finding the copy of upstream that a file belongs to, and remembering the answer for as long as OPcache would.

use std::io;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smarty_releases::{Disk, Files, Layout};
use zend::fs::{self, Stat};
use zend::request::Global;
use zend::{Result, Str, error, hooks, system, text};

use super::installation::Installation;
use super::roles::{self, Guess, Role};
use crate::model::memo::Question;

/// How many folders a process remembers before it drops those that are due.
const MOST_ANSWERS: usize = 1024;

#[derive(Clone)]
struct Answer {
    installation: Option<Arc<Installation>>,
    /// The files and folders that it rests on, as they were.
    evidence: Arc<[(String, Option<Stat>)]>,
    checked_at: f64,
    trusted_for: f64,
}

type ByFolder = FxHashMap<Vec<u8>, Answer>;

/// For each layout.
static ANSWERS: Global<[Option<ByFolder>; 3]> = Global::new([None, None, None]);

impl Answer {
    fn is_due(&self) -> bool {
        let age = (system::request_time() - self.checked_at).abs();
        age > 0.0 && age >= self.trusted_for
    }
}

/// The real path of the file that `include` would open. PHP leaves the path of a stream as it is.
pub fn resolve(name: &Str) -> Result<Option<Str>> {
    match hooks::resolve_include(name)? {
        None if name.starts_with(b"phar://") => Ok(fs::stat_file(name)?.map(|_| name.clone())),
        path => Ok(path),
    }
}

/// The copy that a file belongs to, given its real path.
pub fn holding(path: &Str) -> Result<Option<(Arc<Installation>, Role)>> {
    let input = [path.as_value()];
    let question = Question::new(text!("guesses"), &input);
    let known = question.recall().or_else(|| question.keep(|_| roles::guesses(path)));
    for Guess { layout, folder, role } in known.unwrap_or_else(|| roles::guesses(path).into()).iter() {
        if let Some(installation) = find(*layout, folder)? {
            return Ok(Some((installation, role.clone())));
        }
    }
    Ok(None)
}

fn find(layout: Layout, folder: &[u8]) -> Result<Option<Arc<Installation>>> {
    match ANSWERS.with(|answers| answers[layout as usize].as_ref()?.get(folder).cloned()) {
        Some(answer) if !answer.is_due() => Ok(answer.installation),
        known => inspect(layout, folder.to_vec(), known),
    }
}

#[cold]
fn inspect(layout: Layout, folder: Vec<u8>, known: Option<Answer>) -> Result<Option<Arc<Installation>>> {
    // What a path means to any other stream wrapper is the application's business, and may differ in the next request.
    let is_local = folder.starts_with(b"/");
    let is_lasting = is_local || folder.starts_with(b"phar:///");
    // A look at a folder outside open_basedir is ours, and no concern of the application's error handler.
    if is_local && !hooks::may_open(&Str::concat(&[&folder, layout.main_file().as_bytes()])) {
        return Ok(None);
    }
    let mut watched = Watched { folder: &folder, is_local, evidence: Vec::new() };
    let (installation, evidence) =
        match known.filter(|it| it.evidence.iter().all(|(path, was)| watched.stat(path) == *was)) {
            Some(answer) => (answer.installation, answer.evidence),
            None => {
                let inspection = smarty_releases::inspect(layout, &mut watched);
                (inspection.map(|it| Arc::new(Installation::new(folder.clone(), it))), watched.evidence.into())
            }
        };
    error::check()?;
    let trusted_for =
        system::ini_setting("opcache.revalidate_freq").as_utf8().and_then(|it| it.parse().ok()).unwrap_or(2.0);
    let answer =
        Answer { installation: installation.clone(), evidence, checked_at: system::request_time(), trusted_for };
    if is_lasting {
        ANSWERS.with(|answers| {
            let answers = answers[layout as usize].get_or_insert_default();
            if answers.len() >= MOST_ANSWERS {
                answers.retain(|_, answer| !answer.is_due() && answer.installation.is_some());
            }
            answers.insert(folder, answer);
        });
    }
    Ok(installation)
}

/// A copy's files, noting the state of each before it is read. An exception stays pending.
struct Watched<'a> {
    folder: &'a [u8],
    is_local: bool,
    evidence: Vec<(String, Option<Stat>)>,
}

impl Watched<'_> {
    fn path(&self, below: &str) -> Str {
        Str::concat(&[self.folder, below.as_bytes()])
    }

    fn stat(&self, below: &str) -> Option<Stat> {
        error::check().and_then(|()| fs::stat(&self.path(below))).ok().flatten()
    }

    fn note(&mut self, below: &str) -> Option<Stat> {
        let stat = self.stat(below);
        self.evidence.push((below.into(), stat));
        stat
    }
}

impl Files for Watched<'_> {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let stat = self.note(path);
        if self.is_local {
            return Disk::at(self.folder).read(path);
        }
        stat.ok_or(io::ErrorKind::NotFound)?;
        Ok(fs::read(&self.path(path)).ok().flatten().ok_or(io::ErrorKind::PermissionDenied)?.to_vec())
    }

    fn list(&mut self, folder: &str) -> io::Result<Vec<String>> {
        let stat = self.note(folder);
        if self.is_local {
            return Disk::at(self.folder).list(folder);
        }
        stat.filter(|stat| stat.is_dir).ok_or(io::ErrorKind::NotFound)?;
        let names = fs::list(&self.path(folder)).ok().flatten().ok_or(io::ErrorKind::PermissionDenied)?;
        Ok(names.map(|name| name.to_string()).collect())
    }
}
