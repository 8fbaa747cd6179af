//! A file's changes as a patch. It keeps the bytes of the lines, so that `patch -p0` can apply it in any encoding.

use std::ops::Range;
use std::path::Path;

use similar::{Algorithm, ChangeTag, capture_diff_slices, group_diff_ops};

const CONTEXT_LINES: usize = 3;

pub fn unified(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    let [old, new] = [old, new].map(|text| Vec::from_iter(text.split_inclusive(|byte| *byte == b'\n')));
    let name = path.as_os_str().as_encoded_bytes();
    // A tab tells `patch` where a name with spaces ends.
    let end: &[u8] = if name.contains(&b' ') { b"\t\n" } else { b"\n" };
    let mut patch = [b"--- ", name, end, b"+++ ", name, end].concat();
    for hunk in group_diff_ops(capture_diff_slices(Algorithm::Patience, &old, &new), CONTEXT_LINES) {
        let (Some(first), Some(last)) = (hunk.first(), hunk.last()) else { continue };
        let old_lines = numbered(first.old_range().start..last.old_range().end);
        let new_lines = numbered(first.new_range().start..last.new_range().end);
        patch.extend(format!("@@ -{old_lines} +{new_lines} @@\n").bytes());
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            patch.push(match change.tag() {
                ChangeTag::Equal => b' ',
                ChangeTag::Delete => b'-',
                ChangeTag::Insert => b'+',
            });
            patch.extend_from_slice(change.value());
            if !change.value().ends_with(b"\n") {
                patch.extend_from_slice(b"\n\\ No newline at end of file\n");
            }
        }
    }
    patch
}

/// A hunk's first line and its count of lines. An empty hunk is placed after the line before it.
fn numbered(lines: Range<usize>) -> String {
    format!("{},{}", lines.start + usize::from(!lines.is_empty()), lines.len())
}

/// A template must not be able to send commands to the terminal.
pub fn for_terminal(patch: &[u8]) -> Vec<u8> {
    let text = String::from_utf8_lossy(patch).replace("\r\n", "\n");
    text.replace(|it: char| it.is_control() && it != '\n' && it != '\t', "\u{fffd}").into()
}
