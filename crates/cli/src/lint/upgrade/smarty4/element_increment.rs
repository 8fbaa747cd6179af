//! In Smarty 5 a variable is the result of a call, so `$a.b++` changes only a copy of the array.

use smarty_syntax::{Kind, Node, Variable};

use crate::lint::Finding;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "element-increment", versions: 2..=4, check };

fn check(template: &Template) -> Vec<Finding> {
    template.of_kind(Kind::Increment).filter_map(check_increment).collect()
}

fn check_increment(increment: Node) -> Option<Finding> {
    let variable = Variable::cast(increment.parts().next()?)?;
    // What lies below an object's property is still changed in place.
    let is_element = variable.steps().next().is_some()
        && variable.steps().all(|step| matches!(step.kind(), Kind::Key | Kind::Index));
    let operator = increment.parts().next_back()?;
    is_element.then(|| Finding::warning(operator.span(), "this no longer changes the array's element"))
}
