//! Reading the files in a `.phar`. PHP's manual describes the format, under "Phar file format".

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use memchr::memmem;
use smarty_releases::{Files, Layout};

/// The bits of a file's flags that say how it is compressed.
const DEFLATED: u32 = 0x1000;
const BZIPPED: u32 = 0x2000;

/// No file of Smarty's comes near this size.
const LARGEST_FILE: usize = 4 << 20;

pub struct Archive<'a> {
    /// The flags and the stored bytes, by path.
    files: BTreeMap<String, (u32, &'a [u8])>,
}

fn take<'a>(rest: &mut &'a [u8], length: usize) -> Option<&'a [u8]> {
    rest.split_off(..length)
}

fn take_number(rest: &mut &[u8]) -> Option<u32> {
    Some(u32::from_le_bytes(take(rest, 4)?.try_into().ok()?))
}

/// Bytes that follow their length.
fn take_counted<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = take_number(rest)?;
    take(rest, length as usize)
}

impl<'a> Archive<'a> {
    /// `None` for a damaged archive, and for one that is based on tar or zip.
    pub fn parse(content: &'a [u8]) -> Option<Self> {
        const END_OF_STUB: &[u8] = b"__HALT_COMPILER();";
        let rest = &content[memmem::find(content, END_OF_STUB)? + END_OF_STUB.len()..];
        let endings: [&[u8]; 4] = [b" ?>\r\n", b" ?>\n", b" ?>", b""];
        let mut data = endings.iter().find_map(|ending| rest.strip_prefix(*ending))?;
        let manifest = &mut take_counted(&mut data)?;
        let count = take_number(manifest)?;
        let (_version_and_flags, _alias, _metadata) =
            (take(manifest, 6)?, take_counted(manifest)?, take_counted(manifest)?);
        let mut files = BTreeMap::new();
        for _ in 0..count {
            let (path, _size_and_time, stored_size) =
                (take_counted(manifest)?, take(manifest, 8)?, take_number(manifest)?);
            let (_checksum, flags, _metadata) =
                (take_number(manifest)?, take_number(manifest)?, take_counted(manifest)?);
            files.insert(String::from_utf8_lossy(path).into(), (flags, take(&mut data, stored_size as usize)?));
        }
        Some(Self { files })
    }

    /// The folders that have a file with the name of Smarty's main file, each with the layout that it would have.
    pub fn candidates(&self) -> impl Iterator<Item = (Layout, Folder<'_>)> {
        self.files.keys().flat_map(move |path| {
            Layout::ALL.into_iter().filter_map(move |layout| {
                let folder = path.strip_suffix(layout.main_file()).filter(|it| it.is_empty() || it.ends_with('/'))?;
                Some((layout, Folder { archive: self, path: folder }))
            })
        })
    }
}

/// A folder within an archive.
pub struct Folder<'a> {
    archive: &'a Archive<'a>,
    pub path: &'a str,
}

impl Files for Folder<'_> {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let path = match path.strip_prefix("../") {
            Some(path) => format!("{}{path}", self.path.trim_end_matches('/').trim_end_matches(|it| it != '/')),
            None => format!("{}{path}", self.path),
        };
        match *self.archive.files.get(&path).ok_or(io::ErrorKind::NotFound)? {
            (flags, _) if flags & BZIPPED != 0 => Err(io::ErrorKind::Unsupported.into()),
            (flags, stored) if flags & DEFLATED == 0 => Ok(stored.into()),
            (_, stored) => miniz_oxide::inflate::decompress_to_vec_with_limit(stored, LARGEST_FILE)
                .map_err(|_| io::ErrorKind::InvalidData.into()),
        }
    }

    fn list(&mut self, folder: &str) -> io::Result<Vec<String>> {
        let folder = format!("{}{folder}", self.path);
        let names = self.archive.files.keys().filter_map(|path| path.strip_prefix(&folder)?.split('/').next());
        Ok(BTreeSet::from_iter(names.filter(|name| !name.is_empty())).into_iter().map(Into::into).collect())
    }
}

/// Whether an archive that is based on tar or zip lists Smarty's main file. A mention within a file's content is no entry.
pub fn lists_main_file(content: &[u8]) -> bool {
    let is_main = |name: &[u8]| name.ends_with(b"Smarty.class.php") || name.ends_with(b"src/Smarty.php");
    let in_tar = |block: &[u8]| {
        block[257..].starts_with(b"ustar") && block[..100].split(|it| *it == 0).next().is_some_and(is_main)
    };
    let in_zip = |at: usize| {
        let length = u16::from_le_bytes(content.get(at + 28..at + 30)?.try_into().ok()?);
        content.get(at + 46..at + 46 + usize::from(length))
    };
    content.chunks_exact(512).any(in_tar) || memmem::find_iter(content, b"PK\x01\x02").filter_map(in_zip).any(is_main)
}
