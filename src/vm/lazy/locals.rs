//! The variables of lazy frames.

use zend::{Name, Result, Str, Value, ValueCell, Writable};

use crate::model::{Field, Variable};

/// Finding one is a search from the end, so more than these are better off in tables.
const MOST: usize = 64;

/// A variable that has no object yet.
pub struct Local {
    pub name: Str,
    /// Never a reference.
    value: ValueCell,
    /// [`Field::OF_LOOPS`], once a loop has counted on it.
    loop_fields: Option<Box<[ValueCell; Field::OF_LOOPS.len()]>>,
    /// An open loop has it as its item or key.
    pub is_filled: bool,
    /// A Bloom filter of its name and those of the locals before it. Most names that are looked for are not here.
    names_so_far: u64,
}

/// The variables of all lazy frames, innermost last. Each frame knows where its own start.
#[derive(Default)]
pub struct Locals(Vec<Local>);

impl Local {
    #[inline(always)]
    pub fn new(name: &Str) -> Self {
        Self { name: name.clone(), value: ValueCell::default(), loop_fields: None, is_filled: false, names_so_far: 0 }
    }

    /// A copy with no value, which no loop is filling.
    #[inline(always)]
    pub fn emptied(&self) -> Self {
        let loop_fields = self.loop_fields.as_ref().map(|fields| Box::new(fields.each_ref().map(|it| it.get().into())));
        Self { loop_fields, ..Self::new(&self.name) }
    }

    #[inline(always)]
    pub fn value(&self) -> &ValueCell {
        &self.value
    }

    pub fn has_loop_fields(&self) -> bool {
        self.loop_fields.is_some()
    }

    /// `None` for a field that is null because no loop has counted on the variable.
    #[inline(always)]
    pub fn place(&self, field: Field) -> Option<Writable<'_>> {
        if field == Field::Value {
            return Some(self.value.place());
        }
        Some(self.loop_fields.as_ref()?[field.position_among_loops()?].place())
    }

    /// Makes room for the fields of a loop, and sets some.
    pub fn count(&mut self, fields: impl Iterator<Item = (Field, Value)>) {
        let own = self.loop_fields.get_or_insert_default();
        fields.for_each(|(field, value)| {
            field.position_among_loops().into_iter().for_each(|at| own[at].set(value.clone()))
        });
    }

    /// A new object with its fields.
    #[inline(always)]
    pub fn to_variable(&self) -> Result<Variable> {
        let variable = Variable::new(self.value.get(), false)?;
        for (field, value) in Field::OF_LOOPS.into_iter().zip(self.loop_fields.iter().flat_map(|fields| fields.iter()))
        {
            variable.set_field(field, value.get())?;
        }
        Ok(variable)
    }

    #[inline(always)]
    pub fn into_variable(self) -> Result<(Str, Variable)> {
        let variable = self.to_variable()?;
        self.value.take().release_without_collecting();
        Ok((self.name, variable))
    }
}

impl Locals {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    pub fn has_room_for(&self, count: usize) -> bool {
        self.0.len() + count <= MOST
    }

    /// The innermost of a name, from a position on.
    #[inline(always)]
    pub fn find(&self, first: usize, name: &Str) -> Option<&Local> {
        self.may_have(name.hash() as u32).then(|| self.0[first..].iter().rfind(|local| local.name.equals(name)))?
    }

    /// The innermost of a prepared name.
    #[inline(always)]
    pub fn find_prepared(&self, name: &Name) -> Option<&Local> {
        self.may_have(name.hash()).then(|| self.0.iter().rfind(|local| name.is(&local.name)))?
    }

    #[inline(always)]
    fn may_have(&self, hash: u32) -> bool {
        self.0.last().is_some_and(|last| last.names_so_far & filter_bit(hash) != 0)
    }

    /// The innermost of a name before a position.
    pub fn find_before(&self, end: usize, name: &Str) -> Option<&Local> {
        self.0[..end].iter().rfind(|local| local.name.equals(name))
    }

    #[inline(always)]
    pub fn find_mut(&mut self, first: usize, name: &Str) -> Option<&mut Local> {
        self.may_have(name.hash() as u32).then(|| self.0[first..].iter_mut().rfind(|local| local.name.equals(name)))?
    }

    /// Whether the frame whose locals start at `first` can bind a name anew. Loops that share a variable, and assignments
    /// to the variable of a loop, have quirks that are left to objects.
    #[inline(always)]
    pub fn may_bind(&self, first: usize, name: &Str) -> bool {
        self.find(first, name).map_or(self.has_room_for(2), |own| !own.is_filled)
    }

    /// Makes a local the one of its name, in the frame whose locals start at `first`.
    #[inline(always)]
    pub fn bind(&mut self, first: usize, local: Local) {
        match self.find_mut(first, &local.name) {
            Some(own) => *own = Local { names_so_far: own.names_so_far, ..local },
            None => {
                let names_before = self.0.last().map_or(0, |last| last.names_so_far);
                self.0.push(Local { names_so_far: names_before | filter_bit(local.name.hash() as u32), ..local });
            }
        }
    }

    /// [`Locals::bind`], with a value.
    #[inline(always)]
    pub fn assign(&mut self, first: usize, mut local: Local, value: Value) {
        local.value = value.into();
        self.bind(first, local);
    }

    /// Lets a name stand for what the frame has inherited.
    pub fn unbind(&mut self, first: usize, name: &Str) {
        if let Some(position) = self.0[first..].iter().position(|local| local.name.equals(name)) {
            self.0.remove(first + position);
        }
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Local> {
        self.0.drain(..)
    }
}

#[inline(always)]
fn filter_bit(hash: u32) -> u64 {
    1 << (hash % u64::BITS)
}
