//! The common forms of an operand, as types, so that a shortcut is compiled once for each.

use zend::{LookupCache, Name, Value};

use super::resolved_paths::{Input, Register, ResolvedPath, ResolvedStep};
use super::shortcuts::FrameView;

/// Reads an operand in place.
pub trait Reader: 'static {
    /// `None` where reading takes a warning, a call or a conversion.
    fn read<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value>;

    /// The register that reading empties.
    fn taken(&self) -> Option<Register> {
        None
    }

    /// Whether [`Reader::finish`] is sure to run no destructor.
    #[inline(always)]
    fn can_finish(&self, value: &Value) -> bool {
        self.taken().is_none() || value.is_scalar()
    }

    /// Ends a read whose value has been used.
    #[inline(always)]
    fn finish(&self, view: &FrameView) {
        if let Some(register) = self.taken() {
            view.set(register.number, Value::NULL);
        }
    }
}

/// Evaluates `$body` with `$reader` bound to the [`Reader`] that suits a [`Input`].
macro_rules! with_reader {
    ($input:expr, |$reader:ident| $body:expr) => {
        match $crate::vm::readers::Form::from($input) {
            $crate::vm::readers::Form::Whole($reader) => $body,
            $crate::vm::readers::Form::Element($reader) => $body,
            $crate::vm::readers::Form::Nested($reader) => $body,
            $crate::vm::readers::Form::Register($reader) => $body,
            $crate::vm::readers::Form::Other($reader) => $body,
        }
    };
}
pub(super) use with_reader;

pub enum Form {
    Whole(Whole),
    Element(Element),
    Nested(Nested),
    Register(Register),
    Other(Input),
}

/// `$name`, or `$item@index`.
pub struct Whole(ResolvedPath);

/// `$name.key`
pub struct Element(ResolvedPath, Name);

/// Two steps, such as `$row.maker.name` and `$rows[section]->name`.
pub struct Nested(ResolvedPath);

impl From<Input> for Form {
    fn from(input: Input) -> Self {
        match input {
            Input::Register(register) => Self::Register(register),
            Input::ResolvedPath(resolved) => match &*resolved.steps {
                [] => Self::Whole(Whole(resolved)),
                [ResolvedStep::Key(key)] => {
                    let key = Name::new(key.text());
                    Self::Element(Element(resolved, key))
                }
                [_, _] => Self::Nested(Nested(resolved)),
                _ => Self::Other(Input::ResolvedPath(resolved)),
            },
            constant => Self::Other(constant),
        }
    }
}

impl Reader for Whole {
    #[inline(always)]
    fn read<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        lookups.recall(self.0.place).or_else(|| self.0.follow(view, lookups))
    }
}

impl Reader for Element {
    #[inline(always)]
    fn read<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        match lookups.recall(self.0.place).and_then(Value::as_arr).and_then(|array| self.1.find_in(array)) {
            Some(element) => Some(lookups.no_php.target(element)),
            None => self.0.follow(view, lookups),
        }
    }
}

impl Reader for Nested {
    #[inline(always)]
    fn read<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        if let [first, second] = &*self.0.steps
            && let Some(start) = lookups.recall(self.0.place)
            && let Some(found) =
                first.recall(start, view, lookups).and_then(|inner| second.recall(inner, view, lookups))
        {
            return Some(found);
        }
        self.0.follow(view, lookups)
    }
}

impl Reader for Register {
    #[inline(always)]
    fn read<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        Some(self.glance(view, lookups.no_php))
    }

    #[inline(always)]
    fn taken(&self) -> Option<Register> {
        self.is_taken.then_some(*self)
    }
}

impl Reader for Input {
    #[inline(always)]
    fn read<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        self.glance(view, lookups)
    }

    #[inline(always)]
    fn taken(&self) -> Option<Register> {
        if let Self::Register(register) = self { register.taken() } else { None }
    }
}
