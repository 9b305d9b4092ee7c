//! What a driver can keep between the user's drawing and the module.

use super::context::Context;
use super::step::Step;

/// The mode of a new driver: commands and text go straight to the module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Unbuffered;

/// What a driver's `flush` sends.
///
/// The pixel and text buffers implement this. `flush` and `restore` call it.
pub trait Buffer<M> {
    /// The state of one flush.
    type Plan: Default;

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

/// A buffer of text cells.
///
/// `TextBuffer` implements this, and the driver's text methods call it. It does no I/O.
pub trait TextSink {
    /// The module's `MoveTo`.
    type MoveTo;
    /// The module's `RawChar`.
    type RawChar;

    /// Takes the buffer's cursor to a cell.
    fn move_to(&mut self, cell: Self::MoveTo);
    /// Types a character by its code.
    fn put_raw(&mut self, character: Self::RawChar);
    /// Types `text` at the buffer's cursor.
    fn print(&mut self, text: &str);
    /// Blanks the buffer and takes its cursor to the top left.
    fn clear(&mut self);
}
