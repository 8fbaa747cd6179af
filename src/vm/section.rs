//! `{section}`.

use smarty_compiler::bytecode::{self, LoopProperties, Operand};
use zend::{Arr, NoPhp, Result, Str, Value, text};

use super::foreach::{is_plain_record, plain_variable};
use super::interpreter::Running;
use super::machine::Loop;
use super::paths::VALUE_SLOT;
use crate::model::{Template, Variable};

/// A `{section}` in progress. Its index lives in its record, which a nested section of the same name shares.
pub struct Section {
    record: Str,
    properties: LoopProperties,
    start: i64,
    step: i64,
    total: i64,
    /// See [`Running::begin_section`].
    total_is_float: bool,
    iteration: i64,
    /// The `{sectionelse}` part does not run.
    pub is_shown: bool,
}

impl Running<'_> {
    /// Upstream works out the total with `ceil()`, which gives a float, and then compares it with `===`. So with
    /// some attributes `last` is never true, and an empty section skips its else part. Templates see both.
    pub fn begin_section(&mut self, tag: &bytecode::Section) -> Result<()> {
        let is_literal = |operand: Operand| matches!(operand, Operand::Const(_));
        let over = self.read(tag.over)?;
        let length = match over.as_arr() {
            Some(array) => array.len() as i64,
            None if is_literal(tag.over) && over.as_str().is_none() => over.to_int()?,
            None => over.to_int()?.max(0),
        };
        let number = |operand: Option<Operand>| operand.map(|operand| self.read(operand)?.to_int()).transpose();
        let (start, step, max) = (number(tag.start)?, number(tag.step)?, number(tag.max)?);
        let step = step.filter(|&step| step != 0).unwrap_or(1);
        let (first, end) = if step > 0 { (0, length) } else { (-1, length.saturating_sub(1)) };
        let start = match start {
            None if step > 0 => 0,
            None => end,
            Some(from_end @ ..0) => from_end.saturating_add(length).max(first),
            Some(start) => start.min(end),
        };

        let limits = [tag.start, tag.step, tag.max];
        let (mut total, mut total_is_float, mut is_empty) = (length, false, length == 0);
        if limits.iter().any(Option::is_some) {
            let span = if step > 0 { length.saturating_sub(start) } else { start.saturating_add(1) };
            let (count, max) = (
                (span as f64 / step.unsigned_abs() as f64).ceil() as i64,
                max.filter(|&max| max >= 0).unwrap_or(length),
            );
            let is_precomputed = is_literal(tag.over) && limits.into_iter().flatten().all(is_literal);
            let is_rounded = is_precomputed || step.unsigned_abs() != 1 || !tag.step.is_none_or(is_literal);
            total = count.min(max);
            // Upstream's total is the `min()` of a float and an integer, and is then compared strictly.
            let is_float = is_rounded && (count < max || count == max && zend::min_takes_first());
            is_empty = total == 0 && !is_float;
            total_is_float = is_float && !is_precomputed;
        }

        let mut record = Arr::new();
        if tag.properties.length {
            record.insert(text!("loop"), length);
        }
        if tag.properties.total {
            record.insert(text!("total"), if total_is_float { Value::from(total as f64) } else { total.into() });
        }
        let name = self.code.text(tag.record).clone();
        self.template.set_variable(&name, Variable::new(record.into(), false)?);
        let is_shown = tag.show.map_or(Ok(true), |show| self.read(show).map(|show| show.is_true()))? && !is_empty;
        let section = Section {
            record: name,
            properties: tag.properties,
            start,
            step,
            total,
            total_is_float,
            iteration: 0,
            is_shown,
        };
        self.stacks.loops.push(Loop::Section(section));
        Ok(())
    }
}

impl Section {
    /// Moves to the next index, if there is one.
    pub fn advance(&mut self, template: &Template) -> Result<bool> {
        if !self.is_shown {
            return Ok(false);
        }
        Ok(template.loop_variable(&self.record)?.value().update(|record| self.count_on(record)))
    }

    /// [`Section::advance`], if that changes only values without destructors.
    #[inline(always)]
    pub fn advance_in_place(&mut self, no_php: NoPhp, variables: &Arr) -> Option<bool> {
        let record = plain_variable(no_php, variables, &self.record, is_plain_record).filter(|_| self.is_shown)?;
        no_php.change_array(record, VALUE_SLOT, |record| self.count_on(record))
    }

    #[inline(never)]
    fn count_on(&mut self, record: &mut Arr) -> bool {
        let wanted = self.properties;
        let mut count = |name: &Str, first: i64, step: i64| match self.iteration {
            0 => (record.insert(name, first), first).1,
            _ => record.add_to(name, step).unwrap_or_else(|| add_to_any(record, name, step)),
        };
        let iteration = if wanted.iteration { count(text!("iteration"), 1, 1) } else { self.iteration + 1 };
        let index = count(text!("index"), self.start, self.step);
        self.iteration = iteration;
        if iteration > self.total {
            return false;
        }
        if wanted.rownum {
            record.insert(text!("rownum"), iteration);
        }
        if wanted.index_prev {
            record.insert(text!("index_prev"), index.saturating_sub(self.step));
        }
        if wanted.index_next {
            record.insert(text!("index_next"), index.saturating_add(self.step));
        }
        if wanted.first {
            record.insert(text!("first"), iteration == 1);
        }
        if wanted.last {
            record.insert(text!("last"), iteration == self.total && !self.total_is_float);
        }
        true
    }
}

/// [`Arr::add_to`], for a record that a template or plugin has changed.
#[cold]
fn add_to_any(record: &mut Arr, name: &Str, step: i64) -> i64 {
    let sum = record.peek_named(name).and_then(Value::as_int).unwrap_or(0).saturating_add(step);
    record.insert(name, sum);
    sum
}
