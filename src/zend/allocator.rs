//! Rust's allocator: the system's, with lists of freed small blocks in front of it.
//!
//! Compiling makes and frees hundreds of small blocks in bursts, and glibc keeps only seven of a size at hand.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;

/// Blocks come in sizes of 8, 24, 40 and so on, which are what glibc would round them to.
const SIZES: usize = 17;
const ALIGNMENT: usize = 8;
/// How many bytes each list may hold.
const BUDGET: usize = 32 << 10;

/// Freed blocks of one size. Each holds the address of the next.
struct List {
    first: Cell<*mut u8>,
    room: Cell<usize>,
}

struct Recycler([List; SIZES]);

// SAFETY: there is one thread.
unsafe impl Sync for Recycler {}

#[global_allocator]
static RECYCLER: Recycler = Recycler([const { List { first: Cell::new(ptr::null_mut()), room: Cell::new(0) } }; SIZES]);

/// Until this is called, every freed block goes back to the system, where a memory checker can watch it.
pub fn start() {
    for (index, list) in RECYCLER.0.iter().enumerate() {
        list.room.set(BUDGET / block(index).size());
    }
}

/// Gives the blocks back, since the lists go when the module is unloaded.
pub fn stop() {
    for (index, list) in RECYCLER.0.iter().enumerate() {
        while let Some(freed) = list.take() {
            // SAFETY: the block came from the system with its list's layout.
            unsafe { System.dealloc(freed, block(index)) };
        }
        list.room.set(0);
    }
}

/// The list for a layout, if there is one.
#[inline(always)]
fn index_of(layout: Layout) -> Option<usize> {
    Some((layout.size() + 7) / 16).filter(|index| *index < SIZES && layout.align() <= ALIGNMENT)
}

#[inline(always)]
fn block(index: usize) -> Layout {
    // SAFETY: the alignment is a power of two, and the size is small.
    unsafe { Layout::from_size_align_unchecked(index * 16 + 8, ALIGNMENT) }
}

impl List {
    #[inline(always)]
    fn take(&self) -> Option<*mut u8> {
        let first = Some(self.first.get()).filter(|first| !first.is_null())?;
        // SAFETY: a block on the list is ours, and begins with an address.
        self.first.set(unsafe { first.cast::<*mut u8>().read() });
        self.room.set(self.room.get() + 1);
        Some(first)
    }
}

// SAFETY: a small block is always taken from and returned to the system with its list's layout, which is at least as
// large and as aligned as what was asked for, and has room for an address. Other layouts pass straight through.
unsafe impl GlobalAlloc for Recycler {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: neither layout is empty.
        unsafe {
            match index_of(layout) {
                Some(index) => self.0[index].take().unwrap_or_else(|| System.alloc(block(index))),
                None => System.alloc(layout),
            }
        }
    }

    #[inline]
    unsafe fn dealloc(&self, freed: *mut u8, layout: Layout) {
        // SAFETY: the caller gives up a block that was made for this layout.
        unsafe {
            let Some(index) = index_of(layout) else { return System.dealloc(freed, layout) };
            let list = &self.0[index];
            let Some(room) = list.room.get().checked_sub(1) else { return System.dealloc(freed, block(index)) };
            freed.cast::<*mut u8>().write(list.first.replace(freed));
            list.room.set(room);
        }
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract makes the new layout valid, and the copy stays within both blocks.
        unsafe {
            let wanted = Layout::from_size_align_unchecked(size, layout.align());
            if index_of(layout).is_none() && index_of(wanted).is_none() {
                return System.realloc(old, layout, size);
            }
            let new = self.alloc(wanted);
            if !new.is_null() {
                ptr::copy_nonoverlapping(old, new, layout.size().min(size));
                self.dealloc(old, layout);
            }
            new
        }
    }
}
