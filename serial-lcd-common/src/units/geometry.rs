//! Screen sizes, positions on a screen, and a division that small chips can do.

use core::fmt::Debug;
use core::hash::Hash;
use core::marker::PhantomData;

use super::{Quantity, RangeError, check_u8};
use crate::attempt;
use crate::avr::product;

/// `value / constant` by multiplication, as neither a Cortex-M0+ nor an AVR can divide.
#[inline(always)]
pub const fn divide(value: u8, constant: u8) -> u8 {
    // The largest scale at which the reciprocal still fits in a byte.
    let shift = 8 + (constant - 1).ilog2();
    (product(value, (1_u16 << shift).div_ceil(constant as u16) as u8) >> shift) as u8
}

/// A panel, with its size in pixels.
pub trait Size: Copy + Debug + Eq + Hash {
    /// Pixels across.
    const WIDTH: u8;
    /// Pixels down.
    const HEIGHT: u8;
    /// Whether this is the size of a whole screen, and not of a text buffer's canvas.
    #[doc(hidden)]
    const IS_SCREEN: bool = true;
    /// An array with a bit for each pixel.
    #[doc(hidden)]
    type Bytes: AsRef<[u8]> + AsMut<[u8]> + Clone + Debug + Eq;
    /// A `Bytes` array with every bit clear.
    #[doc(hidden)]
    const BLANK: Self::Bytes;
    /// An array for one band of 8 pixel rows, with a byte for each column.
    #[doc(hidden)]
    type Band: AsRef<[u8]> + AsMut<[u8]> + Clone + Debug;
    /// A `Band` array with every bit clear.
    #[doc(hidden)]
    const BLANK_BAND: Self::Band;
}

/// The size of a screen in character cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TextSize {
    /// Cells across.
    pub columns: u8,
    /// Cells down.
    pub rows: u8,
}

impl TextSize {
    pub(crate) fn within(self, limit: Self) -> Self {
        Self { columns: self.columns.min(limit.columns), rows: self.rows.min(limit.rows) }
    }
}

/// Unchecked pixel coordinates, from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Point {
    /// Distance from the left edge.
    pub x: u8,
    /// Distance from the top edge.
    pub y: u8,
}

impl Point {
    /// The top left pixel.
    pub const ORIGIN: Self = Self::new(0, 0);

    /// The pixel at `x`, `y`.
    pub const fn new(x: u8, y: u8) -> Self {
        Self { x, y }
    }
}

/// A pixel that is on the screen `S`, counted from the top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Position<S>(Point, PhantomData<S>);

impl<S: Size> Position<S> {
    /// The pixel at `x`, `y`, or an error if it is off the screen.
    pub const fn new(x: u8, y: u8) -> Result<Self, RangeError> {
        attempt!(check_u8(Quantity::X, x, 0, S::WIDTH - 1));
        attempt!(check_u8(Quantity::Y, y, 0, S::HEIGHT - 1));
        Ok(Self(Point::new(x, y), PhantomData))
    }

    /// Distance from the left edge.
    pub const fn x(self) -> u8 {
        self.0.x
    }

    /// Distance from the top edge.
    pub const fn y(self) -> u8 {
        self.0.y
    }

    #[doc(hidden)]
    pub const fn point(self) -> Point {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::divide;

    #[test]
    fn division_by_multiplication_is_exact() {
        for value in 0..=255 {
            assert_eq!(
                [5, 6, 10, 16, 20, 100].map(|by| divide(value, by)),
                [5, 6, 10, 16, 20, 100].map(|by| value / by)
            );
        }
    }
}
