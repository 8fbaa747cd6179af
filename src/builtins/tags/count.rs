//! `count`, as a function.

use zend::{Arr, Result, Value, text};

use crate::model::{self, Template};

pub fn count(arguments: &Arr, _: &Template) -> Result<Value> {
    let mut values = arguments.values();
    let (Some(subject), mode, None) = (values.next(), values.next(), values.next()) else {
        return Err(model::fail("Invalid number of arguments for count. count expects 1 or 2 parameters."));
    };
    if let Some(countable) = subject.as_obj().filter(|object| object.is_a(text!("Countable"))) {
        return countable.call("count", &[]);
    }
    match mode.unwrap_or_default().to_int()? {
        0 => Ok(subject.to_arr()?.len().into()),
        mode => php!("count", subject.to_arr()?, mode),
    }
}
