//! One record for each file template in the process: all that finding it has worked out from its name and the folders.
//!
//! A later request repeats the same system calls, and takes the rest from the record. If they go another way, the file
//! is looked for afresh.

use std::rc::Rc;

use zend::{Arr, Lasting, Obj, Result, Str, Value, fs, text};

use super::{Source, SourceKind, default_type, file, handler, names, paths};
use crate::dialect::dialect;
use crate::model::folders::FolderList;
use crate::model::memo::MemoKey;
use crate::model::{self, Smarty};

struct Record {
    /// The folders that were tried, in order, each with the path that was tried in it. The last had the file.
    /// An absolute name has one path, and no folder.
    tries: Box<[(Option<Text>, Text)]>,
    full_name: Text,
    resource: Text,
    name: Text,
    uid: Text,
    path: Text,
}

type Text = Lasting<Str>;

/// Looking for a file with the built-in resource, where the application has no say in it.
pub struct Search<'a> {
    smarty: &'a Smarty,
    name: &'a Str,
    kind: SourceKind,
    handler: Obj,
    folders: Arr,
    joined_folders: Value,
    variant: Value,
}

/// A file that is where its record says. It holds no object.
pub struct Found {
    record: Rc<Record>,
    /// The time of its last change.
    pub modified: i64,
    pub(super) kind: SourceKind,
}

impl Found {
    /// The name that it has been asked for by.
    pub fn full_name(&self) -> &Str {
        &self.record.full_name
    }

    pub fn path(&self) -> &Str {
        &self.record.path
    }

    pub(super) fn uid(&self) -> &Str {
        &self.record.uid
    }

    /// See [`Source::file_or_name`].
    pub(super) fn file_or_name(&self) -> &Str {
        if dialect().resources.has_paths { &self.record.path } else { &self.record.name }
    }

    /// Its handler is the built-in one, even if the application has registered another since.
    pub fn source(&self, smarty: &Smarty) -> Result<Source> {
        let (present, built_in) = (handler::find(smarty, text!("file"))?, file::class()?);
        self.source_with(smarty, if present.class() == built_in { present } else { built_in.instantiate()? })
    }

    fn source_with(&self, smarty: &Smarty, handler: Obj) -> Result<Source> {
        let (source, record) = (Source::new(smarty, handler, self.kind)?, &self.record);
        source.resource().replace(&*record.resource);
        source.kind().replace(text!("file"));
        source.name().replace(&*record.name);
        source.uid().replace(&*record.uid);
        source.filepath().replace(&*record.path);
        source.found_path().replace(&*record.path);
        source.exists().replace(true);
        source.timestamp().replace(self.modified);
        Ok(source)
    }
}

impl<'a> Search<'a> {
    #[inline(always)]
    pub fn new(smarty: &'a Smarty, name: &'a Str, kind: SourceKind) -> Result<Option<Self>> {
        let (stated_type, rest) = names::split_resource(name);
        let is_file = match stated_type {
            Some(stated) => stated == b"file",
            None => default_type(smarty, kind).look(|default| default.as_str().is_some_and(|it| it == "file")),
        };
        if !is_file
            || matches!(rest, [] | [b'.' | b'[' | b'0', ..] | [_, b':', ..])
            || !smarty.security_policy().is(&Value::NULL)
            || model::overrides(smarty, Smarty::class()?, text!("gettemplatedir"))
        {
            return Ok(None);
        }
        let handler = handler::find(smarty, text!("file"))?;
        if handler.class() != file::class()? {
            return Ok(None);
        }
        let (list, variant) = (FolderList::of(smarty, kind), (2 * dialect().index + kind as usize).into());
        let (folders, joined_folders) = (list.tidied()?, list.joined.get());
        Ok(Some(Self { smarty, name, kind, handler, folders, joined_folders, variant }))
    }

    #[inline(always)]
    fn with_key<T>(&self, work: impl FnOnce(MemoKey) -> T) -> T {
        work(MemoKey::new(text!("source"), &[self.name.as_value(), &self.joined_folders, &self.variant]))
    }

    /// The file, if it is where it was.
    #[inline(always)]
    pub fn repeat(&self) -> Result<Option<Found>> {
        let Some(record) = self.with_key(|key| key.get::<Record>()) else { return Ok(None) };
        let Some(modified) = self.check(&record)? else {
            self.with_key(|key| key.forget());
            return Ok(None);
        };
        Ok(Some(Found { record, modified, kind: self.kind }))
    }

    /// [`Found::source`], with the handler at hand.
    #[inline(always)]
    pub fn source(&self, found: &Found) -> Result<Source> {
        found.source_with(self.smarty, self.handler.clone())
    }

    /// The time of the file's last change, if the search goes as it did.
    #[inline(always)]
    fn check(&self, record: &Record) -> Result<Option<i64>> {
        let mut folders = self.folders.borrowed_values();
        for (position, (folder, path)) in record.tries.iter().enumerate() {
            let is_same = |was: &Str, is: &Value| is.as_str().is_some_and(|is| is.equals(was));
            if folder.as_ref().is_some_and(|was| !folders.next().is_some_and(|is| is_same(was, is))) {
                break;
            }
            if let Some(file) = fs::stat_file(path)? {
                return Ok((position + 1 == record.tries.len()).then_some(file.modified));
            }
        }
        Ok(None)
    }

    /// Keeps what the search has found, unless it depends on the working directory or the include path.
    #[cold]
    pub fn record(&self, source: &Source) -> Result<()> {
        let (resource, name) = (source.resource().to_str()?, source.name().to_str()?);
        let (uid, path) = (source.uid().to_str()?, source.found_path().to_str()?);
        let Some(tries) = self.tries(&name, &path) else { return Ok(()) };
        self.with_key(|key| {
            key.keep(|memo| Record {
                tries: tries
                    .iter()
                    .map(|(folder, path)| (folder.as_ref().map(|it| memo.text(it)), memo.text(path)))
                    .collect(),
                full_name: memo.text(self.name),
                resource: memo.text(&resource),
                name: memo.text(&name),
                uid: memo.text(&uid),
                path: memo.text(&path),
            })
        });
        Ok(())
    }

    fn tries(&self, name: &Str, found: &Str) -> Option<Vec<(Option<Str>, Str)>> {
        if name.starts_with(b"/") {
            return Some(vec![(None, found.clone())]);
        }
        let (name, mut tries) = (paths::with_slashes(name), Vec::new());
        for folder in self.folders.values() {
            let folder = folder.into_str().filter(|folder| folder.starts_with(b"/"))?;
            let path = Str::concat(&[&folder, &name]);
            let is_last = file::tidied(&path) == *found;
            tries.push((Some(folder), path));
            if is_last {
                return Some(tries);
            }
        }
        None
    }
}
