//! The fuzz targets' properties, on the same mutations of their seeds in every run.

use std::panic::catch_unwind;

use fastrand::Rng;
use smarty_fuzz::{bytecode, cache, config, syntax, template};

fn mutate(input: &mut Vec<u8>, seeds: &[Vec<u8>], random: &mut Rng) {
    let mut range = |length: usize| {
        let start = random.usize(..=length);
        start..length.min(start + random.usize(..12))
    };
    let (here, other) = (range(input.len()), &seeds[range(seeds.len() - 1).start]);
    let there = range(other.len());
    match random.u8(..4) {
        0 => drop(input.drain(here)),
        1 => drop(input.splice(here, other[there].iter().copied())),
        2 => drop(input.splice(here.start..here.start, other[there].iter().copied())),
        _ => input[here].iter_mut().take(1).for_each(|byte| *byte = random.u8(..)),
    }
}

fn holds(check: fn(&[u8]), seeds: &[Vec<u8>], rounds: u64) {
    seeds.iter().for_each(|seed| check(seed));
    for round in 0..rounds {
        let mut random = Rng::with_seed(round);
        let mut input = seeds[random.usize(..seeds.len())].clone();
        for _ in 0..random.usize(1..4) {
            mutate(&mut input, seeds, &mut random);
        }
        assert!(catch_unwind(|| check(&input)).is_ok(), "round {round}: {}", input.escape_ascii());
    }
}

#[test]
fn syntax_trees() {
    holds(syntax::check, &syntax::seeds(), 10_000);
}

#[test]
fn templates() {
    holds(template::check, &template::seeds(), 20_000);
}

#[test]
fn config_files() {
    holds(config::check, &config::seeds(), 10_000);
}

#[test]
fn programs() {
    holds(bytecode::check, &bytecode::seeds(), 20_000);
}

#[test]
fn cached_pages() {
    holds(cache::check, &cache::seeds(), 2_000);
}

/// Otherwise the loaders would be tried on next to nothing.
#[test]
fn most_seeds_compile() {
    assert!(template::programs().len() * 2 > template::seeds().len());
}
