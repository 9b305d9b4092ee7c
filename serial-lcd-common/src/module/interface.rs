//! The trait that a driver crate implements for its module.

use super::command::Command;
use super::context::Context;
use super::screen_state::ScreenState;
use super::start::Start;
use super::wiring::Wiring;
use crate::proceed;
use crate::units::error::Error;
use crate::units::geometry::Point;
use crate::units::grid::{TextGrid, TextSize};
use crate::units::send_error::SendError;
use crate::units::step::Step;
use crate::units::symbol::{Cell, Symbol};
use crate::units::text_state::Placement;
use crate::units::time::Micros;

/// What the parts of a text update take.
#[derive(Clone, Copy, Debug)]
pub struct TextCosts {
    /// The wire time of a byte.
    pub byte: Micros,
    /// The module's work for a character, or zero if it always keeps up with the line.
    pub character: Micros,
    /// Its work for a clear.
    pub clear: Micros,
    /// The bytes of a clear that come on top of that.
    pub clear_bytes: u8,
    /// The bytes that open a string.
    pub string: u8,
    /// The bytes that move the cursor to any cell.
    pub jump: u8,
    /// Whether the cursor goes on to the next row by itself.
    pub wraps: bool,
}

/// What moving the screen up by a row takes, and what clearing it takes, in the time of so many characters.
#[derive(Clone, Copy, Debug)]
pub struct ScrollCosts {
    /// Scrolling by one row.
    pub scroll: u16,
    /// Clearing the screen.
    pub clear: u16,
}

/// Where a text buffer notes that a cell is light on dark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    /// The module has no such text.
    None,
    /// In the top bit of the cell's byte, which none of the module's symbols has.
    InTopBit,
    /// In a bit of its own, for which the module's grid has room.
    InExtraBit,
}

// Each driver crate implements this once, in its `module.rs`. The calls in `call/` and the text
// rules use it. A method that takes a context may queue one command in its link, which is then empty.
/// One kind of module. Each driver crate has such a type, which it calls `Module`.
pub trait Module: Sized {
    /// The crate's `Config`.
    type Config;
    /// Whether the driver reads.
    type Wiring: Wiring;
    /// Whether any command is queued over several steps, and so can be left open.
    #[doc(hidden)]
    const HAS_LONG_COMMANDS: bool;

    /// Whether text goes in strings, whose length must be sent first.
    #[doc(hidden)]
    const SENDS_STRINGS: bool = false;
    /// What a text buffer chooses by, if the module has [`scroll_if`](Self::scroll_if).
    #[doc(hidden)]
    const SCROLL_COSTS: Option<ScrollCosts> = None;
    /// How a text buffer keeps what [`is_inverse`](Self::is_inverse) said when a cell was written.
    #[doc(hidden)]
    const HIGHLIGHT: Highlight = Highlight::None;
    /// Its panel or model.
    type Grid: TextGrid;
    /// The crate's `MoveTo`.
    type MoveTo: Command<Self>;
    /// The crate's `RawChar`.
    type RawChar: Command<Self>;

    /// The configured rate, in bits a second.
    #[doc(hidden)]
    fn baud(config: &Self::Config) -> u32;

    /// The state of a new driver.
    #[doc(hidden)]
    fn context(config: Self::Config) -> Context<Self>;

    /// Takes the module's start back to its first phase.
    #[doc(hidden)]
    fn begin_start(&mut self, start: Start);

    /// How long to stay silent before `start`.
    #[doc(hidden)]
    fn silence(&self, start: Start) -> Micros;

    /// Queues the next phase of a start: filler for a half-sent command, and then the modes.
    ///
    /// The step that returns `Done` queues nothing.
    #[doc(hidden)]
    fn start(cx: &mut Context<Self>, start: Start) -> Step;

    /// Queues a clear, in one step.
    #[doc(hidden)]
    fn clear(cx: &mut Context<Self>);

    /// Queues filler for a long command whose data will not come.
    #[doc(hidden)]
    fn pad(cx: &mut Context<Self>) {
        cx.queue.pad();
    }

    /// Drops any state that belongs to the last call. It is called as each call begins.
    #[doc(hidden)]
    fn interrupt(_cx: &mut Context<Self>) {}

    /// Queues a command that the last one needs after it, such as a stroke of a drawn character.
    ///
    /// It is called before every step of every call, and returns `Done` when it has nothing to queue.
    #[doc(hidden)]
    fn follow_up(_cx: &mut Context<Self>) -> Step {
        Step::DONE
    }

    /// Queues a command that must come before the call ends, and returns `Done` when there is none.
    #[doc(hidden)]
    fn finish(_cx: &mut Context<Self>) -> Step {
        Step::DONE
    }

