//! Walking an application's folders.

use std::collections::HashSet;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::{fs, io, thread};

use memchr::memmem;
use smarty_compiler::php_tokens::Tokens;
use smarty_releases::{Disk, Inspection, Layout, inspect};
use walkdir::{DirEntry, WalkDir};

use super::internals::{self, Declarations, RefusedUse};
use super::{loading, phar};

/// Larger files are data, whatever their name.
const LARGEST_SCRIPT: u64 = 8 << 20;

/// A copy of Smarty that the survey has found.
pub struct FoundCopy {
    pub folder: PathBuf,
    pub inspection: Inspection,
    /// Whether the extension will replace the copy.
    pub is_native: bool,
    /// For a copy outside of the folders that were given, a script that names it.
    pub named_in: Option<PathBuf>,
    /// Whether no script seems to load the copy, so that it does not affect the exit code.
    pub is_spare: bool,
}

/// All that `doctor` finds out about some folders. `report.rs` prints it.
///
/// [`Survey::of`] first finds and inspects the copies of Smarty. It then reads the application's own scripts, for paths
/// to further copies and for code that the extension would refuse.
#[derive(Default)]
pub struct Survey {
    pub copies: Vec<FoundCopy>,
    pub uses: Vec<RefusedUse>,
    /// The files and folders that could not be checked, each with the reason.
    pub unchecked: Vec<(PathBuf, String)>,
}

/// What has been read from one of the application's scripts that mention Smarty, or that extend a class.
struct Script<'a> {
    file: &'a Path,
    /// See [`loading::paths_in`].
    paths: Vec<String>,
    declarations: Declarations,
}

impl Survey {
    pub fn of(folders: &[PathBuf], accepted: &str) -> Self {
        let mut survey = Self::default();
        let (archives, mut files): (Vec<_>, Vec<_>) =
            survey.find_scripts(folders).into_iter().partition(|file| file.extension().is_some_and(|it| it == "phar"));
        files.iter().for_each(|file| survey.inspect_around(file));
        for archive in archives {
            if let Err(error) = survey.inspect_archive(&archive) {
                survey.unchecked.push((archive, error.to_string()));
            }
        }
        survey.accept(accepted);

        let own_files = survey.copies.iter().flat_map(FoundCopy::upstreams_files).collect::<HashSet<_>>();
        files.retain(|file| !own_files.contains(file));
        let scripts = survey.read(&files);
        survey.inspect_outside(&scripts);
        survey.accept(accepted);
        survey.mark_spares(&scripts);

        let spares = Vec::from_iter(survey.copies.iter().filter(|it| it.is_spare).map(|it| &it.folder));
        let loaded = scripts.iter().filter(|script| !spares.iter().any(|spare| script.file.starts_with(spare)));
        let declarations_by_file = Vec::from_iter(loaded.map(|script| (script.file, &script.declarations)));
        let has_library = survey.copies.iter().any(|it| it.inspection.has_engine);
        survey.uses = internals::uses(&declarations_by_file, &survey.native_layouts(), has_library);
        survey
    }

