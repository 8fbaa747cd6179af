//! Ways around the checks.

use zend::{NoPhp, Obj, Value, native};

pub fn slot_by_number(object: &Obj) {
    object.set_slot(0, "no integer".into()); // error E0308
}

pub fn ordinary_cell(no_php: &NoPhp, cell: &std::cell::Cell<Value>) {
    no_php.get(cell); // error E0277
}

pub fn output_beside_a_token(no_php: NoPhp) {
    zend::output::Direct::open(no_php); // error E0599
}

pub fn as_if_php_had_called(call: &mut native::CallFrame, result: &mut native::ReturnSlot) {
    native::dispatch(call, result, |_| Ok(())); // error E0133
}
