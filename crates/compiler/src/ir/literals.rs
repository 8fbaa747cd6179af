//! Reaching the texts that a statement has as literals.

use super::{Entries, Expr, Path, Root, Step, Stmt};
use crate::Text;
use crate::bytecode::Constant;

type Visit<'v> = &'v mut dyn FnMut(&mut Text);

fn all<'e>(values: impl IntoIterator<Item = &'e mut Expr>, visit: Visit) {
    values.into_iter().for_each(|value| value.visit_literals(visit));
}

fn of_entries(entries: &mut Entries) -> impl Iterator<Item = &mut Expr> {
    entries.iter_mut().flat_map(|(key, value)| key.iter_mut().chain([value]))
}

impl Stmt {
    pub fn visit_literals(&mut self, visit: Visit) {
        match self {
            Self::Print(value)
            | Self::PrintTag(value, _)
            | Self::Evaluate(value)
            | Self::If(value)
            | Self::ElseIf(value)
            | Self::While { condition: value, .. }
            | Self::DeclareCounter(value)
            | Self::EndChild(Some(value))
            | Self::Block { name: value, .. } => value.visit_literals(visit),
            Self::Store(first, second)
            | Self::AssignResult { name: first, value: second, .. }
            | Self::LoadConfig { file: first, section: second, .. } => all([first, second], visit),
            Self::Foreach(tag) => tag.from.visit_literals(visit),
            Self::Section(tag) => all(tag.limits.iter_mut().flatten().chain([&mut tag.over]), visit),
            Self::Assign(tag) => all(tag.keys.iter_mut().flatten().chain([&mut tag.name, &mut tag.value]), visit),
            Self::BeginCapture(parts) => all(parts.iter_mut(), visit),
            Self::PushTagStack(_, attributes) | Self::DeferInsert { attributes, .. } => {
                all(of_entries(attributes), visit)
            }
            Self::Include(tag) => {
                let settings = tag.settings.iter_mut().flatten();
                all([&mut tag.file].into_iter().chain(settings).chain(of_entries(&mut tag.variables)), visit);
            }
            Self::CallFunction { name, attributes, .. } => all([name].into_iter().chain(of_entries(attributes)), visit),
            Self::Deferred(tag) => tag.lines.iter_mut().for_each(|line| line.1.visit_literals(visit)),
            Self::Smarty2(crate::bytecode::Smarty2Op::BeginLive, _) => {}
            Self::Smarty2(_, values) => all(values, visit),
            _ => {}
        }
    }
}

impl Expr {
    fn visit_literals(&mut self, visit: Visit) {
        match self {
            Self::Literal(Constant::Text(text)) | Self::Quoted(text) => visit(text),
            Self::Literal(_) | Self::Temporary(_) | Self::Special(_, None) => {}
            Self::Keep(_, value)
            | Self::Group(value)
            | Self::Unary(_, value)
            | Self::Silenced(value)
            | Self::Escape(value)
            | Self::Special(_, Some(value))
            | Self::Eval(value) => value.visit_literals(visit),
            Self::Path(path) | Self::IsSet(path) | Self::IsEmpty(path) | Self::Increment { place: path, .. } => {
                path.visit_literals(visit)
            }
            Self::Binary(_, sides)
            | Self::And(sides)
            | Self::Or(sides)
            | Self::Coalesce(sides)
            | Self::Default(sides)
            | Self::Elvis(sides)
            | Self::InstanceOf(sides)
            | Self::NullSafe(_, sides) => all(sides.iter_mut(), visit),
            Self::Ternary(parts) => all(parts.iter_mut(), visit),
            Self::Concat(values) | Self::Call(_, values) | Self::CallOnEach(_, values) => all(values, visit),
            Self::Array(entries) | Self::CallTag(_, entries) => all(of_entries(entries), visit),
            Self::CallBlock(call) => all(of_entries(&mut call.attributes), visit),
            Self::Method(call) => all([&mut call.target].into_iter().chain(&mut call.arguments), visit),
        }
    }
}

impl Path {
    fn visit_literals(&mut self, visit: Visit) {
        if let Root::Variable(value) | Root::VariableProperty(value, _) | Root::Value(value) = &mut self.root {
            value.visit_literals(visit);
        }
        for step in &mut self.steps {
            if let Step::Index(value) = step {
                value.visit_literals(visit);
            }
        }
    }
}
