//! The commands for the screen and the text cursor that every module has.

use crate::context::{Context, Placement, ScreenState, Step, TextState};
use crate::module::{Command, Module, TextEdit};
use crate::units::{Content, Point, RangeError, TextSize, check_cell};

/// Takes the text cursor to a cell. Unlike a driver crate's `MoveTo`, this suits every module, and is checked when it is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SetCursor(Point);

impl SetCursor {
    /// The cell at `column` and `row`, counted from 0 at the top left.
    pub const fn new(column: u8, row: u8) -> Self {
        Self(Point::new(column, row))
    }
}

impl<M: Module> Command<M> for SetCursor {
    type Output = ();
    const DRAWS: bool = false;

    fn check(&self, module: &M) -> Result<(), RangeError> {
        let TextSize { columns, rows } = module.text_size();
        check_cell(self.0.x, self.0.y, columns, rows)
    }

    fn text_edit(&self, _: &M) -> Option<TextEdit> {
        Some(TextEdit::MoveTo(self.0))
    }

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        cx.module.return_to(cx.module.cursor_at(self.0));
        cx.text_state.moved();
        Step::DONE
    }
}

/// Blanks the cells from the text cursor to the right edge, and leaves the cursor where it is.
///
/// After text that filled its row exactly it does nothing, as none of that row is left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ClearToEndOfRow {
    /// Where the cursor was when the command began. It is `None` until the first step.
    start: Option<Point>,
}

impl ClearToEndOfRow {
    /// Makes the command.
    pub const fn new() -> Self {
        Self { start: None }
    }
}

impl<M: Module> Command<M> for ClearToEndOfRow {
    type Output = ();
    const IF_BUFFERED: Option<()> = Some(());
    const RELATIVE: bool = true;

    fn text_edit(&self, _: &M) -> Option<TextEdit> {
        Some(TextEdit::ClearToEndOfRow)
    }

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        if cx.text_state == TextState::AfterFullRow {
            return Step::DONE;
        }
        let start = *self.start.get_or_insert(cx.module.cursor());
        loop {
            match cx.type_content(Content::SPACE) {
                Placement::Extendable => {}
                Placement::Wrapped => break,
                Placement::Again | Placement::Placed => return Step::More,
            }
        }
        cx.module.return_to(start);
        Step::DONE
    }
}

/// Blanks the screen and takes the text cursor to the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clear;

impl<M: Module> Command<M> for Clear {
    type Output = ();

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        cx.clear();
        Step::DONE
    }
}

impl<M: Module> Context<M> {
    /// Queues a clear, which also takes the text cursor to the top left.
    pub fn clear(&mut self) {
        M::clear(self);
        self.text_state.moved();
        self.screen = ScreenState::BLANK;
    }
}
