//! The rule that keeps the drivers right on an AVR: **only the functions of this file multiply.**
//!
//! An AVR leaves a product in `r0`. To reach more than 63 bytes into a stack frame, Rust 1.96 saves the status
//! register in `r0` too, and so can lose the product. The function that owns a driver always has such a frame,
//! as do some of the driver's functions, and any code may be inlined into them. The functions here are never inlined
//! on an AVR, and need no frame.
//!
//! So write [`product`] or [`word_product`] for `*`, and `units::divide` for `/`, unless the result is constant or the
//! factor is a power of two. Where the compiler multiplies unasked, as it does to index an array of five-byte items, wrap
//! that expression in [`multiplying`]. A product that needs 32 bits is safe as it is, because the compiler's library works
//! it out. But it must be unsigned or wrapping, as that library's overflow check for a signed product overwrites two bytes
//! of the stack. `firmware-checks/footprint/multiplications` checks the machine code.

/// `a * b`.
#[cfg_attr(target_arch = "avr", inline(never))]
#[cfg_attr(not(target_arch = "avr"), inline(always))]
pub const fn product(a: u8, b: u8) -> u16 {
    a as u16 * b as u16
}

/// `a * b`, where the caller knows that the product fits in a byte.
#[inline(always)]
pub const fn byte_product(a: u8, b: u8) -> u8 {
    product(a, b) as u8
}

/// `a * b` for 16-bit factors, where the caller knows that the product fits in 16 bits.
#[cfg_attr(target_arch = "avr", inline(never))]
#[cfg_attr(not(target_arch = "avr"), inline(always))]
pub const fn word_product(a: u16, b: u16) -> u16 {
    a * b
}

/// Works out a small expression that multiplies.
#[cfg_attr(target_arch = "avr", inline(never))]
#[cfg_attr(not(target_arch = "avr"), inline(always))]
pub fn multiplying<T>(expression: impl FnOnce() -> T) -> T {
    expression()
}

/// Runs `work` in a stack frame of its own.
///
/// The user's code does multiply, so it must not share a large stack frame. Put this call between the user's code and any
/// driver code that has many local variables.
#[cfg_attr(target_arch = "avr", inline(never))]
#[cfg_attr(not(target_arch = "avr"), inline(always))]
pub fn in_own_frame<T>(work: impl FnOnce() -> T) -> T {
    work()
}