    /// The slots that were needed and available when a flush last failed for want of them.
    #[doc(hidden)]
    fn glyph_shortage(&self) -> (u8, u8) {
        (0, 0)
    }

    /// Makes a sleeping module ready for a command.
    #[doc(hidden)]
    fn wake(_cx: &mut Context<Self>) -> Step {
        Step::DONE
    }

    /// The text cursor, in whatever form [`return_to`](Self::return_to) takes.
    #[doc(hidden)]
    fn cursor(&self) -> Point;

    /// Has the next character go at `cursor`, without sending anything yet.
    #[doc(hidden)]
    fn return_to(&mut self, cursor: Point);

    /// The text cursor's column.
    #[doc(hidden)]
    fn column(&self) -> u8;

    /// Takes the text cursor to the start of the next row.
    #[doc(hidden)]
    fn new_line(cx: &mut Context<Self>);

    /// Shows one symbol at the cursor. If it opens a string, up to `following` more go in that string.
    #[doc(hidden)]
    fn put(cx: &mut Context<Self>, cell: Cell, following: u8) -> Placement;

    /// Whether `symbol` goes as one code of the font, and is not drawn by the driver.
    #[doc(hidden)]
    fn is_in_font(symbol: Symbol) -> bool;

    /// Whether the user's next text is light on dark.
    #[doc(hidden)]
    fn is_inverse(&self) -> bool {
        false
    }

    /// The screen's size in the present font.
    #[doc(hidden)]
    fn text_size(&self) -> TextSize {
        Self::Grid::CELLS
    }

    /// The cursor for a column and a row, in the form that [`return_to`](Self::return_to) takes.
    #[doc(hidden)]
    fn cursor_at(&self, cell: Point) -> Point;

    /// Queues a move of the module's cursor to `cell`, if the cursor is visible and is elsewhere.
    #[doc(hidden)]
    fn show_cursor(_cx: &mut Context<Self>, _cell: Point) {}

    /// The column and row of the module's own cursor, if it is known to be at the start of a cell.
    #[doc(hidden)]
    fn module_cell(&self) -> Option<Point>;

    /// What a text buffer's flush chooses by.
    #[doc(hidden)]
    fn text_costs(cx: &Context<Self>) -> TextCosts;

    /// Queues a command that moves the whole grid up a row and blanks the last, if the module can do that now and
    /// `pays` then says so. Returns whether it did.
    #[doc(hidden)]
    fn scroll_if(_cx: &mut Context<Self>, _pays: impl FnOnce() -> bool) -> bool {
        false
    }

    /// What a cell would hold if `symbol` were written now. A text buffer keeps this as its copy of the screen.
    #[doc(hidden)]
    fn shown_as(_cx: &Context<Self>, symbol: Symbol) -> Symbol {
        symbol
    }

    /// Shows a text buffer's `cell` at a column and row, as [`put`](Self::put) does.
    #[doc(hidden)]
    fn write_cell(cx: &mut Context<Self>, at: Point, cell: Cell, following: u8) -> Step {
        if cx.module.module_cell() != Some(at) {
            cx.module.return_to(cx.module.cursor_at(at));
        }
        Step::done_if(Self::put(cx, cell, following) != Placement::Again)
    }
}

impl<M: Module> Context<M> {
    /// Queues a clear, which also takes the text cursor to the top left.
    pub fn clear(&mut self) {
        M::clear(self);
        self.text_state.moved();
        self.screen = ScreenState::BLANK;
    }

    /// Shows `symbol` at the cursor in the user's style, as [`Module::put`] does.
    pub fn put_symbol(&mut self, symbol: Symbol, following: u8) -> Placement {
        M::put(self, Cell { symbol, is_inverse: self.module.is_inverse() }, following)
    }

    /// The whole of an error that a flush ended in.
    pub(crate) fn explain<E>(&self, error: SendError<E>) -> Error<E> {
        let (needed, available) = self.module.glyph_shortage();
        match error.into() {
            Error::TooManyGlyphs { .. } => Error::TooManyGlyphs { needed, available },
            error => error,
        }
    }

    /// Fills up a long command that an earlier call left open.
    pub(crate) fn close_command(&mut self) -> Step {
        if !M::HAS_LONG_COMMANDS || !self.queue.is_open() {
            return Step::DONE;
        }
        M::pad(self);
        Step::More
    }

    /// Closes any open command, and wakes the module.
    pub(crate) fn make_ready(&mut self) -> Step {
        proceed!(self.close_command());
        M::wake(self)
    }
}
