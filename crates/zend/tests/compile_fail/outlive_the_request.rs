//! Values and classes in what lasts for the process.

use zend::request::Global;
use zend::{Class, InlineCache, Lasting, LastingRc, ProcessCell, StaticSlot, Str, Value};

pub fn value() {
    let _ = Global::new(Value::NULL); // error E0277
}

pub fn class(class: Class) {
    let _ = ProcessCell::new(class); // error E0277
}

pub fn static_property(slot: StaticSlot) {
    let _ = ProcessCell::new(slot); // error E0277
}

pub fn inline_cache() {
    let _ = Global::new(InlineCache::default()); // error E0277
}

pub fn in_a_closure(text: Str) {
    let _ = Global::new(move || text.len()); // error E0277
}

pub fn behind_a_pointer(text: Str) {
    let _ = Global::new(LastingRc(std::rc::Rc::new(text))); // error E0277
}

pub fn copy_of_a_lasting_text() {
    let text = Lasting::text(b"text");
    let _ = Global::new(text.clone());
    let _ = Global::new(Str::clone(&text)); // error E0277
}

pub fn on_another_thread(value: Value) {
    std::thread::spawn(move || drop(value)); // error E0277
}
