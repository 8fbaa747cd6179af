//! Replacing a file's content, wholly or not at all.
//!
//! The new content goes to a temporary file in the same folder, which gets the owner, the mode and the extended attributes of the
//! old file and is then renamed over it. So a full disk or a crash leaves the old file, and a web server never reads half of one.

use std::fs::{self, File, Metadata};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use xattr::FileExt;

/// `old` is what the file held when it was read. A symbolic link stays, and the file that it leads to is replaced.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> Result<()> {
    let path = path.canonicalize()?;
    let metadata = fs::metadata(&path)?;
    ensure!(metadata.is_file(), "it is not a regular file");
    ensure!(!metadata.permissions().readonly(), "it is read-only");
    // A rename would part the names, and writing in place would change a backup or another site that shares the file.
    ensure!(metadata.nlink() == 1, "it has {} hard links; apply the output of --diff as you see fit", metadata.nlink());
    // A rename asks only for the right to write to the folder.
    let original = File::options().write(true).open(&path).context("it cannot be opened for writing")?;

    let folder = path.parent().context("it has no folder")?;
    let mut temporary = tempfile::Builder::new()
        .prefix(".smarty-native-")
        .tempfile_in(folder)
        .context("cannot create a file beside it")?;
    temporary.as_file_mut().write_all(new).context("cannot write the new text")?;
    copy_metadata(&original, &metadata, temporary.as_file())?;
    temporary.as_file().sync_all().context("cannot write the new text")?;
    ensure!(fs::read(&path)? == old, "something else has changed it since it was read");
    temporary.persist(&path).map_err(|failure| failure.error).context("cannot replace it")?;
    Ok(())
}

fn copy_metadata(original: &File, metadata: &Metadata, copy: &File) -> Result<()> {
    let own = copy.metadata()?;
    if (own.uid(), own.gid()) != (metadata.uid(), metadata.gid()) {
        fchown(copy, Some(metadata.uid()), Some(metadata.gid())).context("its owner and group cannot be kept")?;
    }
    // Access control lists and security labels are among these. The copy may have inherited a list from its folder.
    let names = |file: &File| file.list_xattr().into_iter().flatten();
    for name in names(original).chain(names(copy)) {
        let outcome = match original.get_xattr(&name)? {
            value if value == copy.get_xattr(&name)? => Ok(()),
            Some(value) => copy.set_xattr(&name, &value),
            None => copy.remove_xattr(&name),
        };
        outcome.with_context(|| format!("its attribute {} cannot be kept", name.display()))?;
    }
    copy.set_permissions(metadata.permissions()).context("its mode cannot be kept")
}
