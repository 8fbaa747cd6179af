//! What becomes of a value that has upstream's bytes. `guard` and `context` may change it, and `report` only logs.

use memchr::memmem;
use rustc_hash::FxHashSet;
use smarty_compiler::bytecode::PrintKind;
use smarty_escaping::baseline::Verdict;
use smarty_escaping::{ActivePart, Breakout, Context};
use zend::{Result, Str};

use super::findings::{self, Outcome, Problem};
use super::inspections::{Key, Known};
use super::{Mode, Print, Tracker, cached_pages, charsets, rendered};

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
        let (id, read) = (self.context_id(), masked.as_deref().unwrap_or(text));
        let key = Key::new(id, read, print.following);
        let (changed, after) = match key.as_ref().and_then(Key::find) {
            Some(Known { active, stray, after }) => match self.decide(read, active, stray, print)? {
                // Under `context`, an empty value before this one may have left quotes to write.
                None if id.is_plain() || self.mode != Mode::Context => {
                    self.write_leading_to_id(text, after);
                    return Ok(());
                }
                changed => (changed, after.context()),
            },
            None => self.inspect(read, key, print)?,
        };
        let after = after.filter(|_| changed.is_none()).unwrap_or_else(|| {
            let mut context = self.context();
            context.advance_value(changed.as_deref().unwrap_or(read));
            context
        });
        let changed = changed.map(|changed| if masked.is_some() { charsets::unmasked(changed) } else { changed });
        self.write_leading_to(changed.as_deref().unwrap_or(text), &after);
        Ok(())
    }

    /// Returns the value if it has been changed, and the context after the unchanged value if that has been worked out.
    fn inspect(&self, text: &[u8], key: Option<Key>, print: &Print) -> Result<(Option<Vec<u8>>, Option<Context>)> {
        let context = self.context();
        if let Some((breakout, confined)) = context.before_text(print.following).confine(text) {
            return Ok((self.guard_confined(&context, text, breakout, confined, print)?, None));
        }
        let inspection = context.inspect(text, print.following);
        key.inspect(|key| key.keep(&inspection));
        Ok((self.decide(text, inspection.active, inspection.stray, print)?, Some(inspection.after)))
    }

    /// For a value that stays in its place. Returns what is left of it, if it is to be changed.
    fn decide(
        &self,
        text: &[u8],
        active: Vec<ActivePart>,
        stray: Option<Breakout>,
        print: &Print,
    ) -> Result<Option<Vec<u8>>> {
        if active.is_empty() && stray.is_none() {
            return self.learn(print, Verdict::Inert).map(|()| None);
        }
        let context = &self.context();
        let (rendered, active): (Vec<_>, Vec<_>) =
            active.into_iter().partition(|part| context.is_text() && rendered::has_part(text, part.extent.clone()));
        if active.is_empty() {
            if let Some(breakout) = stray {
                findings::note(
                    &context.before_text(print.following),
                    Problem::Breakout(breakout, Outcome::Passed),
                    print,
                );
            }
            return self
                .learn(print, if rendered.is_empty() { Verdict::Inert } else { Verdict::Active })
                .map(|()| None);
        }
        let Some(spared) = self.judge(context, text, &active, print)? else {
            active.iter().for_each(|part| rendered::note_passed(&text[part.extent.clone()]));
            return Ok(None);
        };
        spared.iter().for_each(|part| rendered::note_passed(&text[part.extent.clone()]));
        // An active part that is left after the change may stay only if the value had it before, and it was not the reason for the change.
        let spared: FxHashSet<_> = spared.into_iter().chain(&rendered).map(|it| &text[it.extent.clone()]).collect();
        Ok(Some(context.disarm(text, print.following, &|part| spared.contains(part))))
    }

    /// For a value that ends what it stands in.
    fn guard_confined(
        &self,
        context: &Context,
        text: &[u8],
        breakout: Breakout,
        confined: Vec<u8>,
        print: &Print,
    ) -> Result<Option<Vec<u8>>> {
        let (informed, verdict) = (context.before_text(print.following), self.verdict(print)?);
        if self.mode == Mode::Report || verdict == Some(Verdict::Trusted) {
            if verdict != Some(Verdict::Trusted) {
                findings::note(&informed, Problem::Breakout(breakout, Outcome::Passed), print);
            }
            rendered::note_passed(text);
            return Ok(None);
        }
        // Mending a fault must not make anything run that the fault kept from running.
        let is_active = !context.inspect(&confined, print.following).active.is_empty();
        let outcome = if is_active { Outcome::EscapedAndDisabled } else { Outcome::Escaped };
        findings::note(&informed, Problem::Breakout(breakout, outcome), print);
        Ok(Some(if is_active { context.disarm(text, print.following, &|_| false) } else { confined }))
    }

    /// For the active parts of a value that no template has rendered. If any is to be stopped, this returns the others.
    fn judge<'a>(
        &self,
        context: &Context,
        text: &[u8],
        active: &'a [ActivePart],
        print: &Print,
    ) -> Result<Option<Vec<&'a ActivePart>>> {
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
