//! The property of `context`: with awkward values a page has the elements and attributes that it has with plain ones, and
//! each value reads back whole.

use anyhow::{Result, ensure};

use crate::case::Case;
use crate::places::{ENCLOSED, OPEN, TREACHEROUS};
use crate::worker::{Render, Workers};
use crate::{Trial, reading};

pub fn try_case(seed: u64, workers: &mut Workers) -> Result<Trial> {
    let case = Case::new(seed, 3 + (seed % 3) as u8, &[ENCLOSED, OPEN, TREACHEROUS].concat());
    let (plain, awkward) = (case.values(|hole| hole.plain.clone().into()), case.values(|hole| hole.awkward.clone()));
    let renders = [
        Render::new("context", plain.clone()),
        Render::new("context", awkward.clone()),
        Render { optimizes: false, ..Render::new("context", awkward.clone()) },
        Render::new("upstream", plain),
        // Upstream warns of an array.
        Render::new(
            "upstream",
            awkward.iter().map(|it| if it.is_object() { "Array".into() } else { it.clone() }).collect(),
        ),
    ];
    let [plain, page, unoptimized, upstream_plain, upstream_page] = workers.render(&case, true, renders)?;
    let outcome = reading::compare(&case, [&plain, &page]).and_then(|()| {
        ensure!(page == unoptimized, "without fast paths, the page is {unoptimized:?}");
        Ok(())
    });
    let holds_upstream = reading::compare(&case, [&upstream_plain, &upstream_page]).is_ok();
    Ok(Trial { seed, case, page, upstream_page, must_stop_all: true, outcome, holds_upstream })
}
