//! What a driver can keep between the user's drawing and the module.

use super::context::Context;
use super::step::Step;
use crate::graphics::geometry::Point;
use crate::text::symbol::Symbol;

/// The mode of a new driver: commands and text go straight to the module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Unbuffered;

/// What a driver's `flush` sends.
///
/// The pixel and text buffers implement this. `flush` and `restore` call it.
pub trait Buffer<M>: Sized {
    /// The state of one flush.
    type Plan: Default;

    /// How `send` passes an edit to the buffer, if it holds text.
    const TEXT_EDITOR: Option<TextEditor<M, Self>> = None;

    /// Queues the next bytes that bring the screen up to date. It may be called again once done.
    fn flush_step(&mut self, plan: &mut Self::Plan, cx: &mut Context<M>) -> Step;

    /// Takes note of what bypassed the buffer. `restore` calls this before it clears the screen.
    fn before_restore(&mut self, _cx: &mut Context<M>) {}

    /// Prepares to send everything again. `restore` calls this after it has cleared the screen.
    fn repaint(&mut self, _cx: &mut Context<M>) {}
}

impl<M> Buffer<M> for Unbuffered {
    type Plan = ();

    fn flush_step(&mut self, (): &mut (), _: &mut Context<M>) -> Step {
        Step::DONE
    }
}

/// What a command for the text cursor, or for one cell or row, means to a text buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextEdit {
    /// Takes the cursor to this column and row.
    MoveTo(Point),
    /// Moves the cursor back a cell. Each move wraps round at the screen's edges.
    Left,
    /// Moves the cursor on a cell.
    Right,
    /// Moves the cursor up a row.
    Up,
    /// Moves the cursor down a row.
    Down,
    /// Moves the cursor to the next column that is a multiple of four.
    Tab,
    /// Moves the cursor back a cell, and blanks that cell.
    Backspace,
    /// The same, but it does nothing at the left edge.
    BackspaceInRow,
    /// Types one symbol.
    Put(Symbol),
    /// Blanks the rest of the row.
    ClearToEndOfRow,
}

/// Applies an edit to the buffer `B`.
pub type TextEditor<M, B> = fn(&mut B, &M, TextEdit);
