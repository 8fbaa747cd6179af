//! Walking an application's folders.

use std::collections::HashSet;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::{fs, io, thread};

use smarty_releases::{Disk, Inspection, Layout, inspect};
use walkdir::{DirEntry, WalkDir};

use super::internals::{self, Use};

/// Larger files are data, whatever their name.
const LARGEST_SCRIPT: u64 = 8 << 20;

/// A copy of Smarty.
pub struct Installation {
    pub folder: PathBuf,
    pub inspection: Inspection,
    pub is_native: bool,
}

#[derive(Default)]
pub struct Survey {
    pub installations: Vec<Installation>,
    pub uses: Vec<Use>,
    /// Each with the reason.
    pub unchecked: Vec<(PathBuf, String)>,
}

impl Survey {
    pub fn of(folders: &[PathBuf], accepted: &str) -> Self {
        let mut survey = Self::default();
        let mut scripts = survey.find_scripts(folders);
        for script in &scripts {
            survey.inspect_around(script, accepted);
        }
        let own_files = survey.installations.iter().flat_map(Installation::upstreams_files).collect::<HashSet<_>>();
        scripts.retain(|script| !own_files.contains(script));
        survey.search(&scripts);
        survey
    }

    /// Links are followed, since applications link to a shared copy. Each folder is visited once.
    fn find_scripts(&mut self, folders: &[PathBuf]) -> Vec<PathBuf> {
        let (mut scripts, mut seen) = (Vec::new(), HashSet::new());
        let mut is_wanted = |entry: &DirEntry| {
            !entry.file_type().is_dir()
                || (entry.file_name() != ".git"
                    && fs::metadata(entry.path()).map_or(true, |it| seen.insert((it.dev(), it.ino()))))
        };
        for folder in folders {
            for entry in
                WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter().filter_entry(&mut is_wanted)
            {
                match entry {
                    Ok(entry) if entry.file_type().is_file() => {
                        let ending = entry.path().extension().and_then(|it| it.to_str()).unwrap_or_default();
                        scripts.extend(
                            ["php", "inc", "phtml", "module", "phar"].contains(&ending).then(|| entry.into_path()),
                        );
                    }
                    Ok(_) => {}
                    // A link that leads nowhere, or in a circle, hides nothing.
                    Err(error) => {
                        let cause = error.io_error().filter(|cause| cause.kind() != io::ErrorKind::NotFound);
                        self.unchecked
                            .extend(cause.map(|cause| (error.path().unwrap_or(folder).into(), cause.to_string())));
                    }
                }
            }
        }
        scripts
    }

    fn inspect_around(&mut self, script: &Path, accepted: &str) {
        let layouts = Layout::ALL.into_iter().filter(|layout| script.ends_with(layout.main_file()));
        let Some(folder) = script.parent() else { return };
        // PHP goes by the real path of a file.
        let real =
            || script.canonicalize().ok().and_then(|real| Some(real.parent()?.to_owned())).unwrap_or(folder.into());
        if let Some(inspection) = layouts.into_iter().find_map(|layout| inspect(layout, &mut Disk(&real()))) {
            let is_native = inspection.is_release() || inspection.is_accepted_by(accepted.as_bytes());
            self.installations.push(Installation { folder: folder.into(), inspection, is_native });
        }
    }

    fn search(&mut self, scripts: &[PathBuf]) {
        let workers = thread::available_parallelism().map_or(1, usize::from);
        let search = |scripts: &[PathBuf]| scripts.iter().map(|script| search_file(script)).collect::<Vec<_>>();
        let outcomes: Vec<_> = thread::scope(|scope| {
            let shares = scripts.chunks(scripts.len().div_ceil(workers).max(1));
            let running: Vec<_> = shares.map(|share| scope.spawn(move || search(share))).collect();
            running.into_iter().flat_map(|worker| worker.join().expect("a search does not panic")).collect()
        });
        for (script, outcome) in scripts.iter().zip(outcomes) {
            match outcome {
                Ok(uses) => self.uses.extend(uses),
                Err(error) => self.unchecked.push((script.clone(), error.to_string())),
            }
        }
    }
}

fn search_file(script: &Path) -> io::Result<Vec<Use>> {
    if script.extension().is_some_and(|ending| ending == "phar") {
        let content = fs::read(script)?;
        let holds = |name: &str| memchr::memmem::find(&content, name.as_bytes()).is_some();
        let advice = "this archive seems to hold a copy of Smarty: unpack it to check that";
        return if holds("Smarty.class.php") || holds("src/Smarty.php") {
            Err(io::Error::other(advice))
        } else {
            Ok(Vec::new())
        };
    }
    let mut content = Vec::with_capacity(64 << 10);
    io::Read::read_to_end(&mut io::Read::take(fs::File::open(script)?, LARGEST_SCRIPT), &mut content)?;
    Ok(internals::uses_in(script, &content))
}

impl Installation {
    /// The files that do not run natively, or only run along with upstream.
    fn upstreams_files(&self) -> impl Iterator<Item = PathBuf> {
        let runs = |path: &&String| self.is_native && self.inspection.edited_plugins.contains(*path);
        self.inspection.paths.iter().filter(move |path| !runs(path)).map(|path| self.folder.join(path))
    }
}
