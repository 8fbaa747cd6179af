//! Which file a template means by a name, and by which name it can reach a file.
//!
//! Applications choose their template folders at run time, by theme, module or language. So unless `smarty-native.toml`
//! lists the folders, a name stands for the files whose paths end in it, and the nearest of those is taken.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::{Index, Link, LinkKind, Template};
use crate::lsp::uri::real_path;

/// Where a config file is looked for, below each folder above the template, if no listed file has its name.
const CONFIG_FOLDERS: [&str; 3] = ["", "configs", "config"];

/// Whether a folder is called as template folders usually are.
pub fn has_usual_name(folder: &Path) -> bool {
    ["templates", "template", "tpl", "tpls", "views"].iter().any(|name| folder.ends_with(name))
}

/// How many leading parts two paths share.
pub fn closeness(a: &Path, b: &Path) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

impl Link {
    fn is_relative(&self) -> bool {
        self.name.starts_with("./") || self.name.starts_with("../")
    }
}

impl Index {
    /// The files that a link may lead to, the likeliest first. There are several only if nothing speaks for one of them.
    pub fn resolve(&self, from: &Template, link: &Link) -> Vec<PathBuf> {
        let find = |folder: &Path| {
            let file = folder.join(&link.name);
            // Resolving a path takes many system calls.
            let may_exist = file.is_file() || self.buffers.keys().any(|open| open.file_name() == file.file_name());
            let file = may_exist.then(|| real_path(&file))?;
            let exists = self.buffers.contains_key(&file) || file.is_file();
            (exists && !(link.is_to_another && file == from.path)).then_some(file)
        };
        if (link.is_relative() || link.name.starts_with('/'))
            && let Some(file) = from.path.parent().and_then(find)
        {
            return vec![file];
        }
        if let Some(folders) = self.stated_folders(link.kind).filter(|_| !link.is_partial) {
            // Smarty takes the first. But the folders may be those of different modules, of which it is given one at a time.
            let own = folders.iter().filter(|folder| from.path.starts_with(folder)).find_map(|it| find(it));
            let mut files = Vec::from_iter(folders.iter().find_map(|it| find(it)).into_iter().chain(own));
            files.dedup();
            return files;
        }
        let rank = |(folder, file): &(&Path, &Path)| {
            let is_known = self.folders().contains(*folder);
            let depth = if from.path.starts_with(folder) { folder.iter().count() } else { 0 };
            (is_known && depth > 0, depth, closeness(file, &from.path), is_known)
        };
        let ranked = Vec::from_iter(self.fitting_files(from, link).into_iter().map(|found| (rank(&found), found.1)));
        if let Some(best) = ranked.iter().map(|(rank, _)| *rank).max() {
            // Outside of the template's own folders, the nearest file may be another theme's. So the uppermost one counts too.
            let depth = |file: &Path| file.iter().count();
            let is_elsewhere = best.1 == 0 && !link.is_partial;
            let uppermost = ranked.iter().min_by_key(|(rank, file)| (depth(file), *rank != best));
            let uppermost = uppermost.filter(|(rank, _)| is_elsewhere && *rank != best);
            let nearest = ranked.iter().filter(|(rank, _)| *rank == best);
            return uppermost.into_iter().chain(nearest).map(|(_, file)| file.into()).collect();
        }
        // The file may have an unusual ending, or be reached through a symbolic link.
        let below = if link.kind == LinkKind::Config { &CONFIG_FOLDERS[..] } else { &[""] };
        let above = from.path.ancestors().skip(1).take_while(|folder| folder.starts_with(&self.project.root));
        let mut folders = above.flat_map(|folder| below.iter().map(|name| folder.join(name)));
        Vec::from_iter(folders.find_map(|folder| find(&folder)))
    }

    fn stated_folders(&self, kind: LinkKind) -> Option<&[PathBuf]> {
        let manifest = &self.project.manifest;
        if kind == LinkKind::Config { manifest.config_folders.as_deref() } else { manifest.template_folders.as_deref() }
    }

