//! A page as it is without the extension, and the parts of it that vary from one request to the next.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices_deadline};

/// After this, a diff of two very different pages settles for being coarse.
const PATIENCE: Duration = Duration::from_secs(2);

/// A page as the server without the extension gives it, with a mark on each word that varies between that server's
/// answers, such as a token or a clock.
///
/// Answers from the server with the extension are compared with it. They have no say in what varies, or a fault that
/// comes and goes would mask itself.
pub struct ExpectedPage<'a> {
    text: &'a str,
    words: Vec<&'a str>,
    /// For each word, whether it varies.
    varies: Vec<bool>,
    /// The variations that were seen to change the number of words. Any other change of that number is a difference,
    /// even among words that vary.
    resizings: HashSet<Resizing>,
}

/// Where a change starts, and the numbers of words before and after it.
type Resizing = (usize, usize, usize);

impl<'a> ExpectedPage<'a> {
    pub fn new<'b>(text: &'a str, repeats: impl Iterator<Item = &'b str>) -> Self {
        let words = split_words(text);
        let mut varies = vec![false; words.len()];
        let mut resizings = HashSet::new();
        for repeat in repeats {
            for change in align(&words, &split_words(repeat)).iter().filter(|step| step.tag() != DiffTag::Equal) {
                varies[change.old_range()].fill(true);
                resizings.extend(resizing(change));
            }
        }
        Self { text, words, varies, resizings }
    }

    pub fn varying_words(&self) -> usize {
        self.varies.iter().filter(|&&varies| varies).count()
    }

    /// A unified diff of what differs, other than in the parts that vary anyway.
    pub fn difference(&self, other: &str) -> Option<String> {
        let words = split_words(other);
        let masked: String = align(&self.words, &words)
            .iter()
            .flat_map(|step| if self.is_usual(step) { &self.words[step.old_range()] } else { &words[step.new_range()] })
            .copied()
            .collect();
        (masked != self.text).then(|| super::diff::unified(self.text, &masked, PATIENCE))
    }

    fn is_usual(&self, change: &DiffOp) -> bool {
        self.varies[change.old_range()].iter().all(|&varies| varies)
            && resizing(change).is_none_or(|resizing| self.resizings.contains(&resizing))
    }
}

fn resizing(change: &DiffOp) -> Option<Resizing> {
    let (old, new) = (change.old_range(), change.new_range());
    (old.len() != new.len()).then_some((old.start, old.len(), new.len()))
}

pub fn align(old: &[&str], new: &[&str]) -> Vec<DiffOp> {
    capture_diff_slices_deadline(Algorithm::Myers, old, new, Some(Instant::now() + PATIENCE))
}

/// Splits into words and single separators. A time, a decimal number and a Base64 token are each one word.
pub fn split_words(text: &str) -> Vec<&str> {
    let is_separator = |c: char| c.is_ascii_whitespace() || "<>\"'=&?;,()".contains(c);
    let mut words = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let length = rest.find(is_separator).map_or(rest.len(), |position| position.max(1));
        let (word, after) = rest.split_at(length);
        words.push(word);
        rest = after;
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    fn differs(off: [&str; 2], on: &str) -> bool {
        ExpectedPage::new(off[0], off[1..].iter().copied()).difference(on).is_some()
    }

    #[test]
    fn a_varying_word_may_have_any_value() {
        assert!(!differs(["<p>at 9:59:59</p>", "<p>at 9:59:58</p>"], "<p>at 10:00:00</p>"));
    }

    #[test]
    fn the_rest_of_its_line_still_counts() {
        assert!(differs(["<p>at 1</p>", "<p>at 2</p>"], "<p>on 3</p>"));
    }

    #[test]
    fn a_varying_word_may_not_vanish_or_become_a_sentence() {
        let off = ["<i id='a1'>", "<i id='b2'>"];
        assert!(differs(off, "<i id=''>"));
        assert!(differs(off, "<i id='Warning: no token'>"));
    }

    #[test]
    fn words_that_come_and_go_are_masked() {
        assert!(!differs(["<p>news</p>", "<p>news (fresh)</p>"], "<p>news (fresh)</p>"));
    }

    #[test]
    fn white_space_counts() {
        assert!(differs(["a\n", "a\n"], "a"));
        assert!(differs(["a b", "a b"], "a  b"));
    }
}
