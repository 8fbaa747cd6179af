//! Smarty 3.1 and 4 read `{foreach item=$row}` as `item=row`. Smarty 5 refuses it.

use smarty_syntax::Variable;

use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "loop-name", versions: 3..=4, check };

fn check(template: &Template) -> Vec<Finding> {
    let loops = template.tags().filter(|tag| tag.is("foreach"));
    let values = loops.flat_map(|tag| ["item", "key"].map(|name| tag.attribute(name)?.value())).flatten();
    let variables = values.filter_map(Variable::cast).filter(|it| it.name().is_some() && it.steps().next().is_none());
    let finding = |variable: Variable| {
        let span = variable.span();
        let name = [b"'", &variable.node().text()[1..], b"'"].concat();
        Finding::error(span.clone(), "this attribute takes a name, not a variable")
            .with_fix(Fix::safe("Write the name", [Edit::replace(span, name)]))
    };
    variables.map(finding).collect()
}