    /// The files whose paths end in a link's name, each after the folder that the name would be relative to. If some of those
    /// folders hold the linking template, the others are left out.
    fn fitting_files<'a>(&'a self, from: &'a Template, link: &Link) -> Vec<(&'a Path, &'a Path)> {
        let name = Path::new(link.name.trim_start_matches(['.', '/']));
        let Some(files) = name.file_name().and_then(|last| self.files_by_name.get(last)) else { return Vec::new() };
        let with_folder = |file: &'a PathBuf| {
            let is_allowed = !(link.is_to_another && *file == from.path);
            Some((file.ancestors().nth(name.iter().count()).filter(|_| is_allowed)?, file.as_path()))
        };
        let near = from.path.ancestors().skip(1).filter_map(|folder| files.get(&folder.join(name)));
        let near = Vec::from_iter(near.filter_map(with_folder));
        if near.is_empty() {
            files.iter().filter(|file| file.ends_with(name)).filter_map(with_folder).collect()
        } else {
            near
        }
    }

    /// The template folders. Unless they are stated, they are those that have a usual name, those that the PHP code
    /// names, and those without which some link would lead nowhere.
    pub fn folders(&self) -> &BTreeSet<PathBuf> {
        self.folders.get_or_init(|| {
            if let Some(stated) = self.stated_folders(LinkKind::Include) {
                return stated.iter().cloned().collect();
            }
            let mut above = BTreeSet::new();
            for path in self.templates.keys() {
                for folder in path.ancestors().skip(1).take_while(|folder| folder.starts_with(&self.project.root)) {
                    if !above.insert(folder) {
                        break;
                    }
                }
            }

            above.retain(|folder| has_usual_name(folder) || self.project.names_template_folder(folder));
            // Of `views` and `views/templates`, only the folder counts that is nearest to some template.
            let mut folders = BTreeSet::from_iter(
                self.templates.keys().filter_map(|path| path.ancestors().find(|it| above.contains(it))),
            );
            for template in self.templates() {
                let is_telling =
                    |link: &&Link| link.kind != LinkKind::Config && !link.is_partial && !link.is_relative();
                for link in template.links.iter().filter(is_telling) {
                    if let [(folder, _)] = self.fitting_files(template, link)[..] {
                        folders.insert(folder);
                    }
                }
            }
            folders.into_iter().map(Path::to_owned).collect()
        })
    }

    /// Each other template with the name that `from` would use for it, and whether both lie in one template folder.
    pub fn template_names<'a>(&'a self, from: &Template) -> Vec<(&'a Path, &'a Path, bool)> {
        let folders_of = |path: &'a Path| path.ancestors().skip(1).filter(|folder| self.folders().contains(*folder));
        // Templates that lie in no known folder are named from the folder that holds all of them.
        let paths = || self.templates.keys().map(PathBuf::as_path).filter(|path| path.is_absolute());
        let strays = paths().filter(|path| folders_of(path).next().is_none()).filter_map(Path::parent);
        let common =
            strays.reduce(|common, folder| common.ancestors().find(|it| folder.starts_with(it)).unwrap_or(common));
        let named = paths().filter(|path| *path != from.path).filter_map(|path| {
            let shared = folders_of(path).find(|folder| from.path.starts_with(folder));
            let name = path.strip_prefix(shared.or_else(|| folders_of(path).next()).or(common)?).ok()?;
            Some((path, name, shared.is_some()))
        });
        named.collect()
    }

    /// The config files of the project, each with its name in a `{config_load}`.
    pub fn config_names(&self) -> Vec<(&Path, &Path)> {
        let is_config = |file: &&PathBuf| file.extension().is_some_and(|ending| ending == "conf" || ending == "cfg");
        let stated = self.stated_folders(LinkKind::Config);
        let is_folder = |folder: &&Path| match stated {
            Some(stated) => stated.iter().any(|it| it == folder),
            None => {
                CONFIG_FOLDERS[1..].iter().any(|name| folder.ends_with(name)) && folder.starts_with(&self.project.root)
            }
        };
        let named = self.files_by_name.values().flatten().filter(is_config).filter_map(|file| {
            let folder = file.ancestors().find(is_folder).or(file.parent().filter(|_| stated.is_none()))?;
            Some((file.as_path(), file.strip_prefix(folder).ok()?))
        });
        Vec::from_iter(BTreeSet::from_iter(named))
    }
}
