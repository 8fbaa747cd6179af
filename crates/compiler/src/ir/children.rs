//! Reaching the expressions that an expression is made of.

use super::{Entries, Expr, Path, Root, Step};

fn of_entries(entries: &mut Entries) -> impl Iterator<Item = &mut Expr> {
    entries.iter_mut().flat_map(|(key, value)| key.iter_mut().chain([value]))
}

impl Expr {
    /// Its operands, arguments and keys, without those that they have in turn.
    pub fn children(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Literal(_) | Self::Quoted(_) | Self::Temporary(_) | Self::Special(_, None) => Vec::new(),
            Self::Keep(_, value)
            | Self::Group(value)
            | Self::Unary(_, value)
            | Self::Silenced(value)
            | Self::Escape(value)
            | Self::Special(_, Some(value))
            | Self::Eval(value) => vec![value],
            Self::Path(path) | Self::IsSet(path) | Self::IsEmpty(path) | Self::Increment { place: path, .. } => {
                path.children()
            }
            Self::Binary(_, sides)
            | Self::And(sides)
            | Self::Or(sides)
            | Self::Coalesce(sides)
            | Self::Default(sides)
            | Self::Elvis(sides)
            | Self::InstanceOf(sides)
            | Self::NullSafe(_, sides) => sides.iter_mut().collect(),
            Self::Ternary(parts) => parts.iter_mut().collect(),
            Self::Concat(values) | Self::Call(_, values) | Self::CallOnEach(_, values) => values.iter_mut().collect(),
            Self::Array(entries) | Self::CallTag(_, entries) => of_entries(entries).collect(),
            Self::CallBlock(call) => of_entries(&mut call.attributes).collect(),
            Self::Method(call) => [&mut call.target].into_iter().chain(&mut call.arguments).collect(),
        }
    }
}

impl Path {
    fn children(&mut self) -> Vec<&mut Expr> {
        let root = match &mut self.root {
            Root::Variable(value) | Root::VariableProperty(value, _) | Root::Value(value) => Some(value),
            _ => None,
        };
        let keys = self.steps.iter_mut().filter_map(|step| if let Step::Index(key) = step { Some(key) } else { None });
        root.into_iter().chain(keys).collect()
    }
}
