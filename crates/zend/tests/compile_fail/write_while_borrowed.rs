//! Text that is in use, while what holds it is overwritten.

use zend::{LookupCache, Obj, Slot, Str, Value, ValueCell, output, without_php};

pub fn cell(cell: &ValueCell) -> Str {
    without_php(|mut no_php| {
        let bytes = no_php.get(cell.place()).as_str().unwrap().bytes();
        no_php.replace(cell.place(), Value::NULL); // error E0502
        Str::new(bytes)
    })
}

pub fn slot(object: &Obj) -> Str {
    without_php(|mut no_php| {
        let place = no_php.writable(object, Slot::FIRST).unwrap();
        let bytes = no_php.slot(object, Slot::FIRST).unwrap().as_str().unwrap().bytes();
        no_php.replace(place, Value::NULL); // error E0502
        Str::new(bytes)
    })
}

pub fn remembered_place(object: &Obj) -> Str {
    without_php(|mut no_php| {
        let (cache, place) = (LookupCache::default(), no_php.writable(object, Slot::FIRST).unwrap());
        cache.keep(0, place);
        let bytes = no_php.get(cache.get(0).unwrap()).as_str().unwrap().bytes();
        no_php.replace(place, Value::NULL); // error E0502
        Str::new(bytes)
    })
}

pub fn element(object: &Obj) -> Value {
    without_php(|mut no_php| {
        let place = no_php.writable(object, Slot::FIRST).unwrap();
        let first = no_php.get(place).as_arr().unwrap().peek_at(0).unwrap();
        no_php.change_array(place, |array| array.push_on_stack(Value::NULL)); // error E0502
        first.clone()
    })
}

pub fn buffer() -> Option<Str> {
    output::directly(|_, direct| {
        let held = direct.bytes();
        direct.write(&[b'x'; 100_000]); // error E0502
        Str::new(held)
    })
}

pub fn nested_writers() {
    output::directly(|_, direct| {
        direct.with_writer(|_| direct.write(b"x")); // error E0500, E0501
    });
}
