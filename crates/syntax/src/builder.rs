//! Puts a tree together from the leaves up, in the order of the source.

use crate::{Error, ErrorKind, Kind, Span};

/// A node as it is stored. The children of a node lie side by side, so a tree is one list, and is dropped without
/// recursion.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    /// The index of the first child, or for an error's leaf the index of the error.
    pub first: u32,
    pub count: u32,
}

/// Each leaf starts where the one before it ends, so no byte can be lost or repeated.
#[derive(Default)]
pub struct Builder {
    /// The nodes that have a parent.
    pub records: Vec<Record>,
    pub errors: Vec<Error>,
    /// The nodes that have no parent yet.
    pending: Vec<Record>,
    /// Where the last leaf ends.
    position: usize,
}

/// The place where an inner node may turn out to start.
#[derive(Clone, Copy)]
pub struct Start(usize);

/// A state that the builder can go back to.
#[derive(Clone, Copy)]
pub struct Snapshot {
    records: usize,
    errors: usize,
    pending: usize,
    position: usize,
}

impl Builder {
    #[inline]
    pub fn position(&self) -> usize {
        self.position
    }

    /// Adds a leaf that reaches up to `end`, unless it would be empty.
    #[inline]
    pub fn leaf(&mut self, kind: Kind, end: usize) {
        if end > self.position {
            self.pending.push(Record { kind, start: self.position, end, first: 0, count: 0 });
            self.position = end;
        }
    }

    /// Adds a leaf of this many bytes.
    #[inline]
    pub fn take(&mut self, kind: Kind, length: usize) {
        self.leaf(kind, self.position + length);
    }

    /// Adds text that reaches up to `end`, to the last leaf if that is text too.
    pub fn text(&mut self, end: usize) {
        match self.pending.last_mut() {
            Some(last) if last.kind == Kind::Text => (last.end, self.position) = (end, end),
            _ => self.leaf(Kind::Text, end),
        }
    }

    /// Adds an error, with a leaf of `length` bytes.
    pub fn error_over(&mut self, length: usize, error: Error) {
        let (start, first) = (self.position, self.errors.len() as u32);
        self.position += length;
        self.pending.push(Record { kind: Kind::Error, start, end: self.position, first, count: 0 });
        self.errors.push(error);
    }

    /// Adds an error, with an empty leaf.
    pub fn error(&mut self, kind: ErrorKind, span: Span, reported_at: usize, message: impl Into<Vec<u8>>) {
        self.error_over(0, Error { kind, span, message: message.into(), reported_at });
    }

    /// The children of the node that was added last.
    pub fn last_children(&self) -> &[Record] {
        let last = self.pending.last().filter(|last| last.count > 0);
        last.map_or(&[], |last| &self.records[last.first as usize..][..last.count as usize])
    }

    /// The kind of the node that was added last.
    pub fn last_kind(&self) -> Option<Kind> {
        self.pending.last().map(|last| last.kind)
    }

    #[inline]
    pub fn start(&self) -> Start {
        Start(self.pending.len())
    }

    /// Makes an inner node of what has been added since `start`. White space at its front is left to the parent.
    #[inline]
    pub fn finish(&mut self, Start(mut start): Start, kind: Kind) {
        while self.pending.get(start).is_some_and(|first| first.kind == Kind::Whitespace) {
            start += 1;
        }
        let record = self.adopt(start, kind);
        self.pending.push(record);
    }

    /// Makes the root of all that has been added, and stores it last.
    pub fn finish_root(&mut self) {
        let root = self.adopt(0, Kind::Template);
        self.records.push(root);
    }

    fn adopt(&mut self, start: usize, kind: Kind) -> Record {
        let children = &self.pending[start..];
        let record = Record {
            kind,
            start: children.first().map_or(self.position, |first| first.start),
            end: self.position,
            first: self.records.len() as u32,
            count: children.len() as u32,
        };
        self.records.extend_from_slice(children);
        self.pending.truncate(start);
        record
    }

    #[inline]
    pub fn snapshot(&self) -> Snapshot {
        let Self { records, errors, pending, position } = self;
        Snapshot { records: records.len(), errors: errors.len(), pending: pending.len(), position: *position }
    }

    /// Forgets what has been added since the snapshot. No node that started before it may have been finished since.
    #[inline]
    pub fn restore(&mut self, snapshot: Snapshot) {
        self.records.truncate(snapshot.records);
        self.errors.truncate(snapshot.errors);
        self.pending.truncate(snapshot.pending);
        self.position = snapshot.position;
    }
}
