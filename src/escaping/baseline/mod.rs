//! `smarty_native.escaping_baseline`: what one render asks of that file, and what it adds.

mod file;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use smarty_escaping::baseline::{self, Verdict};
use xxhash_rust::xxh3::xxh3_64;
use zend::{Result, Str, fs};

use super::{Mode, Print, Tracker};
use crate::settings;

/// The baseline, as one render has found it.
pub struct Baseline {
    /// Without links.
    file: PathBuf,
    /// Where the setting says the file is. Templates are named from here.
    folder: PathBuf,
    /// Changes whenever the file is read anew.
    pub edition: u32,
    /// What this render has seen that the file does not say yet.
    learnt: RefCell<BTreeMap<baseline::Print, Verdict>>,
    /// The file of the latest print, and its name in the baseline.
    latest_template: RefCell<Option<(Str, Vec<u8>)>>,
}

fn path_of(bytes: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(bytes))
}

impl Baseline {
    /// `None` if none is set, or if it cannot be used. PHP resolves the paths, so `open_basedir` applies.
    fn open(may_be_missing: bool) -> Result<Option<Self>> {
        let setting = settings::ESCAPING_BASELINE.text();
        if setting.is_empty() {
            return Ok(None);
        }
        let given = path_of(&setting);
        let folder = given.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let Some((folder, name)) = fs::real_path(&Str::new(folder.as_os_str().as_bytes()))?.zip(given.file_name())
        else {
            file::complain(given, "is in a folder that does not exist, or that open_basedir does not allow");
            return Ok(None);
        };
        let folder = path_of(&folder).to_owned();
        let file = fs::real_path(&setting)?.map_or_else(|| folder.join(name), |file| path_of(&file).into());
        let Some(edition) = file::load(&file, may_be_missing) else { return Ok(None) };
        Ok(Some(Self { file, folder, edition, learnt: RefCell::default(), latest_template: RefCell::default() }))
    }

    fn name_of(&self, print: &Print) -> Result<baseline::Print> {
        let file = print.file.clone();
        let known = self.latest_template.take().filter(|(known, _)| *known == file);
        let name = known.map_or_else(|| self.template_name(&file), |(_, name)| Ok(name))?;
        let named = baseline::Print::new(&name, &print.tag.source);
        self.latest_template.replace(Some((file, name)));
        Ok(named)
    }

    fn template_name(&self, file: &Str) -> Result<Vec<u8>> {
        // The name of such a template is its source, which an application may have put together from users' text.
        if let Some(kind) = ["string:", "eval:"].into_iter().find(|kind| file.starts_with(kind.as_bytes())) {
            return Ok(format!("{kind}{:016x}", xxh3_64(file)).into());
        }
        let Some(real) = fs::real_path(file)? else { return Ok(file.to_vec()) };
        Ok(baseline::template_name(path_of(&real), &self.folder).as_os_str().as_bytes().into())
    }

    /// At the end of the render.
    pub fn save(&self) {
        let learnt = self.learnt.take();
        if !learnt.is_empty() {
            file::append(&self.file, learnt);
        }
    }
}

impl Tracker {
    /// `guard` needs the file only once a value is active, which spares most requests a system call.
    pub(super) fn baseline(&self) -> Result<Option<&Baseline>> {
        if self.baseline.get().is_none() {
            let opened = Baseline::open(self.mode == Mode::Report)?;
            self.baseline.get_or_init(|| opened.map(Box::new));
        }
        Ok(self.baseline.get().and_then(Option::as_deref))
    }

    pub(super) fn verdict(&self, print: &Print) -> Result<Option<Verdict>> {
        let Some(baseline) = self.baseline()? else { return Ok(None) };
        Ok(file::verdict(&baseline.file, &baseline.name_of(print)?))
    }

    /// Under `report`, notes what a print's value has been.
    #[inline]
    pub(super) fn learn(&self, print: &Print, seen: Verdict) -> Result<()> {
        if !self.is_learning() || print.tag.source.is_empty() {
            return Ok(());
        }
        let Some(baseline) = self.baseline()? else { return Ok(()) };
        let name = baseline.name_of(print)?;
        if file::verdict(&baseline.file, &name) < Some(seen) {
            let mut learnt = baseline.learnt.borrow_mut();
            let verdict = learnt.entry(name).or_insert(seen);
            *verdict = seen.max(*verdict);
        }
        Ok(())
    }
}
