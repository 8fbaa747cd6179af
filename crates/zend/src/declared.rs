//! The classes that a request has declared. PHP adds each to the end of a table when it compiles the class's file, so a
//! position in that table tells which classes are new since an earlier look.

use std::ops::Range;
use std::ptr::{self, NonNull};

use crate::{Class, Str, raw};

unsafe extern "C" {
    safe fn sn_first_class_position() -> u32;
    safe fn sn_end_of_classes() -> u32;
    fn sn_find_related_class(position: u32, start: *const u8, length: usize) -> u32;
    fn sn_class_at(position: u32, key: *mut *mut raw::String) -> *mut raw::Class;
    fn sn_is_class_name_taken(name: *const u8, length: usize) -> bool;
    fn sn_parent_of_class(class: *mut raw::Class) -> *mut raw::Class;
    fn sn_file_of_class(class: *mut raw::Class) -> *mut raw::String;
}

/// The position that the next class will get.
#[inline]
pub fn end() -> u32 {
    sn_end_of_classes()
}

/// The positions of the classes that have a name with this start, in any case, or that descend from such a class. With
/// no position to search from, all of the request's own classes are searched, except for those in `skipped`.
pub fn related(from: Option<u32>, skipped: Range<u32>, start: &[u8; 6]) -> impl Iterator<Item = u32> {
    // SAFETY: the shim reads as many bytes as it is told, and keeps within the table.
    let next = |from| unsafe { sn_find_related_class(from, start.as_ptr(), start.len()) };
    let find = move |from| {
        let found = next(from);
        Some(if skipped.contains(&found) { next(skipped.end) } else { found }).filter(|it| *it < end())
    };
    std::iter::successors(find(from.unwrap_or_else(|| sn_first_class_position())), move |last| find(last + 1))
}

/// The class at a position, and the name in lower case that it has there, which may be an alias. `None` for a class
/// that has been compiled, and whose declaration has yet to run.
pub fn at(position: u32) -> Option<(Class, Str)> {
    let mut key = ptr::null_mut();
    // SAFETY: the shim checks the position, and writes a live string when it returns a class.
    unsafe { NonNull::new(sn_class_at(position, &raw mut key)).map(|class| (Class(class), Str::share(key))) }
}

/// Whether a class has a name, given in lower case. That counts a class whose parent is still being loaded.
pub fn is_taken(name: &[u8]) -> bool {
    // SAFETY: PHP only reads the name.
    unsafe { sn_is_class_name_taken(name.as_ptr(), name.len()) }
}

impl Class {
    pub fn parent(self) -> Option<Self> {
        // SAFETY: the class is live and linked.
        NonNull::new(unsafe { sn_parent_of_class(self.raw()) }).map(Self)
    }

    /// The file that has declared the class. `None` for a class of PHP's or of an extension's.
    pub fn file(self) -> Option<Str> {
        // SAFETY: the class is live, and so is the name of its file.
        unsafe { NonNull::new(sn_file_of_class(self.raw())).map(|file| Str::share(file.as_ptr())) }
    }
}
