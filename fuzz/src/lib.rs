//! What must hold for any input to the parsers and loaders. Each target is a module with a `check`, which panics if a
//! property fails, and the `seeds` to start from. `docs/testing.md` says how to run them.

mod application;
pub mod bytecode;
pub mod cache;
pub mod config;
pub mod syntax;
pub mod template;

/// Makes a program of a check: a fuzzer under `cargo fuzz`, and otherwise one that checks the files it is given.
#[macro_export]
macro_rules! target {
    ($check:path) => {
        #[cfg(fuzzing)]
        libfuzzer_sys::fuzz_target!(|input: &[u8]| $check(input));

        #[cfg(not(fuzzing))]
        fn main() -> std::io::Result<()> {
            std::env::args_os().skip(1).try_for_each(|file| std::fs::read(file).map(|input| $check(&input)))
        }
    };
}

/// Settings taken from an input's first bytes, so that the fuzzer varies them too.
#[derive(Clone, Copy)]
struct Switches(u16);

impl Switches {
    fn split(input: &[u8]) -> Option<(Self, &[u8])> {
        input.split_first_chunk().map(|(bits, rest)| (Self(u16::from_le_bytes(*bits)), rest))
    }

    fn before(self, text: &[u8]) -> Vec<u8> {
        [&self.0.to_le_bytes(), text].concat()
    }

    fn flag(&mut self) -> bool {
        self.choose([false, true])
    }

    fn choose<T: Copy, const COUNT: usize>(&mut self, choices: [T; COUNT]) -> T {
        let chosen = choices[usize::from(self.0) % COUNT];
        self.0 /= COUNT as u16;
        chosen
    }
}
