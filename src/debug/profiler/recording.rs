//! What the profiler counts.

use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::CallKind;

/// How many distinct chains of calls are told apart. Recursion can make a new one with every call.
const MOST_NODES: usize = 20_000;

/// A template or plugin, wherever it was called from.
pub struct Entry {
    pub kind: CallKind,
    pub name: Box<[u8]>,
    pub file: Box<[u8]>,
    pub calls: usize,
    pub own: Duration,
    pub total: Duration,
    /// Calls that have not ended. Only the outermost adds to `total`, so recursion is not counted twice.
    open: usize,
}

/// An entry, as called by one chain of callers. It comes after its parent.
pub struct Node {
    pub entry: usize,
    pub parent: Option<usize>,
    pub calls: usize,
    pub total: Duration,
}

struct Call {
    entry: usize,
    /// `None` if the tree had no room.
    node: Option<usize>,
    start: Instant,
    in_callees: Duration,
}

#[derive(Default)]
pub struct Recording {
    pub entries: Vec<Entry>,
    pub nodes: Vec<Node>,
    entry_positions: FxHashMap<Box<[u8]>, usize>,
    node_positions: FxHashMap<(Option<usize>, usize), usize>,
    /// Each Fiber has its own open calls, since Fibers take turns in any order.
    stacks: FxHashMap<usize, Vec<Call>>,
    /// Kept so that finding an entry allocates nothing.
    key: Vec<u8>,
}

impl Recording {
    pub fn enter(&mut self, fiber: usize, kind: CallKind, name: &[u8], file: &[u8]) {
        let entry = self.entry(kind, name, file);
        self.entries[entry].open += 1;
        let node = match self.stacks.get(&fiber).and_then(|stack| stack.last()) {
            Some(caller) => caller.node.and_then(|parent| self.node(Some(parent), entry)),
            None => self.node(None, entry),
        };
        let stack = self.stacks.entry(fiber).or_default();
        stack.push(Call { entry, node, start: Instant::now(), in_callees: Duration::ZERO });
    }

    pub fn leave(&mut self, fiber: usize, now: Instant) {
        let Some(stack) = self.stacks.get_mut(&fiber) else { return };
        let Some(call) = stack.pop() else { return };
        let elapsed = now - call.start;
        match stack.last_mut() {
            Some(caller) => caller.in_callees += elapsed,
            None => drop(self.stacks.remove(&fiber)),
        }
        let entry = &mut self.entries[call.entry];
        entry.calls += 1;
        entry.own += elapsed.saturating_sub(call.in_callees);
        entry.open -= 1;
        if entry.open == 0 {
            entry.total += elapsed;
        }
        if let Some(node) = call.node {
            self.nodes[node].calls += 1;
            self.nodes[node].total += elapsed;
        }
    }

    /// Ends the calls that are under way, or that a fatal error abandoned.
    pub fn leave_all(&mut self, now: Instant) {
        while let Some(&fiber) = self.stacks.keys().next() {
            self.leave(fiber, now);
        }
    }

    fn entry(&mut self, kind: CallKind, name: &[u8], file: &[u8]) -> usize {
        self.key.clear();
        for part in [&[kind as u8], &name.len().to_ne_bytes()[..], name, file] {
            self.key.extend_from_slice(part);
        }
        if let Some(&known) = self.entry_positions.get(self.key.as_slice()) {
            return known;
        }
        let (position, none) = (self.entries.len(), Duration::ZERO);
        self.entry_positions.insert(self.key.as_slice().into(), position);
        self.entries.push(Entry {
            kind,
            name: name.into(),
            file: file.into(),
            calls: 0,
            own: none,
            total: none,
            open: 0,
        });
        position
    }

    fn node(&mut self, parent: Option<usize>, entry: usize) -> Option<usize> {
        if let Some(&known) = self.node_positions.get(&(parent, entry)) {
            return Some(known);
        }
        let position = Some(self.nodes.len()).filter(|&position| position < MOST_NODES)?;
        self.node_positions.insert((parent, entry), position);
        self.nodes.push(Node { entry, parent, calls: 0, total: Duration::ZERO });
        Some(position)
    }
}
