//! The sources that a cached page was made from.

use smarty_compiler::files::page::Dependency;
use zend::{Result, Str, fs};

use super::handler::{self, Handler};
use super::{Builtin, SourceKind, describe, file};
use crate::dialect::dialect;
use crate::model::Smarty;
use crate::resource::Source;

/// `None` for a source that cannot change.
pub fn dependency_on(source: &Source) -> Result<Option<Dependency>> {
    if !source.checks_timestamps()? {
        return Ok(None);
    }
    let kind = source.kind().to_str()?.to_vec();
    let name = if goes_by_path(&kind) { source.filepath() } else { source.name() }.to_str()?.to_vec();
    Ok(Some(Dependency { kind, name, modified: source.modified()?, is_config: source.is_config().is_true() }))
}

/// Whether the source still exists and is no newer.
pub fn is_current(dependency: &Dependency, smarty: &Smarty) -> Result<bool> {
    Ok(modified_now(dependency, smarty)?.is_some_and(|modified| modified <= dependency.modified))
}

fn modified_now(dependency: &Dependency, smarty: &Smarty) -> Result<Option<i64>> {
    let (name, kind) = (Str::new(&dependency.name), SourceKind::of(dependency.is_config));
    if goes_by_path(&dependency.kind) {
        return Ok(fs::stat_file(&name)?.map(|file| file.modified));
    }
    let handler = Handler::new(handler::find(smarty, &Str::new(&dependency.kind))?);
    if handler.builtin == Some(Builtin::File) {
        return Ok(file::search(smarty, &name, kind, None)?.map(|(_, file)| file.modified));
    }
    let source = describe(smarty, &Str::concat(&[&dependency.kind, b":", &name]), kind)?;
    handler.populate(&source, None)?;
    source.exists().is_true().then(|| source.modified()).transpose()
}

fn goes_by_path(kind: &[u8]) -> bool {
    dialect().resources.has_paths && matches!(kind, b"file" | b"php")
}
