//! The properties of `guard`, in each dialect, with `escape_html` off and on:
//!
//! - Harmless values keep upstream's bytes, even if the request has sent them and the baseline lists their prints as inert.
//! - An awkward value stays in its attribute, string, comment or element, with no help from either.
//! - With the help of either, awkward values add nothing active anywhere.
//! - `report` changes no page, and fast paths change no result.

use anyhow::{Result, ensure};
use fastrand::Rng;
use serde_json::Value;

use crate::case::Case;
use crate::places::{ENCLOSED, OPEN};
use crate::worker::{Render, Workers};
use crate::{Trial, reading};

/// What `guard` has to go by, besides the page.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    None,
    Request,
    Baseline,
}

pub fn try_case(seed: u64, workers: &mut Workers) -> Result<Trial> {
    let mut rng = Rng::with_seed(!seed);
    let evidence = [Evidence::None, Evidence::Request, Evidence::Baseline][rng.usize(..3)];
    let (dialect, is_enclosed) = (2 + (seed % 4) as u8, rng.bool());
    let escape_html = dialect > 2 && rng.u8(..4) == 0;
    let case = Case::new(seed, dialect, &if is_enclosed { ENCLOSED.to_vec() } else { [ENCLOSED, OPEN].concat() });

    let (plain, harmless) = (case.values(|hole| hole.plain.clone().into()), case.values(|hole| hole.harmless.into()));
    let mut awkward = case.values(|hole| hole.awkward.as_str().map_or(hole.awkward.to_string(), Into::into).into());
    // Keeping one value in its place may let a second one run, which upstream's broken page had swallowed.
    let is_exposed = evidence == Evidence::None || evidence == Evidence::Request && escape_html;
    if is_exposed {
        let kept = rng.usize(..awkward.len());
        awkward = (0..awkward.len()).map(|at| if at == kept { &awkward[at] } else { &plain[at] }.clone()).collect();
    }
    let guarded = |values: &Vec<Value>| Render {
        is_sent: evidence == Evidence::Request,
        has_baseline: evidence == Evidence::Baseline,
        ..Render::new("guard", values.clone())
    };
    let renders = [
        Render { has_baseline: true, ..Render::new("report", plain) },
        Render::new("upstream", harmless.clone()),
        Render { is_sent: true, has_baseline: true, ..Render::new("guard", harmless) },
        Render::new("upstream", awkward.clone()),
        Render::new("report", awkward.clone()),
        guarded(&awkward),
        Render { optimizes: false, ..guarded(&awkward) },
    ];
    let [plain, harmless_upstream, harmless, upstream_page, reported, page, unoptimized] =
        workers.render(&case, escape_html, renders)?;

    let mut case = case;
    case.holes.iter_mut().zip(awkward).for_each(|(hole, value)| hole.awkward = value);
    let is_safe = |page: &str| -> Result<()> {
        if is_enclosed {
            reading::compare_guarded(&case, [&plain, page], !escape_html)?;
        }
        let (mut allowed, active) = (reading::active_parts(&plain), reading::active_parts(page));
        let is_new = |part: &&String| allowed.iter().position(|it| it == *part).map(|at| allowed.remove(at)).is_none();
        let added: Vec<_> = active.iter().filter(is_new).collect();
        ensure!(is_exposed || added.is_empty(), "the values have added {added:?}");
        Ok(())
    };
    let outcome = is_safe(&page).and_then(|()| {
        ensure!(harmless == harmless_upstream, "{harmless_upstream:?} has become {harmless:?}");
        ensure!(reported == upstream_page, "under report, the page is {reported:?}");
        ensure!(page == unoptimized, "without fast paths, the page is {unoptimized:?}");
        Ok(())
    });
    let holds_upstream = is_safe(&upstream_page).is_ok();
    Ok(Trial { seed, case, page, upstream_page, must_stop_all: !is_exposed, outcome, holds_upstream })
}
