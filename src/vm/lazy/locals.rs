//! The variables of lazy frames.

use zend::{Name, Result, Str, Value, ValueCell, Writable};

use crate::model::{Field, Variable};

/// A frame that would have more than so many gets objects instead.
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
    /// The local before it in its [chain](Locals::chains).
    previous: Link,
}

/// The position of a local, or [`END`].
type Link = u8;

const END: Link = Link::MAX;

/// The variables of all lazy frames, innermost last. Each frame knows where its own start.
///
/// They form a hash table whose chains run from the inside out, so the first local that is found for a name hides the others.
pub struct Locals {
    all: Vec<Local>,
    /// By the hash of a name, the last local that may have it.
    chains: [Link; MOST],
}

impl Default for Locals {
    fn default() -> Self {
        Self { all: Vec::new(), chains: [END; MOST] }
    }
}

impl Local {
    #[inline(always)]
    pub fn new(name: &Str) -> Self {
        Self { name: name.clone(), value: ValueCell::default(), loop_fields: None, is_filled: false, previous: END }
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
        self.all.len()
    }

    #[inline(always)]
    pub fn has_room_for(&self, count: usize) -> bool {
        self.all.len() + count <= MOST
    }

    /// The innermost local in a hash's chain that passes a test, and its position.
    #[inline(always)]
    fn search(&self, hash: u32, is_wanted: impl Fn(usize, &Local) -> bool) -> Option<(usize, &Local)> {
        let mut position = usize::from(self.chains[hash as usize % MOST]);
        loop {
            let local = self.all.get(position)?;
            if is_wanted(position, local) {
                return Some((position, local));
            }
            position = local.previous.into();
        }
    }

    #[inline(always)]
    fn position_of(&self, first: usize, name: &Str) -> Option<usize> {
        let (position, _) = self.search(name.hash() as u32, |_, local| local.name.equals(name))?;
        (position >= first).then_some(position)
    }

    /// The innermost of a name, from a position on.
    #[inline(always)]
    pub fn find(&self, first: usize, name: &Str) -> Option<&Local> {
        self.all.get(self.position_of(first, name)?)
    }

    /// The innermost of a prepared name.
    #[inline(always)]
    pub fn find_prepared(&self, name: &Name) -> Option<&Local> {
        self.search(name.hash(), |_, local| name.is(&local.name)).map(|(_, local)| local)
    }

    /// The innermost of a name before a position.
    pub fn find_before(&self, end: usize, name: &Str) -> Option<&Local> {
        self.search(name.hash() as u32, |position, local| position < end && local.name.equals(name)).map(|it| it.1)
    }

    #[inline(always)]
    pub fn find_mut(&mut self, first: usize, name: &Str) -> Option<&mut Local> {
        let position = self.position_of(first, name)?;
        self.all.get_mut(position)
    }

    /// Whether the frame whose locals start at `first` can bind a name anew. Loops that share a variable, and assignments
    /// to the variable of a loop, have quirks that are left to objects.
    #[inline(always)]
    pub fn may_bind(&self, first: usize, name: &Str) -> bool {
        self.find(first, name).map_or(self.has_room_for(2), |own| !own.is_filled)
    }

    /// Makes a local the one of its name, in the frame whose locals start at `first`. There must be room for it.
    #[inline(always)]
    pub fn bind(&mut self, first: usize, local: Local) {
        match self.find_mut(first, &local.name) {
            Some(own) => *own = Local { previous: own.previous, ..local },
            None => self.push(local),
        }
    }

    #[inline(always)]
    fn push(&mut self, local: Local) {
        let chain = &mut self.chains[local.name.hash() as usize % MOST];
        let previous = std::mem::replace(chain, self.all.len() as Link);
        self.all.push(Local { previous, ..local });
    }

    /// [`Locals::bind`], with a value.
    #[inline(always)]
    pub fn assign(&mut self, first: usize, mut local: Local, value: Value) {
        local.value = value.into();
        self.bind(first, local);
    }

    /// Lets a name stand for what the frame has inherited.
    pub fn unbind(&mut self, first: usize, name: &Str) {
        if let Some(position) = self.position_of(first, name) {
            self.unlink_from(position);
            self.all.split_off(position).into_iter().skip(1).for_each(|later| self.push(later));
        }
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: usize) {
        self.unlink_from(length);
        self.all.truncate(length);
    }

    /// Takes the locals from a position on out of their chains.
    #[inline(always)]
    fn unlink_from(&mut self, position: usize) {
        for local in self.all.iter().skip(position).rev() {
            self.chains[local.name.hash() as usize % MOST] = local.previous;
        }
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Local> {
        self.chains = [END; MOST];
        self.all.drain(..)
    }
}
