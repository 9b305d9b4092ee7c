//! A fact about the whole program, which lets the linker drop the code for a feature that it does not use.

use core::sync::atomic::{AtomicBool, Ordering};

/// Whether any driver of this program has done something. Test it before a driver's own state, never in its place.
///
/// If nothing in the program calls [`note`](Self::note), link-time optimisation takes the flag for a constant, and drops
/// each branch that it guards. A function pointer cannot do that for a test in the middle of shared code.
#[derive(Debug)]
pub struct Ever(AtomicBool);

// Whatever hands a driver to another thread also puts the store before that thread's loads.
impl Ever {
    /// It has not happened yet.
    pub const fn not_yet() -> Self {
        Self(AtomicBool::new(false))
    }

    /// It happens now.
    #[inline(always)]
    pub fn note(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether it has happened.
    #[inline(always)]
    pub fn happened(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// A driver was given glyph tables.
pub static GLYPH_TABLES_SET: Ever = Ever::not_yet();

/// A driver was told that its port uses DMA, so that a write can be cut short.
pub static DMA_USED: Ever = Ever::not_yet();
