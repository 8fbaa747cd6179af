//! What becomes of a value that has upstream's bytes. `guard` and `context` may change it, and `report` only logs.

use memchr::memmem;
use rustc_hash::FxHashSet;
use smarty_compiler::bytecode::PrintKind;
use smarty_escaping::baseline::Verdict;
use smarty_escaping::{Active, Breakout, Context, Inspection};
use zend::{Result, Str};

use super::findings::{self, Outcome, Problem};
use super::{Mode, Print, Tracker, cached_pages, charsets, rendered};

/// What to print, and the context after it.
enum Decision {
    Unchanged(Context),
    Changed(Vec<u8>),
}

impl Tracker {
    /// Prints a value that the template has finished with.
    pub fn print(&self, text: &Str, print: &Print) -> Result<()> {
        if print.tag.kind == PrintKind::Operand {
            self.note_unchecked();
        }
        if print.tag.kind == PrintKind::Operand || print.is_own_text(text) {
            self.write(text);
            return Ok(());
        }
        if text.is_empty() || self.write_if_inert(text, print)? {
            return Ok(());
        }
        let Some(separator) = self.own_separator(print) else { return self.print_checked(text, print) };
        let mut start = 0;
        for end in memmem::find_iter(text, separator) {
            self.print_checked(&text[start..end], &Print { following: separator, file: print.file.clone(), ..*print })?;
            self.write(separator);
            start = end + separator.len();
        }
        self.print_checked(&text[start..], print)
    }

    /// Writes a value that is known to be inert without reading it closely, and returns whether it was one.
    fn write_if_inert(&self, text: &Str, print: &Print) -> Result<bool> {
        let id = self.context_id();
        let is_harmless = id.is_unchanged_by(text);
        // What a template has rendered has been checked already, but the baseline is yet to learn whether it is active.
        let is_inert = is_harmless || id.is_text() && !self.is_learning() && rendered::has_whole(text);
        if is_inert {
            self.write_in_same_context(text);
            self.learn(print, Verdict::Inert)?;
        }
        Ok(is_inert)
    }

    /// The separator in `'{$names|join:"','"}'`, which ends a string or an attribute on purpose, and begins the next.
    fn own_separator<'a>(&self, print: &Print<'a>) -> Option<&'a [u8]> {
        let separator = print.tag.own_texts.first().filter(|_| print.tag.kind == PrintKind::List)?;
        let (before, mut after) = (self.context(), self.context());
        after.advance(separator);
        (before.confine(separator).is_some() && after.place() == before.place()).then_some(separator)
    }

    fn print_checked(&self, text: &[u8], print: &Print) -> Result<()> {
        let masked = charsets::masked(text)?;
        let context = self.context();
        match self.decide(&context, masked.as_deref().unwrap_or(text), print)? {
            Decision::Unchanged(after) => self.write_leading_to(text, &after),
            Decision::Changed(mut changed) => {
                let mut after = context;
                after.advance_value(&changed);
                if masked.is_some() {
                    charsets::unmask(&mut changed);
                }
                self.write_leading_to(&changed, &after);
            }
        }
        Ok(())
    }

    fn decide(&self, context: &Context, text: &[u8], print: &Print) -> Result<Decision> {
        let informed = context.before_text(print.following);
        if let Some((breakout, confined)) = informed.confine(text) {
            return self.keep_in_place(context, text, breakout, confined, print);
        }
        let Inspection { active, stray, after } = context.inspect(text, print.following);
        let (rendered, active): (Vec<_>, Vec<_>) =
            active.into_iter().partition(|part| context.is_text() && rendered::has_part(text, part.extent.clone()));
        if !active.is_empty() {
            let Some(spared) = self.judge(context, text, &active, print)? else {
                active.iter().for_each(|part| rendered::note_passed(&text[part.extent.clone()]));
                return Ok(Decision::Unchanged(after));
            };
            // What is left after a change is spared only if it was there before, and was no reason for the change.
            let spared: FxHashSet<_> = spared.into_iter().chain(&rendered).map(|it| &text[it.extent.clone()]).collect();
            return Ok(Decision::Changed(context.disarm(text, print.following, &|part| spared.contains(part))));
        }
        if let Some(breakout) = stray {
            findings::note(&informed, Problem::Breakout(breakout, Outcome::Passed), print);
        }
        self.learn(print, if rendered.is_empty() { Verdict::Inert } else { Verdict::Active })?;
        Ok(Decision::Unchanged(after))
    }

    /// For a value that ends what it stands in.
    fn keep_in_place(
        &self,
        context: &Context,
        text: &[u8],
        breakout: Breakout,
        confined: Vec<u8>,
        print: &Print,
    ) -> Result<Decision> {
        let (informed, verdict) = (context.before_text(print.following), self.verdict(print)?);
        if self.mode == Mode::Report || verdict == Some(Verdict::Trusted) {
            if verdict != Some(Verdict::Trusted) {
                findings::note(&informed, Problem::Breakout(breakout, Outcome::Passed), print);
            }
            let mut after = *context;
            after.advance_value(text);
            return Ok(Decision::Unchanged(after));
        }
        // Mending a fault must not make anything run that the fault kept from running.
        let is_active = !context.inspect(&confined, print.following).active.is_empty();
        let outcome = if is_active { Outcome::EscapedAndDisabled } else { Outcome::Escaped };
        findings::note(&informed, Problem::Breakout(breakout, outcome), print);
        Ok(Decision::Changed(if is_active { context.disarm(text, print.following, &|_| false) } else { confined }))
    }

    /// For the active parts of a value that no template has rendered. If any is to be stopped, this returns the others.
    fn judge<'a>(
        &self,
        context: &Context,
        text: &[u8],
        active: &'a [Active],
        print: &Print,
    ) -> Result<Option<Vec<&'a Active>>> {
        let verdict = self.verdict(print)?;
        if verdict == Some(Verdict::Trusted) {
            return Ok(None);
        }
        let sources = self.request()?.sources(text, active);
        let reflected = active.iter().zip(&sources).find(|(_, is_reflected)| **is_reflected).map(|(part, _)| part);
        let outcome = match (self.mode, reflected, verdict) {
            (Mode::Report, Some(_), _) => Outcome::PassedFromRequest,
            (Mode::Report, None, _) => Outcome::Passed,
            (_, Some(_), _) => Outcome::DisabledFromRequest,
            (_, None, Some(Verdict::Inert)) => Outcome::DisabledByBaseline,
            _ => Outcome::Passed,
        };
        let problem = Problem::Breakout(reflected.unwrap_or(&active[0]).breakout, outcome);
        findings::note(&context.before_text(print.following), problem, print);
        match outcome {
            // An attack must not teach the baseline that its print is meant to be active.
            Outcome::PassedFromRequest => return Ok(None),
            Outcome::Passed => return self.learn(print, Verdict::Active).map(|()| None),
            Outcome::DisabledFromRequest => cached_pages::keep_out(),
            _ => {}
        }
        let is_spared = |(_, is_reflected): &(_, bool)| !is_reflected && verdict != Some(Verdict::Inert);
        Ok(Some(active.iter().zip(sources).filter(is_spared).map(|(part, _)| part).collect()))
    }
}
