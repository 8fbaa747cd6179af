//! The sources that a cached page was made from.

use serde::{Deserialize, Serialize};

use super::handler::{self, Handler};
use super::{Builtin, Kind, describe, file};
use crate::dialect::dialect;
use crate::model::{Smarty, Source};
use crate::zend::{Result, Str, fs};

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dependency {
    /// The resource type.
    pub kind: Vec<u8>,
    /// The name within the resource; for a file, its path where the dialect goes by paths.
    pub name: Vec<u8>,
    pub modified: i64,
    pub is_config: bool,
}

impl Dependency {
    /// `None` for a source that cannot change.
    pub fn of(source: &Source) -> Result<Option<Self>> {
        if !source.checks_timestamps()? {
            return Ok(None);
        }
        let kind = source.kind().to_str()?.to_vec();
        let name = if goes_by_path(&kind) { source.filepath() } else { source.name() }.to_str()?.to_vec();
        Ok(Some(Self { kind, name, modified: source.modified()?, is_config: source.is_config().is_true() }))
    }

    /// Whether the source still exists and is no newer.
    pub fn is_current(&self, smarty: &Smarty) -> Result<bool> {
        Ok(self.modified_now(smarty)?.is_some_and(|modified| modified <= self.modified))
    }

    fn modified_now(&self, smarty: &Smarty) -> Result<Option<i64>> {
        let (name, kind) = (Str::new(&self.name), Kind::of(self.is_config));
        if goes_by_path(&self.kind) {
            return Ok(fs::stat_file(&name)?.map(|file| file.modified));
        }
        let handler = Handler::new(handler::find(smarty, &Str::new(&self.kind))?);
        if handler.builtin == Some(Builtin::File) {
            return Ok(file::search(smarty, &name, kind, None)?.map(|(_, file)| file.modified));
        }
        let source = describe(smarty, &Str::concat(&[&self.kind, b":", &name]), kind)?;
        handler.populate(&source, None)?;
        source.exists().is_true().then(|| source.modified()).transpose()
    }
}

fn goes_by_path(kind: &[u8]) -> bool {
    dialect().resources.has_paths && matches!(kind, b"file" | b"php")
}
