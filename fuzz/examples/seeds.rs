//! Writes each target's seeds to `fuzz/corpus`, where `cargo fuzz run` looks for them.

use std::path::Path;
use std::{fs, io};

use smarty_fuzz::{bytecode, cache, config, syntax, template};

fn main() -> io::Result<()> {
    let all = [
        ("syntax", syntax::seeds()),
        ("template", template::seeds()),
        ("config", config::seeds()),
        ("bytecode", bytecode::seeds()),
        ("cache", cache::seeds()),
    ];
    for (target, seeds) in all {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
        fs::create_dir_all(&folder)?;
        for (index, seed) in seeds.iter().enumerate() {
            fs::write(folder.join(format!("seed-{index}")), seed)?;
        }
    }
    Ok(())
}
