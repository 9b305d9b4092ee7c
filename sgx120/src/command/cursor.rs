//! Commands that move the text cursor. Each wraps round at the screen's edges.

use serial_lcd_common::api::{Command, RangeError};
use serial_lcd_common::kit::{Point, Step, TextEdit, attempt, check_cell};

use crate::modes::Font;
use crate::protocol::{Control, Instruction};
use crate::state::{Cx, Module, Terminal, select_inverse, send};
use crate::text;

/// Takes the text cursor to a cell of the present font.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MoveTo {
    pub(crate) column: u8,
    pub(crate) row: u8,
}

impl MoveTo {
    /// Refuses a cell that is off the screen in the small font. `send` checks the cell again, against the present font.
    pub const fn new(column: u8, row: u8) -> Result<Self, RangeError> {
        let cell = Self { column, row };
        attempt!(cell.fits(Font::Small));
        Ok(cell)
    }

    const fn fits(self, font: Font) -> Result<(), RangeError> {
        check_cell(self.column, self.row, font.columns(), font.rows())
    }
}

impl Command<Module> for MoveTo {
    type Output = ();
    const DRAWS: bool = false;

    fn check(&self, module: &Module) -> Result<(), RangeError> {
        self.fits(module.terminal.font)
    }

    fn text_edit(&self, _: &Module) -> Option<TextEdit> {
        Some(TextEdit::MoveTo(Point::new(self.column, self.row)))
    }

    fn advance(&mut self, cx: &mut Cx) -> Step {
        text::move_to(cx, self.column, self.row);
        cx.text_state.moved();
        Step::DONE
    }
}

fn move_with(cx: &mut Cx, control: Control, target: impl FnOnce(Terminal) -> (u8, u8)) -> Step {
    let (column, row) = target(cx.module.terminal);
    text::move_with(cx, control, column, row);
    cx.text_state.moved();
    Step::DONE
}

/// Takes the text cursor to the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Home;

impl Command<Module> for Home {
    type Output = ();
    const DRAWS: bool = false;

    fn text_edit(&self, _: &Module) -> Option<TextEdit> {
        Some(TextEdit::MoveTo(Point::ORIGIN))
    }

    fn advance(&mut self, cx: &mut Cx) -> Step {
        move_with(cx, Control::Home, |_| (0, 0))
    }
}

/// Moves the text cursor back a cell. The module is assumed to erase that cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Backspace;

impl Command<Module> for Backspace {
    type Output = ();
    const IF_BUFFERED: Option<()> = Some(());
    const RELATIVE: bool = true;

    fn text_edit(&self, _: &Module) -> Option<TextEdit> {
        Some(TextEdit::Backspace)
    }

    fn advance(&mut self, cx: &mut Cx) -> Step {
        let Terminal { column, row, font, inverse, .. } = cx.module.terminal;
        let _ = text::place(cx);
        select_inverse(cx, inverse);
        send(cx, Instruction::Backspace(font));
        match column {
            0 => cx.module.terminal.go(font.columns() - 1, row + font.rows() - 1),
            _ => cx.module.terminal.go(column - 1, row),
        }
        cx.text_state.moved();
        Step::DONE
    }
}

/// Declares commands that move the cursor from where it is.
/// Each entry gives the command's name, its edit of a text buffer, and the function that sends it.
macro_rules! relative_moves {
    ($($(#[$doc:meta])* $name:ident: $edit:ident, $send:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name;

        impl Command<Module> for $name {
            type Output = ();
            const RELATIVE: bool = true;
            const DRAWS: bool = false;

            fn text_edit(&self, _: &Module) -> Option<TextEdit> {
                Some(TextEdit::$edit)
            }

            fn advance(&mut self, cx: &mut Cx) -> Step {
                $send(cx)
            }
        }
    )*};
}

relative_moves! {
    /// Jumps to the next column that is a multiple of four, erasing nothing.
    Tab: Tab, |cx| move_with(cx, Control::Tab, |at| ((at.column | 3) + 1, at.row));
    /// Moves the text cursor down a row.
    CursorDown: Down, move_down;
    /// Moves the text cursor up a row.
    CursorUp: Up, |cx| move_with(cx, Control::CursorUp, |at| (at.column, at.row + at.font.rows() - 1));
}

fn move_down(cx: &mut Cx) -> Step {
    // The module ignores a line feed straight after a carriage return, so an ignored code goes between the two.
    if cx.module.terminal.column == 0 {
        send(cx, Instruction::Control(Control::Ignored));
    }
    move_with(cx, Control::LineFeed, |at| (at.column, at.row + 1))
}
