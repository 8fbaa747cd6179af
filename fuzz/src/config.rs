//! The two parsers of config files.

use std::collections::HashSet;

use smarty_compiler::config::{self, File, Options};
use smarty_compiler::{smarty2, source_line};

use crate::Switches;

/// A file is refused at a line that it has, or gives each section and variable once.
pub fn check(input: &[u8]) {
    let Some((mut switches, source)) = Switches::split(input) else { return };
    let options = Options { overwrite: switches.flag(), booleanize: switches.flag(), read_hidden: switches.flag() };
    check_file(&smarty2::parse_config(source, options, switches.flag()).0);
    match config::parse(source, options) {
        Ok(file) => check_file(&file),
        Err(error) => {
            // The parser ends the last line itself.
            let lines = 2 + source.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
            assert!((1..=lines).contains(&(error.line as usize)), "{error:?}");
            source_line(source, error.line);
        }
    }
}

fn check_file(file: &File) {
    assert!(has_distinct_names(&file.variables) && has_distinct_names(&file.sections), "{file:?}");
    assert!(file.sections.iter().all(|(_, variables)| has_distinct_names(variables)), "{file:?}");
}

fn has_distinct_names<T>(entries: &[(Vec<u8>, T)]) -> bool {
    HashSet::<_>::from_iter(entries.iter().map(|(name, _)| name)).len() == entries.len()
}

pub fn seeds() -> Vec<Vec<u8>> {
    let sources = [
        "# note\ntitle = Welcome\ncount = 12\nratio = 1.5\nflag = on\ncount = -3\n",
        "\u{feff}a = 'it\\'s' # note\r\nb = \"\\t\\x41\\101\\u{e9}\"\r[one]\rc = \"\"\"x\ny\"\"\"\n",
        "; note\n[.hidden]\na = 1\n[ two ]\n.b = No\nc =\n[two]\nc = a = b\n",
    ];
    sources.iter().flat_map(|source| [0, 15].map(|bits| Switches(bits).before(source.as_bytes()))).collect()
}
