//! The compiler's `_tag_stack`, in which plugins look for the tags that they stand in.
//!
//! The compiler object keeps only the pairs that plugins have opened. While a plugin runs, those of the language itself
//! are put in between them.

use zend::{Arr, Result, Value};

use super::compiler_object::CompilerObject;

/// The tags that `{break}` can leave.
const LOOPS: [&[u8]; 4] = [b"for", b"foreach", b"section", b"while"];

/// The pairs of tags that are open at the current tag: the language's own, and where those of plugins stand among them.
#[derive(Default)]
pub struct TagStack {
    /// The names of the language's own pairs that are open, from the outermost.
    pub own: Vec<Vec<u8>>,
    /// For each pair that a plugin has opened, how many of the language's own were open then.
    depths: Vec<usize>,
    /// The entries that the running plugin has been shown, each with its rank. An odd rank marks an entry of the language's own.
    shown: Vec<(usize, Value)>,
}

impl TagStack {
    /// Puts the whole stack in the compiler object, before a plugin runs.
    pub fn show(&mut self, compiler: &CompilerObject) {
        let theirs = compiler.open_tags().array();
        self.depths.resize(theirs.len(), self.own.len());
        let own_entry = |name: &Vec<u8>| Value::from(Arr::from_iter([name.as_slice().into(), Value::from(Arr::new())]));
        let own = self.own.iter().enumerate().map(|(position, name)| (2 * position + 1, own_entry(name)));
        let mut all: Vec<_> = self.depths.iter().map(|depth| 2 * depth).zip(theirs.values()).chain(own).collect();
        all.sort_by_key(|(rank, _)| *rank);
        compiler.open_tags().set(all.iter().map(|(_, entry)| entry.clone()).collect::<Arr>());
        compiler.loop_nesting().set(self.own.iter().filter(|name| LOOPS.contains(&name.as_slice())).count());
        self.shown = all;
    }

    /// Takes the language's own pairs out again, after the plugin has run. A plugin cannot close one of those.
    pub fn take_back(&mut self, compiler: &CompilerObject) -> Result<()> {
        let (mut after, mut kept) = (compiler.open_tags().array().values().collect::<Vec<_>>().into_iter(), Vec::new());
        self.depths.clear();
        for (rank, entry) in &std::mem::take(&mut self.shown) {
            match after.next() {
                Some(found) if rank % 2 == 0 => kept.push((rank / 2, found)),
                Some(found) if found.is_identical(entry) => {}
                _ if rank % 2 == 0 => {}
                _ => {
                    let name = String::from_utf8_lossy(&self.own[rank / 2]);
                    let reason = format!(
                        "a plugin closes or changes a {{{name}}} of the template's, which smarty_native does not offer."
                    );
                    return Err(compiler.refuse_unsupported(&reason)?);
                }
            }
        }
        kept.extend(after.map(|entry| (self.own.len(), entry)));
        self.depths.extend(kept.iter().map(|(depth, _)| depth));
        compiler.open_tags().set(kept.into_iter().map(|(_, entry)| entry).collect::<Arr>());
        Ok(())
    }
}
