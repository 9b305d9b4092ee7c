//! A text buffer with a canvas, and how one flush sends both.

use core::borrow::{Borrow, BorrowMut};

use super::{Canvas, CanvasGrid, HasPixelBuffer};
use crate::buffer::{Buffer, TextView};
use crate::context::{Context, Step};
use crate::text::{Hole, TextBuffer};
use crate::units::{Point, Quantity, RangeError, Stroke, check};
use crate::{attempt, proceed};

/// The text and the canvas take turns of at most this many steps, so that a part that keeps changing cannot hold up the other.
const LONGEST_TURN: u8 = 64;

/// A `TextBuffer` with a picture over `COLUMNS` by `ROWS` of its cells. [`TextBuffer::with_canvas`] makes one.
///
/// The driver has all the methods of a text buffer, and its `canvas()` is the picture's `DrawTarget`. One `flush` sends the
/// changes of both the text and the picture. It clears the screen only after something was sent that bypassed the buffer, or
/// after the font or the glyph tables changed.
///
/// A cell has 6x8 pixels, which take 12 bytes of RAM. The canvas stays where it is in any other font. Text that is
/// written under the canvas is hidden, and the text's `clear` leaves the canvas alone. After `resume`, every pixel
/// of the canvas is sent.
///
/// On the Parallax the canvas is a `GlyphCanvas`, whose cells have 5x8 pixels and share the eight glyph slots. The canvas
/// gets its slots first, and a character of the text that is left without a slot shows as the replacement. If the picture
/// itself needs too many slots, `flush` fails with `Error::TooManyGlyphs` and sends neither the text nor the picture. A
/// canvas of up to eight cells always fits, unless `DefineGlyph` has taken some of the slots.
#[derive(Clone, Debug, PartialEq, Eq)]
#[repr(C)] // Small chips reach the first bytes of a struct with shorter instructions.
pub struct CanvasBuffer<G: CanvasGrid, const COLUMNS: usize, const ROWS: usize> {
    /// The canvas's top left cell.
    corner: Point,
    turn: Turn,
    text: TextBuffer<G>,
    pub(crate) canvas: G::Canvas<COLUMNS, ROWS>,
}

/// Whether a flush is sending the text or the canvas, and how many steps that part has had in this turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Turn {
    is_canvas: bool,
    steps: u8,
}

impl Turn {
    /// The text goes first, as it takes little time to send.
    const FIRST: Self = Self { is_canvas: false, steps: 0 };

    fn pass_on(&mut self) {
        *self = Self { is_canvas: !self.is_canvas, steps: 0 };
    }
}

/// A block of cells.
impl Hole for Stroke {
    const EXISTS: bool = true;

    fn covers(self, Point { x, y }: Point) -> bool {
        self.from.x <= x && x <= self.to.x && self.from.y <= y && y <= self.to.y
    }
}

impl<G: CanvasGrid> TextBuffer<G> {
    /// Adds a blank canvas of `COLUMNS` by `ROWS` cells, with its top left in the given cell. Refuses one that does not fit.
    ///
    /// See [`CanvasBuffer`]. It needs the `graphics` feature.
    #[inline(always)]
    pub const fn with_canvas<const COLUMNS: usize, const ROWS: usize>(
        self,
        column: u8,
        row: u8,
    ) -> Result<CanvasBuffer<G, COLUMNS, ROWS>, RangeError> {
        const { assert!(COLUMNS > 0 && ROWS > 0, "a canvas has at least one cell") };
        attempt!(check_span(Quantity::Column, column, COLUMNS, G::CELLS.columns));
        attempt!(check_span(Quantity::Row, row, ROWS, G::CELLS.rows));
        let (corner, turn) = (Point::new(column, row), Turn::FIRST);
        Ok(CanvasBuffer { corner, turn, text: self, canvas: Canvas::BLANK })
    }
}

impl<G: CanvasGrid, const COLUMNS: usize, const ROWS: usize> CanvasBuffer<G, COLUMNS, ROWS> {
    /// The text's [`cursor`](TextBuffer::cursor).
    pub const fn cursor(&self) -> (u8, u8) {
        self.text.cursor()
    }
}

/// Refuses a span of `cells` columns or rows that starts at `first`, unless it fits in the `available` columns or rows.
#[inline(always)]
const fn check_span(
    quantity: Quantity,
    first: u8,
    cells: usize,
    available: u8,
) -> Result<(), RangeError> {
    check(quantity, first as u32 + cells as u32 - 1, 0, available as u16 - 1)
}

impl<M: HasPixelBuffer, const COLUMNS: usize, const ROWS: usize> Buffer<M>
    for CanvasBuffer<M::Grid, COLUMNS, ROWS>
{
    fn text(&mut self) -> Option<TextView<'_>> {
        Some(self.text.view())
    }

    fn flush_step(&mut self, cx: &mut Context<M>) -> Step {
        // The canvas learns of inversion only when it is used. Touching it earlier would make an AVR keep a blank
        // canvas in RAM to copy from.
        self.canvas.adapt(cx.orientation.inverted);
        let hole = proceed!(M::place_canvas(&mut self.canvas, cx, self.corner));
        // Nothing may come between the bytes of an open command, even if a queued font has changed the cells.
        if !cx.queue.is_open() {
            let screen = cx.screen;
            proceed!(self.text.follow_or_clear(cx));
            self.canvas.follow(screen);
            if self.turn.steps >= LONGEST_TURN {
                self.turn.pass_on();
            }
        }
        // The user may change the text or the canvas between two steps, so both must be found up to date in the same step.
        for _ in 0..2 {
            self.turn.steps = self.turn.steps.saturating_add(1);
            proceed!(match self.turn.is_canvas {
                true => M::send_canvas(&mut self.canvas, cx),
                false => self.text.send_changes(cx, hole),
            });
            self.turn.pass_on();
        }
        self.turn = Turn::FIRST;
        self.text.show_cursor(cx);
        Step::DONE
    }
}

/// Implements `Borrow` and `BorrowMut`, through which the driver's text methods and traits reach the text buffer.
macro_rules! borrow_text {
    ($($buffer:ty),*) => {$(
        impl<G: CanvasGrid, const COLUMNS: usize, const ROWS: usize> Borrow<TextBuffer<G>> for $buffer {
            fn borrow(&self) -> &TextBuffer<G> {
                &self.text
            }
        }

        impl<G: CanvasGrid, const COLUMNS: usize, const ROWS: usize> BorrowMut<TextBuffer<G>> for $buffer {
            fn borrow_mut(&mut self) -> &mut TextBuffer<G> {
                &mut self.text
            }
        }
    )*};
}

borrow_text!(CanvasBuffer<G, COLUMNS, ROWS>, &mut CanvasBuffer<G, COLUMNS, ROWS>);
