//! What has been borrowed from PHP, after PHP may have run again.

use zend::{Obj, Place, Slot, Value, without_php};

pub fn value(object: &Obj) -> &Value {
    without_php(|no_php| no_php.slot(object, Slot::FIRST).unwrap()) // error E0515, without a code
}

pub fn place(object: &Obj) -> Option<Place<'_>> {
    without_php(|no_php| no_php.place(object, Slot::FIRST)) // error without a code
}

pub fn second_token(object: &Obj) {
    without_php(|no_php| {
        let mut other = no_php;
        let _value = no_php.slot(object, Slot::FIRST); // error E0382
        other.replace(other.writable(object, Slot::FIRST).unwrap(), Value::NULL);
    });
}
