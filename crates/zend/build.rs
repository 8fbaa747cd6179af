//! Compiles the C shim, against the headers of the PHP that the extension is built for.

use std::process::Command;
use std::{env, fs};

const SHIM: &str = "shim";

fn main() {
    println!("cargo::rerun-if-changed={SHIM}");
    println!("cargo::rerun-if-env-changed=PHP_CONFIG");
    let php_config = env::var("PHP_CONFIG").unwrap_or_else(|_| "php-config".into());
    let includes = Command::new(&php_config).arg("--includes").output().unwrap_or_else(|error| {
        panic!("cannot run {php_config} ({error}): install PHP's development package, php-dev")
    });

    let version = Command::new(&php_config).arg("--vernum").output().map(|output| output.stdout).unwrap_or_default();
    let version: u32 = String::from_utf8_lossy(&version).trim().parse().unwrap_or_default();
    for (feature, since) in [("property_hooks", 80400), ("further_class_flags", 80600)] {
        println!("cargo::rustc-check-cfg=cfg({feature})");
        if version >= since {
            println!("cargo::rustc-cfg={feature}");
        }
    }

    let mut build = cc::Build::new();
    for directory in String::from_utf8_lossy(&includes.stdout).split_whitespace() {
        build.flag("-isystem").flag(directory.trim_start_matches("-I"));
    }
    let files = fs::read_dir(SHIM).expect("the shim is in the crate").flatten().map(|entry| entry.path());
    let mut sources: Vec<_> = files.filter(|path| path.extension().is_some_and(|it| it == "c")).collect();
    sources.sort();
    build.files(sources).define("_GNU_SOURCE", None).flag("-fvisibility=hidden").opt_level(2).compile("shim");
}
