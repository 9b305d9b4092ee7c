//! A place on the screen.

use core::marker::PhantomData;

use serial_lcd_common::kit::{Placement, Point, byte_product, divide};

use crate::config::Model;

/// A cell, counted along the rows from the top left. The cursor goes from the last to the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cell<M>(u8, PhantomData<M>);

impl<M: Model> Cell<M> {
    pub const COUNT: u8 = M::COLUMNS * M::ROWS;
    pub const HOME: Self = Self::at(0, 0);
    /// A value that equals no cell of the screen. A search that starts from it starts at the top left.
    pub const UNKNOWN: Self = Self(Self::COUNT, PhantomData);

    pub const fn at(column: u8, row: u8) -> Self {
        Self(byte_product(row, M::COLUMNS) + column, PhantomData)
    }

    /// Every cell, from the top left.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..Self::COUNT).map(|index| Self(index, PhantomData))
    }

    pub const fn point(self) -> Point {
        Point::new(self.column(), self.row())
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub const fn column(self) -> u8 {
        self.0 - byte_product(self.row(), M::COLUMNS)
    }

    pub const fn row(self) -> u8 {
        divide(self.0, M::COLUMNS)
    }

    /// The cell that is `cells` further on, wrapping round the screen. `cells` must be at most a screenful.
    pub const fn plus(self, cells: u8) -> Self {
        let index = self.0 + cells;
        Self(if index >= Self::COUNT { index - Self::COUNT } else { index }, PhantomData)
    }

    pub const fn next_row(self) -> Self {
        self.plus(M::COLUMNS - self.column())
    }

    /// Moves on past a character.
    pub fn advance(&mut self) -> Placement {
        *self = self.plus(1);
        if self.column() == 0 { Placement::Wrapped } else { Placement::Placed }
    }
}