    /// The layouts of the copies that the extension replaces. With no copy at all, the extension may supply any layout.
    fn native_layouts(&self) -> Vec<Layout> {
        let in_use = Vec::from_iter(self.copies.iter().filter(|it| !it.is_spare));
        let is_native = |layout: &Layout| in_use.iter().any(|it| it.is_native && it.inspection.layout == *layout);
        Layout::ALL.into_iter().filter(|layout| in_use.is_empty() || is_native(layout)).collect()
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

    fn add(&mut self, folder: PathBuf, inspection: Inspection, named_in: Option<&Path>) {
        let named_in = named_in.map(Into::into);
        self.copies.push(FoundCopy { folder, inspection, is_native: false, named_in, is_spare: false });
    }

    fn accept(&mut self, accepted: &str) {
        for FoundCopy { inspection, is_native, .. } in &mut self.copies {
            *is_native = inspection.is_replaceable() || inspection.is_accepted_by(accepted.as_bytes());
        }
    }

    fn inspect_around(&mut self, script: &Path) {
        let mut layouts = Layout::ALL.into_iter().filter(|layout| script.ends_with(layout.main_file()));
        let Some(folder) = script.parent() else { return };
        // PHP goes by the real path of a file.
        let real =
            || script.canonicalize().ok().and_then(|real| Some(real.parent()?.to_owned())).unwrap_or(folder.into());
        if let Some(inspection) = layouts.find_map(|layout| inspect(layout, &mut Disk(&real()))) {
            self.add(folder.into(), inspection, None);
        }
    }

    fn inspect_archive(&mut self, file: &Path) -> io::Result<()> {
        let content = fs::read(file)?;
        let unreadable =
            || io::Error::other("this archive holds a copy of Smarty in a form that cannot be read here: unpack it");
        if phar::lists_main_file(&content) {
            return Err(unreadable());
        }
        let Some(archive) = phar::Archive::parse(&content) else { return Ok(()) };
        for (layout, mut folder) in archive.candidates() {
            smarty_releases::Files::read(&mut folder, layout.main_file()).map_err(|_| unreadable())?;
            if let Some(inspection) = inspect(layout, &mut folder) {
                self.add(file.join(folder.path.trim_end_matches('/')), inspection, None);
            }
        }
        Ok(())
    }

    /// Adds the copies that scripts load from elsewhere, as they do Debian's.
    fn inspect_outside(&mut self, scripts: &[Script]) {
        let mut seen: HashSet<_> = self.copies.iter().filter_map(|it| it.folder.canonicalize().ok()).collect();
        for script in scripts {
            for named in script.paths.iter().filter_map(|path| loading::outside_folder(path)) {
                // Smarty 5's entry file lies beside the folder of its classes.
                for folder in
                    ["", "libs", "src", "../src"].iter().filter_map(|below| named.join(below).canonicalize().ok())
                {
                    let mut layouts = Layout::ALL.into_iter().filter(|_| !seen.contains(&folder));
                    if let Some(inspection) = layouts.find_map(|layout| inspect(layout, &mut Disk(&folder))) {
                        self.add(folder.clone(), inspection, Some(script.file));
                    }
                    seen.insert(folder);
                }
            }
        }
    }

    /// A copy is spare if no path in the code leads to it, while one leads to another copy, or its name says that it is.
    fn mark_spares(&mut self, scripts: &[Script]) {
        let is_loaded = |FoundCopy { folder, named_in, .. }: &FoundCopy| {
            let others = scripts.iter().filter(|script| !script.file.starts_with(folder));
            let folder = std::path::absolute(folder).unwrap_or(folder.clone());
            named_in.is_some() || others.flat_map(|script| &script.paths).any(|path| loading::leads_to(path, &folder))
        };
        let loaded = Vec::from_iter(self.copies.iter().map(is_loaded));
        for (copy, is_loaded) in self.copies.iter_mut().zip(&loaded) {
            let has_a_name_for_it = loaded.len() > 1 && loading::is_named_as_spare(&copy.folder);
            copy.is_spare = !is_loaded && (loaded.contains(&true) || has_a_name_for_it);
        }
    }

    fn read<'a>(&mut self, files: &'a [PathBuf]) -> Vec<Script<'a>> {
        let workers = thread::available_parallelism().map_or(1, usize::from);
        let read = |files: &'a [PathBuf]| files.iter().map(|file| Script::read(file)).collect::<Vec<_>>();
        let outcomes: Vec<_> = thread::scope(|scope| {
            let shares = files.chunks(files.len().div_ceil(workers).max(1));
            let running: Vec<_> = shares.map(|share| scope.spawn(move || read(share))).collect();
            running.into_iter().flat_map(|worker| worker.join().expect("reading does not panic")).collect()
        });
        let mut scripts = Vec::new();
        for (file, outcome) in files.iter().zip(outcomes) {
            match outcome {
                Ok(script) => scripts.extend(script),
                Err(error) => self.unchecked.push((file.clone(), error.to_string())),
            }
        }
        scripts
    }
}

impl<'a> Script<'a> {
    /// `None` for a compiled template, and for a file that can have nothing to do with Smarty.
    fn read(file: &'a Path) -> io::Result<Option<Self>> {
        let mut content = Vec::with_capacity(64 << 10);
        io::Read::read_to_end(&mut io::Read::take(fs::File::open(file)?, LARGEST_SCRIPT), &mut content)?;
        let holds =
            |text: &[u8], words: &[&str]| words.iter().any(|word| memmem::find(text, word.as_bytes()).is_some());
        let is_compiled = holds(&content[..content.len().min(200)], &["/* Smarty version", "/*%%SmartyHeaderCode"]);
        let mentions_smarty = holds(&content, &["Smarty", "smarty", "SMARTY"]);
        if is_compiled || !(mentions_smarty || holds(&content, &["extends"])) {
            return Ok(None);
        }
        let tokens = Vec::from_iter(Tokens::of_file(&content));
        let paths = if mentions_smarty { loading::paths_in(&tokens) } else { Vec::new() };
        Ok(Some(Self { file, paths, declarations: Declarations::of(&content, &tokens, mentions_smarty) }))
    }
}

impl FoundCopy {
    /// The copy's files that are not searched for refused code, since they run only when the copy's own engine does.
    fn upstreams_files(&self) -> impl Iterator<Item = PathBuf> {
        let runs = |path: &&str| self.is_native && self.inspection.edited_plugins.contains(path);
        let real = |path: &str| match path.strip_prefix("../") {
            Some(beside) => self.folder.with_file_name(beside),
            None => self.folder.join(path),
        };
        self.inspection.paths.iter().filter(move |path| !runs(path)).map(real)
    }
}
