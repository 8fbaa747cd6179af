//! The files of a project, and which of them have changed.

use std::collections::{HashMap, HashSet, VecDeque};
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// No further folders are listed beyond this many folders and files, so that opening a home folder does not take minutes.
pub const MOST_ENTRIES: usize = 200_000;
/// Folders of packages and of compiled templates. Folders whose names start with a dot are passed over too.
const PASSED_OVER: [&str; 5] = ["node_modules", "bower_components", "templates_c", "sysplugins", "smarty_cache"];
/// The endings of the files that are listed, besides the project's own endings for templates.
const ENDINGS: [&str; 11] =
    [".tpl", ".smarty", ".html", ".htm", ".conf", ".cfg", ".php", ".inc", ".module", ".lock", "composer.json"];
/// File systems keep times coarsely, so a file this young may change again without getting a new time.
const SETTLING_TIME: Duration = Duration::from_secs(2);

/// The time of the last change and the size. `None` stands for a state that cannot be relied on, and equals no other.
#[derive(Clone, Copy, Default)]
struct Stamp(Option<(i64, i64, u64)>);

impl Stamp {
    fn of(path: &Path) -> Self {
        let is_settled = |it: &fs::Metadata| {
            let changed = SystemTime::UNIX_EPOCH + Duration::from_secs(it.ctime().unsigned_abs());
            changed.elapsed().unwrap_or_else(|ahead| ahead.duration()) > SETTLING_TIME
        };
        Self(fs::metadata(path).ok().filter(is_settled).map(|it| (it.ctime(), it.ctime_nsec(), it.len())))
    }

    fn is_same(self, other: Self) -> bool {
        self.0.is_some() && self.0 == other.0
    }
}

/// What a folder held when it was last listed.
#[derive(Default)]
struct Listing {
    stamp: Stamp,
    folders: Vec<PathBuf>,
    files: Vec<PathBuf>,
    /// Paths that have to be resolved before they are visited.
    links: Vec<PathBuf>,
}

/// The files below some folders that may matter to templates, each by its real path.
///
/// [`Inventory::refresh`] tells what has changed on disk, without the help of an editor's file watcher. It lists a folder
/// again only if the folder's time has changed. Symbolic links are followed, and each real folder is visited once, so a
/// loop of links ends.
#[derive(Default)]
pub struct Inventory {
    roots: Vec<PathBuf>,
    endings: Vec<String>,
    listings: HashMap<PathBuf, Listing>,
    files: HashMap<PathBuf, Stamp>,
    /// Whether the last refresh stopped at [`MOST_ENTRIES`].
    pub is_cut_short: bool,
}

impl Inventory {
    /// An inventory that is empty until it is refreshed. The roots are real paths.
    pub fn new(roots: Vec<PathBuf>, own_endings: &[String]) -> Self {
        let endings = ENDINGS.into_iter().map(String::from).chain(own_endings.iter().cloned()).collect();
        Self { roots, endings, ..Self::default() }
    }

    /// The files that were created, changed or deleted since the last call, sorted. A file may be named needlessly.
    pub fn refresh(&mut self) -> Vec<PathBuf> {
        let (mut old_listings, mut old_files) = (std::mem::take(&mut self.listings), std::mem::take(&mut self.files));
        let mut changed = Vec::new();
        let mut waiting = VecDeque::from(self.roots.clone());
        while self.size() < MOST_ENTRIES
            && let Some(folder) = waiting.pop_front()
        {
            if self.listings.contains_key(&folder) {
                continue;
            }
            let stamp = Stamp::of(&folder);
            let kept = old_listings.remove(&folder).filter(|listing| listing.stamp.is_same(stamp));
            let listing = kept.unwrap_or_else(|| self.list(&folder, stamp));
            waiting.extend(listing.folders.iter().cloned());
            let mut linked_files = HashSet::new();
            for (link, target) in listing.links.iter().filter_map(|link| Some((link, link.canonicalize().ok()?))) {
                // A link to a folder above the project would bring in all the project's neighbours.
                if target.is_dir() && !self.roots.iter().any(|root| root.starts_with(&target)) {
                    waiting.push_back(target);
                } else if target.is_file() && self.is_wanted(link) {
                    linked_files.insert(target);
                }
            }
            for file in listing.files.iter().chain(&linked_files) {
                let stamp = Stamp::of(file);
                let is_first_visit = self.files.insert(file.clone(), stamp).is_none();
                if is_first_visit && !old_files.remove(file).is_some_and(|old| old.is_same(stamp)) {
                    changed.push(file.clone());
                }
            }
            self.listings.insert(folder, listing);
        }
        self.is_cut_short = !waiting.is_empty();
        changed.extend(old_files.into_keys());
        changed.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
        changed
    }

    fn list(&self, folder: &Path, stamp: Stamp) -> Listing {
        let mut listing = Listing { stamp, ..Listing::default() };
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let (Ok(kind), name) = (entry.file_type(), entry.file_name()) else { continue };
            if name.as_encoded_bytes().starts_with(b".") || PASSED_OVER.iter().any(|it| name == *it) {
                continue;
            }
            let path = entry.path();
            if kind.is_dir() {
                listing.folders.push(path);
            } else if kind.is_symlink() {
                listing.links.push(path);
            } else if kind.is_file() && self.is_wanted(&path) {
                listing.files.push(path);
            }
        }
        // Of Composer's packages, only Smarty and those that are named after it are of interest.
        if listing.folders.iter().any(|it| it.ends_with("composer")) && folder.join("autoload.php").exists() {
            let packages = listing.folders.iter().flat_map(fs::read_dir).flatten().flatten().map(|it| it.path());
            let is_about_smarty =
                |it: &PathBuf| it.iter().rev().take(2).any(|it| it.to_string_lossy().contains("smarty"));
            let packages = packages.filter(is_about_smarty).collect();
            // A new package changes only its vendor's folder, so this listing must not be kept.
            return Listing { links: packages, ..Listing::default() };
        }
        listing.folders.sort_unstable();
        listing
    }

    fn is_wanted(&self, file: &Path) -> bool {
        self.endings.iter().any(|ending| file.as_os_str().as_encoded_bytes().ends_with(ending.as_bytes()))
    }

    pub fn has_file(&self, file: &Path) -> bool {
        self.files.contains_key(file)
    }

    /// How many folders and files there are.
    pub fn size(&self) -> usize {
        self.listings.len() + self.files.len()
    }
}
