//! How a driver for the module is made, and how it starts the module, prints, and sends a text buffer's changes.

use serial_lcd_common::api::{Glyph, Micros, TextSize};
use serial_lcd_common::kit::{
    self, Brief, Context, Control, Placement, Point, Printer, Start, Step, StoredCell, Symbol,
    TextCosts, Updater, WriteOnly,
};

use crate::cell::Cell;
use crate::command::{MoveTo, RawChar};
use crate::config::{Config, Model};
use crate::glyph::{Slot, Slots};
use crate::loans::Loans;
use crate::protocol::{ALLOWANCE, DisplayMode, Instruction, Move};
use crate::speaker::Speaker;
use crate::state::{Cx, Module, StartPhase, define_glyph, send};
use crate::timing::Timing;
use crate::{sharing, text};

impl<M: Model> kit::Module for Module<M> {
    type Config = Config<M>;
    type Wiring = WriteOnly;
    type Grid = M;
    type MoveTo = MoveTo<M>;
    type RawChar = RawChar;

    fn baud(config: &Self::Config) -> u32 {
        config.baud.bits_per_second()
    }

    #[inline(always)]
    fn context(config: Config<M>) -> Cx<M> {
        let module = Self {
            timing: config.timing.unwrap_or(Timing::DEFAULT).with_margin(config.settings.margin),
            cursor: Cell::HOME,
            module_cursor: Cell::HOME,
            display: DisplayMode::On,
            backlight: None,
            slots: Slots::default(),
            loans: Loans::new(),
            sharing: None,
            speaker: Speaker::default(),
            start_phase: StartPhase::Over,
        };
        Context::new(module, config.baud.byte_time(), ALLOWANCE, config.settings)
    }
}

impl<M: Model> Control for Module<M> {
    const HAS_LONG_COMMANDS: bool = false;

    fn power_up_time(&self) -> Micros {
        self.timing.power_up
    }

    fn busy_time(&self) -> Micros {
        self.timing.clear
    }

    fn begin_start(&mut self, start: Start, _cuts_command: bool) {
        self.start_phase = StartPhase::Filler;
        if start.resets_modes() {
            (self.display, self.backlight, self.slots) = (DisplayMode::On, None, Slots::default());
            self.loans.clear();
        }
        self.module_cursor = Cell::UNKNOWN;
        self.speaker.scale = None;
    }

    fn start(cx: &mut Cx<M>, start: Start) -> Step {
        cx.module.start_phase = match cx.module.start_phase {
            // Eight bytes finish a half-sent glyph definition.
            // If there is none, they only set a mode that is sent again anyway.
            StartPhase::Filler => {
                if start.needs_filler() {
                    (0..8_u8).for_each(|_| send(cx, Instruction::Display(DisplayMode::On)));
                }
                StartPhase::Glyph(Slot(0))
            }
            StartPhase::Glyph(slot) => {
                if cx.module.slots.was_defined(slot) {
                    define_glyph(cx, slot);
                }
                Slot::new(slot.0 + 1).map_or(StartPhase::Loan(Cell::HOME), StartPhase::Glyph)
            }
            // A write that was cut short may have been moving a cell off a slot that is about to be redefined.
            StartPhase::Loan(from) => {
                let sharing = cx.module.sharing.filter(|_| !start.is_full());
                let next = sharing.and_then(|sharing| (sharing.repeat_loan)(cx, from));
                next.map_or(StartPhase::Modes, StartPhase::Loan)
            }
            StartPhase::Modes => {
                send(cx, Instruction::Display(cx.module.display));
                if let Some(backlight) = cx.module.backlight {
                    send(cx, Instruction::Backlight(backlight));
                }
                StartPhase::Over
            }
            StartPhase::Over => return Step::DONE,
        };
        Step::More
    }

    /// A visible cursor is left where the next character goes.
    fn finish(cx: &mut Cx<M>) -> Step {
        let Module { display, cursor, module_cursor, .. } = cx.module;
        if matches!(display, DisplayMode::On | DisplayMode::Off) || module_cursor == cursor {
            return Step::DONE;
        }
        text::jump(cx, cursor);
        Step::More
    }
}

impl<M: Model> Printer for Module<M> {
    fn text_size(&self) -> TextSize {
        M::CELLS
    }

    fn is_in_font(symbol: Symbol) -> bool {
        !symbol.has_picture()
    }

    fn clear(cx: &mut Cx<M>) {
        send(cx, Instruction::Clear);
        (cx.module.cursor, cx.module.module_cursor) = (Cell::HOME, Cell::HOME);
        cx.module.slots.cleared();
        cx.module.loans.clear();
    }

    fn put(cx: &mut Cx<M>, cell: kit::Cell) -> Placement {
        text::put(cx, cell.symbol)
    }

    fn put_glyph(cx: &mut Cx<M>, glyph: &Glyph, _: kit::Cell) -> Placement {
        sharing::put_glyph(cx, *glyph)
    }

    fn new_line(cx: &mut Cx<M>) {
        text::move_with(cx, Move::NextRow, cx.module.cursor.next_row());
    }

    fn cursor(&self) -> Point {
        self.cursor.point()
    }

    fn return_to(&mut self, cursor: Point) {
        self.cursor = Cell::at(cursor.x, cursor.y);
    }

    fn follow_buffer_cursor(&mut self, cell: Point) {
        self.return_to(cell);
    }
}

impl<M: Model> Updater for Module<M> {
    /// A character, a jump and a clear are one byte each.
    /// These costs count bytes, so that a flush sends as few as it can, and they leave out the 5 ms that a clear takes.
    fn text_costs(_: &Cx<M>) -> TextCosts {
        TextCosts {
            character: Brief(1),
            opening: Brief(0),
            jump: Brief(1),
            clear: Micros(1),
            wraps: true,
        }
    }

    fn module_cell(&self) -> Option<Point> {
        (self.module_cursor != Cell::UNKNOWN).then(|| self.module_cursor.point())
    }

    fn aim(cx: &mut Cx<M>, at: Point) {
        cx.module.return_to(at);
    }

    fn mark_stale_cells(&mut self, cells: &mut [StoredCell]) {
        if let Some(sharing) = self.sharing {
            (sharing.mark_refused_cells)(self, cells);
        }
    }
}
