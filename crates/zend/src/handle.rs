//! Rust values kept in PHP properties.

use std::any::Any;
use std::ffi::{c_char, c_void};
use std::rc::Rc;
use std::sync::atomic::{AtomicI32, Ordering};

use super::{Value, raw};

#[repr(C)]
struct Resource {
    header: raw::Header,
    number: i64,
    kind: i32,
    content: *mut c_void,
}

type Destructor = Option<unsafe extern "C" fn(*mut Resource)>;

unsafe extern "C" {
    fn zend_register_list_destructors_ex(
        ordinary: Destructor,
        persistent: Destructor,
        name: *const c_char,
        module: i32,
    ) -> i32;
    fn zend_register_resource(content: *mut c_void, kind: i32) -> *mut Resource;
}

static KIND: AtomicI32 = AtomicI32::new(i32::MIN);

/// Declares the resource type of handles. Call it at module start-up.
pub fn register_handles(module: i32) {
    unsafe extern "C" fn release(resource: *mut Resource) {
        // SAFETY: PHP calls this once, for a resource that `Value::handle` made.
        drop(unsafe { Box::from_raw((*resource).content.cast::<Rc<dyn Any>>()) });
    }
    // SAFETY: the name is static.
    let kind = unsafe { zend_register_list_destructors_ex(Some(release), None, c"native handle".as_ptr(), module) };
    KIND.store(kind, Ordering::Relaxed);
}

impl Value {
    /// A PHP resource that holds a Rust value. The cycle collector cannot see into it, so it should hold no objects.
    pub fn handle(content: Rc<dyn Any>) -> Self {
        // SAFETY: PHP returns a new resource with one count, and `release` frees the box.
        let resource =
            unsafe { zend_register_resource(Box::into_raw(Box::new(content)).cast(), KIND.load(Ordering::Relaxed)) };
        Self::from_parts(resource.cast(), raw::RESOURCE | raw::COUNTED)
    }

    /// The content of a [handle](Value::handle).
    #[inline(always)]
    pub fn as_handle<T: 'static>(&self) -> Option<Rc<T>> {
        // SAFETY: the tag says that it is a resource, and the kind that it is ours and still open.
        unsafe {
            let resource = (self.tag() == raw::RESOURCE).then(|| &*self.payload.cast::<Resource>())?;
            let content =
                (resource.kind == KIND.load(Ordering::Relaxed)).then(|| &*resource.content.cast::<Rc<dyn Any>>())?;
            content.clone().downcast().ok()
        }
    }
}
