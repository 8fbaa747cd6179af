//! The common forms of an operand, as types, so that a shortcut is compiled once for each.

use zend::{Memo, Name, Value};

use super::routes::{Hop, Register, Route, Source};
use super::shortcuts::Sight;

/// Reads an operand in place.
pub trait Reader: 'static {
    /// `None` where reading takes a warning, a call or a conversion.
    fn read<'r, 's: 'r>(&'r self, sight: &Sight<'s>, memo: &mut Memo<'s>) -> Option<&'r Value>;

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
    fn finish(&self, sight: &Sight) {
        if let Some(register) = self.taken() {
            sight.set(register.number, Value::NULL);
        }
    }
}

/// Evaluates `$body` with `$reader` bound to the [`Reader`] that suits a [`Source`].
macro_rules! with_reader {
    ($source:expr, |$reader:ident| $body:expr) => {
        match $crate::vm::readers::Form::from($source) {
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
    Other(Source),
}

/// `$name`, or `$item@index`.
pub struct Whole(Route);

/// `$name.key`
pub struct Element(Route, Name);

/// Two steps, such as `$row.maker.name` and `$rows[section]->name`.
pub struct Nested(Route);

impl From<Source> for Form {
    fn from(source: Source) -> Self {
        match source {
            Source::Register(register) => Self::Register(register),
            Source::Route(route) => match &*route.hops {
                [] => Self::Whole(Whole(route)),
                [Hop::Key(key)] => {
                    let key = Name::new(key.text());
                    Self::Element(Element(route, key))
                }
                [_, _] => Self::Nested(Nested(route)),
                _ => Self::Other(Source::Route(route)),
            },
            constant => Self::Other(constant),
        }
    }
}

impl Reader for Whole {
    #[inline(always)]
    fn read<'r, 's: 'r>(&'r self, sight: &Sight<'s>, memo: &mut Memo<'s>) -> Option<&'r Value> {
        memo.recall(self.0.place).or_else(|| self.0.follow(sight, memo))
    }
}

impl Reader for Element {
    #[inline(always)]
    fn read<'r, 's: 'r>(&'r self, sight: &Sight<'s>, memo: &mut Memo<'s>) -> Option<&'r Value> {
        match memo.recall(self.0.place).and_then(Value::as_arr).and_then(|array| self.1.find_in(array)) {
            Some(element) => Some(memo.still.target(element)),
            None => self.0.follow(sight, memo),
        }
    }
}

impl Reader for Nested {
    #[inline(always)]
    fn read<'r, 's: 'r>(&'r self, sight: &Sight<'s>, memo: &mut Memo<'s>) -> Option<&'r Value> {
        if let [first, second] = &*self.0.hops
            && let Some(start) = memo.recall(self.0.place)
            && let Some(found) = first.recall(start, sight, memo).and_then(|inner| second.recall(inner, sight, memo))
        {
            return Some(found);
        }
        self.0.follow(sight, memo)
    }
}

impl Reader for Register {
    #[inline(always)]
    fn read<'r, 's: 'r>(&'r self, sight: &Sight<'s>, memo: &mut Memo<'s>) -> Option<&'r Value> {
        Some(self.glance(sight, memo.still))
    }

    #[inline(always)]
    fn taken(&self) -> Option<Register> {
        self.is_taken.then_some(*self)
    }
}

impl Reader for Source {
    #[inline(always)]
    fn read<'r, 's: 'r>(&'r self, sight: &Sight<'s>, memo: &mut Memo<'s>) -> Option<&'r Value> {
        self.glance(sight, memo)
    }

    #[inline(always)]
    fn taken(&self) -> Option<Register> {
        if let Self::Register(register) = self { register.taken() } else { None }
    }
}
