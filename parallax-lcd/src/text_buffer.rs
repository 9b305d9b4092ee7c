//! A screenful of text, of which `flush` sends only the changes.

use serial_lcd_common::api::Replacement;
use serial_lcd_common::kit::{Buffer, Placement, Step, TextSink, TextState, TextTarget};

use crate::cell::Cell;
use crate::command::{MoveTo, RawChar};
use crate::config::Model;
use crate::plan::Shown;
use crate::state::{Cx, Module};
use crate::text::Symbol;

/// A buffer for `into_buffered_with`: write the whole screen each time, and `flush` sends the fewest bytes.
///
/// The driver's `print`, `clear`, `move_to` and `put_raw` then work on the buffer, on every front, as do
/// `write!` and `uwrite!`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextBuffer<M: Model> {
    /// A [`Symbol`] for each cell.
    wanted: M::Cells,
    shown: Shown<M>,
    cursor: Cell<M>,
    text_state: TextState,
}

impl<M: Model> TextBuffer<M> {
    /// A blank buffer.
    pub const fn new() -> Self {
        // The driver's own replacement is put in at the flush.
        let text_state = TextState::new(Replacement::DEFAULT);
        Self { wanted: M::SPACES, shown: Shown::BLANK, cursor: Cell::HOME, text_state }
    }

    fn put_symbol(&mut self, symbol: Symbol) -> Placement {
        if let Some(cell) = self.wanted.as_mut().get_mut(self.cursor.index()) {
            *cell = symbol.0;
        }
        self.cursor.advance()
    }
}

impl<M: Model> Default for TextBuffer<M> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M: Model> TextTarget for TextBuffer<M> {
    fn text_state(&mut self) -> &mut TextState {
        &mut self.text_state
    }

    fn column(&self) -> u8 {
        self.cursor.column()
    }

    fn new_line(&mut self) {
        self.cursor = self.cursor.next_row();
    }

    fn put(&mut self, character: char, _rest: &str) -> Placement {
        self.put_symbol(Symbol::of(character))
    }
}

impl<M: Model> TextSink for TextBuffer<M> {
    type MoveTo = MoveTo<M>;
    type RawChar = RawChar;

    fn move_to(&mut self, MoveTo(cell): MoveTo<M>) {
        self.cursor = cell;
        self.text_state.moved();
    }

    fn put_raw(&mut self, RawChar(code): RawChar) {
        let put = self.put_symbol(Symbol(code));
        self.text_state.record(put);
    }

    fn print(&mut self, mut text: &str) {
        while !text.is_empty() {
            text = self.type_step(text);
        }
    }

    fn clear(&mut self) {
        self.wanted.as_mut().fill(b' ');
        self.move_to(MoveTo(Cell::HOME));
    }
}

/// The state of one flush.
#[derive(Debug, Default)]
pub struct TextPlan {
    considered_clearing: bool,
}

impl<M: Model> Buffer<Module<M>> for TextBuffer<M> {
    type Plan = TextPlan;

    fn flush_step(&mut self, plan: &mut TextPlan, cx: &mut Cx<M>) -> Step {
        self.shown.follow(&mut cx.screen);
        let symbols = self.wanted.as_ref();
        let wanted = &|cell: Cell<M>, cx: &Cx<M>| {
            symbols.get(cell.index()).map(|symbol| Symbol(*symbol).code(cx))
        };
        if !core::mem::replace(&mut plan.considered_clearing, true)
            && 1 + Shown::BLANK.cost(Cell::HOME, wanted, cx)
                < self.shown.cost(cx.module.module_cursor, wanted, cx)
        {
            cx.clear();
            return Step::More;
        }
        for symbol in [Symbol::BACKSLASH, Symbol::TILDE] {
            if symbols.contains(&symbol.0) && symbol.load(cx) {
                return Step::More;
            }
        }
        self.shown.step(wanted, cx)
    }
}
