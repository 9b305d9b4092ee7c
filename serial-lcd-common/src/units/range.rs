//! Refusing a value when a command is built.

use core::fmt;

/// Declares `Quantity`, with the name that an error message uses for each variant.
macro_rules! quantities {
    ($($(#[$doc:meta])* $quantity:ident: $name:literal,)*) => {
        /// What a refused value was meant to be.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Quantity { $($(#[$doc])* $quantity,)* }

        impl fmt::Display for Quantity {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Self::$quantity => $name,)* })
            }
        }
    };
}

quantities! {
    /// A pixel's distance from the left edge.
    X: "x",
    /// A pixel's distance from the top edge.
    Y: "y",
    /// A text column.
    Column: "column",
    /// A text row, or a band of 8 pixel rows.
    Row: "row",
    /// A circle's radius.
    Radius: "radius",
    /// The length of a slice or a text.
    Length: "length",
    /// A character or character code.
    Character: "character code",
    /// A place in the module's memory.
    Address: "address",
    /// A stored screen's number.
    Page: "page",
    /// The width of a right-aligned field.
    FieldWidth: "field width",
    /// A set of bits.
    Mask: "mask",
    /// A contrast setting.
    Contrast: "contrast",
    /// A backlight level in percent.
    Brightness: "brightness (%)",
    /// A frequency in hertz.
    Frequency: "frequency (Hz)",
    /// A duration in milliseconds.
    Duration: "duration (ms)",
    /// A tone's clock divider.
    Prescaler: "prescaler",
    /// A note's octave in scientific pitch.
    Octave: "octave",
    /// A custom glyph's slot.
    Slot: "glyph slot",
    /// Five pixels of a custom glyph.
    GlyphRow: "glyph row",
    /// A sprite's number.
    Sprite: "sprite",
    /// A picture's or a shape's width in pixels.
    Width: "width",
    /// A picture's or a shape's height in pixels.
    Height: "height",
    /// How many ticks of a `PinPort`'s counter one bit lasts.
    TicksPerBit: "bit time (ticks)",
}

/// A value that the module cannot take, with the range of values that it can.
///
/// If the value lies inside the range, it is one of the few values that the module reserves, such as `|` on the SparkFun.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct RangeError {
    /// What the value was meant to be.
    pub quantity: Quantity,
    /// The value asked for.
    pub value: u32,
    /// The least value allowed.
    pub min: u16,
    /// The greatest value allowed.
    pub max: u16,
}

impl RangeError {
    #[doc(hidden)]
    pub const fn new(quantity: Quantity, value: u32, min: u16, max: u16) -> Self {
        Self { quantity, value, min, max }
    }

    const fn is_within(&self) -> bool {
        self.min as u32 <= self.value && self.value <= self.max as u32
    }
}

impl fmt::Display for RangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { quantity, value, min, max } = self;
        let fault = if self.is_within() { "reserved within" } else { "outside" };
        write!(f, "{quantity} {value} is {fault} {min}..={max}")
    }
}

impl core::error::Error for RangeError {}

/// `?` for a `const fn`.
#[doc(hidden)]
#[macro_export]
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

/// Refuses a `value` outside `min..=max`.
#[inline]
pub const fn check(quantity: Quantity, value: u32, min: u16, max: u16) -> Result<(), RangeError> {
    let error = RangeError::new(quantity, value, min, max);
    if error.is_within() { Ok(()) } else { Err(error) }
}

/// [`check`] for a byte.
#[inline]
pub const fn check_u8(quantity: Quantity, value: u8, min: u8, max: u8) -> Result<(), RangeError> {
    check(quantity, value as u32, min as u16, max as u16)
}

/// Refuses a cell outside a grid of `columns` by `rows`.
#[inline]
pub const fn check_cell(column: u8, row: u8, columns: u8, rows: u8) -> Result<(), RangeError> {
    crate::attempt!(check_u8(Quantity::Column, column, 0, columns - 1));
    check_u8(Quantity::Row, row, 0, rows - 1)
}

/// Refuses a slice whose length is outside `min..=max`.
#[inline]
pub const fn check_length_between(length: usize, min: u16, max: u16) -> Result<(), RangeError> {
    let saturated = if length as u32 as usize == length { length as u32 } else { u32::MAX };
    check(Quantity::Length, saturated, min, max)
}

/// Refuses a slice of more than `max` items.
#[inline]
pub const fn check_length(length: usize, max: u16) -> Result<(), RangeError> {
    check_length_between(length, 0, max)
}

/// Refuses a slice of any length but `expected`.
#[inline]
pub const fn check_exact_length(length: usize, expected: u16) -> Result<(), RangeError> {
    check_length_between(length, expected, expected)
}
