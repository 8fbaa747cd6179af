//! The command line of `compare`.

use std::fs;
use std::num::NonZeroU32;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use lexopt::prelude::*;
use regex::Regex;
use ureq::http::header::{COOKIE, HOST};
use ureq::http::{HeaderMap, HeaderName, HeaderValue, Uri};

use super::server::Server;

pub const USAGE: &str = "\
Usage: smarty-native compare --off URL --on URL [OPTIONS] [PATH...]

Requests each path from two servers on this machine, and prints the differences and the median times.

      --off URL        The server without the extension, such as http://127.0.0.1:8080
      --on URL         The server with the extension
      --paths FILE     Read more paths, one a line; # starts a comment line
  -b, --cookie TEXT    Send NAME=VALUE to both servers (repeatable)
  -H, --header TEXT    Send 'Name: value' to both servers (repeatable)
      --mask REGEX     Ignore what this matches (repeatable)
  -n, --rounds NUMBER  How often to compare and time each page [default: 5]

Exits with 0 if every page is the same, 1 if any differs,
and otherwise 2 if a page fails on both servers, or on an error.";

const DEFAULT_ROUNDS: NonZeroU32 = NonZeroU32::new(5).unwrap();

pub struct Options {
    pub off: Server,
    pub on: Server,
    pub paths: Vec<String>,
    pub headers: HeaderMap,
    pub masks: Vec<Regex>,
    pub rounds: NonZeroU32,
}

impl Options {
    /// `None` if help was asked for.
    pub fn parse(mut arguments: lexopt::Parser) -> Result<Option<Self>> {
        let (mut off, mut on) = (None, None);
        let (mut paths, mut cookies, mut masks) = (Vec::new(), Vec::new(), Vec::new());
        let mut headers = HeaderMap::new();
        let mut rounds = DEFAULT_ROUNDS;

        while let Some(argument) = arguments.next()? {
            match argument {
                Long("off") => off = Some(Server::new(&arguments.value()?.string()?).context("--off")?),
                Long("on") => on = Some(Server::new(&arguments.value()?.string()?).context("--on")?),
                Long("paths") => paths.extend(read_paths(arguments.value()?.as_ref())?),
                Short('b') | Long("cookie") => cookies.push(arguments.value()?.string()?),
                Short('H') | Long("header") => {
                    let (name, value) = parse_header(&arguments.value()?.string()?).context("--header")?;
                    headers.append(name, value);
                }
                Long("mask") => masks.push(Regex::new(&arguments.value()?.string()?).context("--mask")?),
                Short('n') | Long("rounds") => {
                    rounds = arguments.value()?.string()?.parse().context("--rounds takes a number from 1")?;
                }
                Short('h') | Long("help") => return Ok(None),
                Value(path) => paths.push(path.string()?),
                other => return Err(other.unexpected().into()),
            }
        }

        let (off, on) = off.zip(on).with_context(|| format!("both --off and --on are required\n\n{USAGE}"))?;
        ensure!(!paths.is_empty(), "there are no pages to compare: give paths, or --paths FILE");
        for path in &paths {
            ensure!(path.starts_with('/'), "{path:?} is not a path: it must start with /");
            path.parse::<Uri>().with_context(|| format!("{path:?} is not a valid path"))?;
        }
        if !cookies.is_empty() {
            headers.append(COOKIE, cookies.join("; ").parse().context("--cookie")?);
        }
        // Applications build links from the host, so both must believe that they have the same one.
        headers.entry(HOST).or_insert(off.host().parse()?);
        Ok(Some(Self { off, on, paths, headers, masks, rounds }))
    }
}

fn read_paths(file: &Path) -> Result<Vec<String>> {
    let text = fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))?;
    Ok(text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')).map(Into::into).collect())
}

fn parse_header(line: &str) -> Result<(HeaderName, HeaderValue)> {
    let (name, value) = line.split_once(':').context("the form is 'Name: value'")?;
    Ok((name.parse()?, value.trim().parse()?))
}
