//! The module's state as the driver knows it, and how it is started.

use core::marker::PhantomData;

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{self, Allowance, Context, Point, Put, Start, Step, WriteOnly};

use crate::command::{Backlight, DisplayMode, Speaker};
use crate::config::{Config, Model};
use crate::glyph::{Slot, Slots};
use crate::text::{self, Cell};
use crate::timing::Timing;

/// What a start sends next.
#[derive(Clone, Copy, Debug)]
enum StartPhase {
    Filler,
    Glyph(Slot),
    Modes,
    Over,
}

/// The Parallax model `M`, as the first parameter of [`Driver`](crate::Driver).
#[derive(Clone, Debug)]
pub struct Module<M> {
    timing: Timing,
    /// Where the user's next character goes.
    pub(crate) cursor: Cell<M>,
    /// Where the module's cursor is. A flush moves only this one.
    pub(crate) module_cursor: Cell<M>,
    pub(crate) display: DisplayMode,
    pub(crate) backlight: Option<Backlight>,
    pub(crate) slots: Slots,
    pub(crate) speaker: Speaker,
    start_phase: StartPhase,
    model: PhantomData<M>,
}

pub type Cx<M> = Context<Module<M>>;

impl<M: Model> kit::Module for Module<M> {
    type Config = Config<M>;
    type Wiring = WriteOnly;
    const ALLOWANCE: Allowance = Allowance(0);
    const HAS_LONG_COMMANDS: bool = false;

    #[inline(always)]
    fn context(config: Config<M>) -> Cx<M> {
        let module = Self {
            timing: config.timing.unwrap_or(Timing::DEFAULT).with_margin(config.settings.margin),
            cursor: Cell::HOME,
            module_cursor: Cell::HOME,
            display: DisplayMode::On,
            backlight: None,
            slots: Slots::default(),
            speaker: Speaker::default(),
            start_phase: StartPhase::Over,
            model: PhantomData,
        };
        Context::new(module, config.baud.byte_time(), config.settings)
    }

    fn begin_start(&mut self, start: Start) -> Micros {
        self.start_phase = StartPhase::Filler;
        if start.resets_modes() {
            (self.display, self.backlight, self.slots) = (DisplayMode::On, None, Slots::default());
        }
        self.module_cursor = Cell::UNKNOWN;
        self.speaker.forget_settings();
        if start.is_full() { self.timing.power_up.max(self.timing.clear) } else { Micros::ZERO }
    }

    fn start(cx: &mut Cx<M>, start: Start) -> Step {
        cx.module.start_phase = match cx.module.start_phase {
            // Eight bytes finish a glyph definition. Otherwise they only set a mode that is sent again anyway.
            StartPhase::Filler => {
                if start.needs_filler() {
                    (0..8).for_each(|_| _ = cx.link.byte(DisplayMode::On as u8));
                }
                StartPhase::Glyph(Slot(0))
            }
            StartPhase::Glyph(slot) => {
                cx.module.slots.repeat(&mut cx.link, slot);
                Slot::new(slot.0 + 1).map_or(StartPhase::Modes, StartPhase::Glyph)
            }
            StartPhase::Modes => {
                cx.link.byte(cx.module.display as u8);
                if let Some(backlight) = cx.module.backlight {
                    cx.link.byte(backlight as u8);
                }
                StartPhase::Over
            }
            StartPhase::Over => return Step::DONE,
        };
        Step::More
    }

    fn clear(cx: &mut Cx<M>) {
        cx.link.byte(0x0C).takes(cx.module.timing.clear);
        (cx.module.cursor, cx.module.module_cursor) = (Cell::HOME, Cell::HOME);
        cx.module.slots.cleared();
    }

    fn cursor(&self) -> Point {
        Point::new(self.cursor.column(), self.cursor.row())
    }

    fn return_to(&mut self, cursor: Point) {
        self.cursor = Cell::at(cursor.x, cursor.y);
    }

    fn column(&self) -> u8 {
        self.cursor.column()
    }

    fn new_line(cx: &mut Cx<M>) {
        text::steer(cx, b'\r', cx.module.cursor.next_row());
    }

    fn put(cx: &mut Cx<M>, character: char, _rest: &str) -> Put {
        text::put(cx, character)
    }
}
