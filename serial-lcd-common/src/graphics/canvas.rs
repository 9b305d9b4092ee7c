//! The traits of a canvas, and the canvas of a module with pixels.
//!
//! A canvas is a block of a text buffer's cells that shows a picture in place of text.

use core::fmt::Debug;

use super::{CELL, Frames, GraphicModule, PixelBuffer};
use crate::avr::byte_product;
use crate::context::ScreenState;
use crate::module::{Module, TextGrid};
use crate::units::{Point, Size, Stroke};

/// A panel or a model whose `TextBuffer` can have a canvas. Every panel and model implements this.
pub trait CanvasGrid: TextGrid {
    /// The buffer of a canvas of `COLUMNS` by `ROWS` cells, which holds the picture wanted and a copy of the picture shown.
    #[doc(hidden)]
    type Canvas<const COLUMNS: usize, const ROWS: usize>: Canvas;
}

/// The canvas of the module `M`.
pub type CanvasOf<M, const COLUMNS: usize, const ROWS: usize> =
    <<M as Module>::Grid as CanvasGrid>::Canvas<COLUMNS, ROWS>;

/// The operations of a canvas that do not need its module. `HasPixelBuffer` has the operations that do.
pub trait Canvas: PixelBuffer + Clone + Debug + Eq {
    /// A canvas with nothing drawn.
    const BLANK: Self;

    /// Takes note of whatever changed the screen without going through the buffer.
    fn follow(&mut self, screen: ScreenState);

    /// Swaps light and dark in the picture, if `inverted` differs from the present setting.
    #[inline(always)]
    fn adapt(&mut self, _inverted: bool) {}
}

/// The `Size` in pixels of a canvas of `COLUMNS` by `ROWS` cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cells<const COLUMNS: usize, const ROWS: usize>;

/// The pixels of a canvas: a byte for each column of pixels in each cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellBytes<const COLUMNS: usize, const ROWS: usize>(
    [[[u8; CELL.x as usize]; COLUMNS]; ROWS],
);

impl<const COLUMNS: usize, const ROWS: usize> AsRef<[u8]> for CellBytes<COLUMNS, ROWS> {
    fn as_ref(&self) -> &[u8] {
        self.0.as_flattened().as_flattened()
    }
}

impl<const COLUMNS: usize, const ROWS: usize> AsMut<[u8]> for CellBytes<COLUMNS, ROWS> {
    fn as_mut(&mut self) -> &mut [u8] {
        self.0.as_flattened_mut().as_flattened_mut()
    }
}

/// The length in pixels of `cells` cells that are each `cell` pixels long. It is worked out only at compile time.
const fn pixels(cells: usize, cell: u8) -> u8 {
    assert!(cells <= (u8::MAX / cell) as usize, "a canvas's size is in cells, and not in pixels");
    cells as u8 * cell
}

impl<const COLUMNS: usize, const ROWS: usize> Size for Cells<COLUMNS, ROWS> {
    const WIDTH: u8 = pixels(COLUMNS, CELL.x);
    const HEIGHT: u8 = pixels(ROWS, CELL.y);
    const IS_SCREEN: bool = false;
    type Bytes = CellBytes<COLUMNS, ROWS>;
    const BLANK: Self::Bytes = CellBytes([[[0; CELL.x as usize]; COLUMNS]; ROWS]);
    /// A canvas is never drawn in pages.
    type Band = [u8; 0];
    const BLANK_BAND: Self::Band = [];
}

impl<S: Size + TextGrid> CanvasGrid for S {
    type Canvas<const COLUMNS: usize, const ROWS: usize> = Frames<Cells<COLUMNS, ROWS>>;
}

impl<S: Size> Canvas for Frames<S> {
    const BLANK: Self = Self::new();

    fn follow(&mut self, screen: ScreenState) {
        self.follow(screen);
    }

    #[inline(always)]
    fn adapt(&mut self, inverted: bool) {
        self.set_inverted(inverted);
    }
}

impl<S: Size> Frames<S> {
    /// Puts a canvas at the cell `corner` of the default font. Returns the block of cells that it
    /// overlaps in the present font.
    pub(super) fn place<M: GraphicModule>(&mut self, module: &M, corner: Point) -> Stroke {
        self.corner = Point::new(byte_product(corner.x, CELL.x), corner.y * CELL.y);
        let Stroke { from, to, shape } = self.on_screen(Self::WHOLE);
        Stroke { from: module.cell_with(from), to: module.cell_with(to), shape }
    }
}
