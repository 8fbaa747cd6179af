//! A profile as a PHP array. It is flat, because PHP recurses over nested arrays and templates can nest deeply.

use std::cmp::Reverse;
use std::time::Duration;

use zend::{Arr, Value};

use super::recording::{Entry, Node, Recording};

pub fn to_array(recording: &Recording) -> Arr {
    let Recording { entries, nodes, .. } = recording;
    let mut costliest: Vec<usize> = (0..entries.len()).collect();
    costliest.sort_by_key(|&entry| Reverse(entries[entry].own));
    let mut ranks = vec![0; entries.len()];
    for (rank, &entry) in costliest.iter().enumerate() {
        ranks[entry] = rank;
    }
    let total: Duration = entries.iter().map(|entry| entry.own).sum();
    Arr::from_iter([
        ("total", Value::from(total.as_secs_f64())),
        ("entries", costliest.iter().map(|&entry| entry_row(&entries[entry])).collect::<Arr>().into()),
        ("tree", nodes.iter().map(|node| node_row(node, ranks[node.entry])).collect::<Arr>().into()),
    ])
}

fn entry_row(entry: &Entry) -> Value {
    let fields = [
        ("kind", Value::from(entry.kind.name())),
        ("name", (*entry.name).into()),
        ("file", Some(&*entry.file).filter(|file| !file.is_empty()).into()),
        ("calls", entry.calls.into()),
        ("own", entry.own.as_secs_f64().into()),
        ("total", entry.total.as_secs_f64().into()),
    ];
    Arr::from_iter(fields).into()
}

fn node_row(node: &Node, entry: usize) -> Value {
    let fields = [
        ("entry", Value::from(entry)),
        ("parent", node.parent.into()),
        ("calls", node.calls.into()),
        ("total", node.total.as_secs_f64().into()),
    ];
    Arr::from_iter(fields).into()
}
