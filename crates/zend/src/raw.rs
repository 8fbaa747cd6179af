//! Mirrors of the PHP structures that hot paths read directly. `shim/layout.c` checks them at build time.

pub const NULL: u32 = 1;
pub const FALSE: u32 = 2;
pub const TRUE: u32 = 3;
pub const INT: u32 = 4;
pub const FLOAT: u32 = 5;
pub const STRING: u32 = 6;
pub const ARRAY: u32 = 7;
pub const OBJECT: u32 = 8;
pub const RESOURCE: u32 = 9;
pub const REFERENCE: u32 = 10;

/// In a zval's type word.
pub const COUNTED: u32 = 1 << 8;
pub const COLLECTABLE: u32 = 1 << 9;

/// In a [`Header`]'s flags.
pub const TYPE_MASK: u32 = 0xf;
pub const NOT_COLLECTABLE: u32 = 1 << 4;
pub const INTERNED: u32 = 1 << 6;
pub const WEAKLY_REFERENCED: u32 = 1 << 7;
pub const DESTRUCTED: u32 = 1 << 8;
pub const IN_ROOT_BUFFER: u32 = !0 << 10;

pub const PACKED: u32 = 1 << 2;
pub const UNINITIALISED: u32 = 1 << 3;
/// No key is counted.
pub const STATIC_KEYS: u32 = 1 << 4;
/// Counts the loops by reference that are bound to an array.
pub const ITERATORS: u32 = 0xff << 16;
pub const OUTPUT_DISABLED: i32 = 0x2000;

/// A zval that may be undefined, and that owns nothing by itself.
#[repr(C)]
pub struct Zval {
    pub payload: *mut u8,
    pub info: u32,
    /// Belongs to the container: a hash table chains its buckets through it.
    pub next: u32,
}

impl Zval {
    pub const fn undefined() -> Self {
        Self { payload: std::ptr::null_mut(), info: 0, next: 0 }
    }
}

#[repr(C)]
pub struct Header {
    pub count: u32,
    pub flags: u32,
}

/// The bytes follow it.
#[repr(C)]
pub struct String {
    pub header: Header,
    pub hash: u64,
    pub length: usize,
}

#[repr(C)]
pub struct Reference {
    pub header: Header,
    pub value: Zval,
    pub typed_properties: *const u8,
}

#[repr(C)]
pub struct Bucket {
    pub value: Zval,
    pub hash: u64,
    pub key: *mut String,
}

#[repr(C)]
pub struct Array {
    pub header: Header,
    pub flags: u32,
    pub mask: u32,
    /// Zvals if the array is packed.
    pub data: *mut Bucket,
    pub used: u32,
    pub length: u32,
    pub capacity: u32,
    /// The position of `current()`.
    pub pointer: u32,
    pub next_index: i64,
}

/// The declared properties follow it.
#[repr(C)]
pub struct Object {
    pub header: Header,
    pub handle: u32,
    pub class: *mut Class,
    pub handlers: *const u8,
    pub dynamic_properties: *mut Array,
}

/// In a [`Class`]'s flags.
pub const HAS_TYPE_HINTS: u32 = 1 << 8;

#[repr(C)]
pub struct Class {
    pub kind: u8,
    pub name: *mut String,
    pub parent: *mut Class,
    pub count: i32,
    pub flags: u32,
    #[cfg(further_class_flags)]
    pub further_flags: u32,
    pub slots: u32,
    pub static_slots: u32,
    pub defaults: *const Zval,
}

/// How many parameters [`Function::reference_flags`] covers, with one to spare for a variadic one.
pub const FLAGGED_PARAMETERS: u32 = 11;

/// In a [`Function`]'s flags.
pub const STATIC: u32 = 1 << 4;

#[repr(C)]
pub struct Function {
    pub kind: u8,
    pub reference_flags: [u8; 3],
    pub flags: u32,
    pub name: *mut String,
    pub scope: *mut Class,
    pub prototype: *mut Function,
    pub parameters: u32,
}

#[repr(C)]
pub struct OutputHandler {
    pub name: *mut String,
    pub flags: i32,
    pub level: i32,
    pub chunk_size: usize,
    pub data: *mut u8,
    pub size: usize,
    pub used: usize,
}

#[repr(C)]
pub struct OutputGlobals {
    pub element_size: i32,
    pub depth: i32,
    pub capacity: i32,
    pub elements: *mut u8,
    pub active: *mut OutputHandler,
    pub running: *mut OutputHandler,
}
