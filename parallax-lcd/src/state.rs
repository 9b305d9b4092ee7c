//! The module's state as the driver knows it, and how an instruction is sent to it.

use serial_lcd_common::kit::{Context, Glyph, StoredCell};

use crate::cell::Cell;
use crate::glyph::{Slot, Slots};
use crate::loans::Loans;
use crate::protocol::{Backlight, DisplayMode, Instruction};
use crate::speaker::Speaker;
use crate::timing::Timing;

/// What a start sends next.
#[derive(Clone, Copy, Debug)]
pub enum StartPhase<M> {
    Filler,
    Glyph(Slot),
    /// Writing again the cells, from this cell on, that show a lent slot or were refused a slot.
    Loan(Cell<M>),
    Modes,
    Over,
}

/// The Parallax model `M`, as the first parameter of [`Driver`](crate::Driver).
#[derive(Clone, Debug)]
#[repr(C)] // Small chips reach the first bytes of a struct with shorter instructions.
pub struct Module<M> {
    pub(crate) display: DisplayMode,
    pub(crate) backlight: Option<Backlight>,
    pub(crate) start_phase: StartPhase<M>,
    /// Where the user's next character goes.
    pub(crate) cursor: Cell<M>,
    /// Where the module's own cursor is. Writing a canvas's cell moves this cursor, and leaves `cursor` alone.
    pub(crate) module_cursor: Cell<M>,
    pub(crate) timing: Timing,
    /// This is set once the slots are put to any use other than `°`, `\` and `~`.
    pub(crate) sharing: Option<Sharing<M>>,
    pub(crate) speaker: Speaker,
    pub(crate) slots: Slots,
    pub(crate) loans: Loans,
}

pub type Cx<M> = Context<Module<M>>;

/// The functions of `sharing.rs`.
/// They are reached through these pointers, so that only a program that shares slots links them.
#[derive(Clone, Copy, Debug)]
#[allow(clippy::type_complexity)]
pub struct Sharing<M> {
    /// Finds a slot for a cell's glyph: a slot that holds the glyph already, or else the first free
    /// slot from the given slot on.
    pub borrow_slot: fn(&mut Module<M>, Cell<M>, &Glyph, Slot) -> Option<Slot>,
    /// Writes again the first cell, from the given cell on, that shows a lent slot or was refused a slot.
    /// Returns the cell to go on from, if any.
    pub repeat_loan: fn(&mut Cx<M>, Cell<M>) -> Option<Cell<M>>,
    /// Has a text buffer send again the cells that were refused a slot, if a slot may have become free.
    pub mark_refused_cells: fn(&mut Module<M>, &mut [StoredCell]),
}

#[inline(always)]
pub fn send<M>(cx: &mut Cx<M>, instruction: Instruction<'_>) {
    instruction.queue(&mut cx.queue, &cx.module.timing);
}

pub fn send_backlight<M>(cx: &mut Cx<M>, backlight: Backlight) {
    send(cx, Instruction::Backlight(backlight));
    cx.module.backlight = Some(backlight);
}

/// Sends the glyph that the driver has for `slot`.
pub fn define_glyph<M>(cx: &mut Cx<M>, slot: Slot) {
    let columns = &cx.module.slots.glyphs.get(slot).columns;
    Instruction::DefineGlyph { slot: slot.0, columns }.queue(&mut cx.queue, &cx.module.timing);
}

/// Puts `glyph` in `slot`, and sends it.
pub fn load_glyph<M>(cx: &mut Cx<M>, slot: Slot, glyph: Glyph) {
    cx.module.slots.glyphs.set(slot, glyph);
    define_glyph(cx, slot);
}
