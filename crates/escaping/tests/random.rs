//! What holds for any bytes in any context.

use fastrand::Rng;
use smarty_escaping::{Context, Request, TemplateSettings};

const PIECES: &str = r#"< > </ <!-- --> <![CDATA[ ]]> " ' ` \ \u \x3c \74 = / * ( ) [ ] { } ${ ; : , . + - % %2 %27 & &# &#39 &quot &lt;
    a b é 1 on onclick href src srcdoc style class type script svg title textarea iframe img form javascript: data: text/plain
    template innerHTML eval location return <script> </script> <a <b> <svg> <title> <style> onclick=" href=" srcdoc=""#;

fn text(rng: &mut Rng, most: usize) -> Vec<u8> {
    let pieces: Vec<_> = PIECES.split_whitespace().chain([" ", " ", " ", " ", "\n", "\r", "\0"]).collect();
    (0..rng.usize(..most)).flat_map(|_| pieces[rng.usize(..pieces.len())].bytes()).collect()
}

/// `ESCAPING_CASES` sets how many there are.
fn each_case(check: impl Fn(&Context, &[u8], &str)) {
    for seed in 0..std::env::var("ESCAPING_CASES").map_or(10_000, |count| count.parse().unwrap()) {
        let rng = &mut Rng::with_seed(seed);
        let start =
            ["", "<script>", "<a ", "<a onclick=\"", "<script>a.innerHTML='", "<iframe srcdoc='"][rng.usize(..6)];
        let (before, value, mut context) =
            ([start.as_bytes(), &text(rng, 6)].concat(), text(rng, 10), Context::default());
        context.advance(&before);
        // A template that has left half a reference in its code is at fault whatever it prints.
        if [b"_ ", b"a "].iter().any(|word| !context.inspect(*word, b">").active.is_empty()) {
            continue;
        }
        check(&context, &value, &format!("\"{}\" after \"{}\"", value.escape_ascii(), before.escape_ascii()));
    }
}

#[test]
fn reading_at_once_is_reading_byte_by_byte() {
    each_case(|context, value, case| {
        let (mut at_once, mut by_bytes, mut as_value) = (*context, *context, *context);
        at_once.advance(value);
        value.chunks(1).for_each(|byte| by_bytes.advance(byte));
        as_value.advance_value(value);
        assert!(at_once == by_bytes && context.inspect(value, b"").after == as_value, "{case}");
    });
}

#[test]
fn what_is_confined_stays_confined() {
    each_case(|context, value, case| {
        let confined = context.confine(value).map_or(value.into(), |(_, text)| text);
        assert_eq!(context.confine(&confined), None, "{case} gives \"{}\"", confined.escape_ascii());
    });
}

#[test]
fn what_is_disarmed_is_inert() {
    each_case(|context, value, case| {
        let disarmed = context.disarm(value, b">", &|_| false);
        let active = context.inspect(&disarmed, b">").active;
        assert!(active.is_empty(), "{case} gives \"{}\", with {active:?}", disarmed.escape_ascii());
    });
}

#[test]
fn a_value_that_was_sent_whole_is_known_to_come_from_the_request() {
    each_case(|context, value, case| {
        let mut request = Request::default();
        request.add(value);
        let active = context.inspect(value, b">").active;
        assert!(!request.sources(value, &active).contains(&false), "{case} has {active:?}");
        assert!(context.remedy(TemplateSettings::default()).starts_with('|'), "{case} has no remedy");
    });
}
