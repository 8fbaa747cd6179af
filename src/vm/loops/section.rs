//! `{section}`.

use smarty_compiler::bytecode::{self, LoopProperties, Operand};
use zend::{Arr, Result, Str, Value, text};

use super::{Loop, LoopCache, LoopKind, Progress, Steps};
use crate::model::{Field, Template, Variable};
use crate::vm::interpreter::Running;
use crate::vm::shortcuts::Reader;

/// A `{section}` in progress. Its index lives in its record, which a nested section of the same name shares.
pub struct Section {
    record: Str,
    properties: LoopProperties,
    start: i64,
    step: i64,
    total: i64,
    /// See [`Running::begin_section`].
    total_is_float: bool,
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
        let has_looped = tag.show.map_or(Ok(true), |show| self.read(show).map(|show| show.is_true()))? && !is_empty;
        let section = Section { record: name, properties: tag.properties, start, step, total, total_is_float };
        let progress = Progress { has_looped, ..Progress::default() };
        self.stacks.loops.push(Loop { progress, kind: LoopKind::Section(section) });
        Ok(())
    }
}

impl Section {
    /// Moves to the next index, if there is one.
    pub(super) fn advance(&self, progress: &mut Progress, template: &Template) -> Result<bool> {
        if !progress.has_looped {
            return Ok(false);
        }
        template.loop_variable(&self.record)?.update(|record| self.count_on(progress, record))
    }

    pub(super) fn cache<'s>(&self, Reader { no_php, view, .. }: &Reader<'s>) -> Option<LoopCache<'s>> {
        let record = view.template.peek_own_variable(no_php, &self.record, 1)?.writable(no_php, Field::Value)?;
        let (wanted, last) =
            (LoopProperties { index: true, ..self.properties }, (!self.total_is_float).then_some(self.total));
        Steps::new(no_php, record.into(), &wanted, [self.step, self.total], last).map(LoopCache::Steps)
    }

    fn count_on(&self, progress: &mut Progress, record: &mut Arr) -> bool {
        let wanted = self.properties;
        let mut count = |name: &Str, first: i64, step: i64| {
            let so_far = || record.get(name).and_then(|it| it.as_int()).unwrap_or(0);
            let next = if progress.iteration == 0 { first } else { so_far().saturating_add(step) };
            record.assign(name, next);
            next
        };
        let iteration = wanted.iteration.then(|| count(text!("iteration"), 1, 1));
        let index = count(text!("index"), self.start, self.step);
        let iteration = iteration.unwrap_or(progress.iteration + 1);
        progress.iteration = iteration;
        if iteration > self.total {
            return false;
        }
        if wanted.rownum {
            record.assign(text!("rownum"), iteration);
        }
        if wanted.index_prev {
            record.assign(text!("index_prev"), index.saturating_sub(self.step));
        }
        if wanted.index_next {
            record.assign(text!("index_next"), index.saturating_add(self.step));
        }
        if wanted.first {
            record.assign(text!("first"), iteration == 1);
        }
        if wanted.last {
            record.assign(text!("last"), iteration == self.total && !self.total_is_float);
        }
        true
    }
}
