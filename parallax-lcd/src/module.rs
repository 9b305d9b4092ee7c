//! The module's state as the driver knows it, and how it is started.

use core::marker::PhantomData;

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{self, Allowance, Context, Point, Put, Start, Step, WriteOnly};

use crate::command::{Backlight, DisplayMode, Speaker};
use crate::config::{Config, Model};
use crate::glyph::{Slot, Slots};
use crate::text::{self, Cell};
use crate::timing::Timing;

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
            model: PhantomData,
        };
        Context::new(module, config.baud.byte_time(), config.settings)
    }

    fn silence(&self, _: Start) -> Micros {
        self.timing.power_up.max(self.timing.clear)
    }

    fn default_modes(&mut self) {
        (self.display, self.backlight, self.slots) = (DisplayMode::On, None, Slots::default());
    }

    /// Eight bytes finish a glyph definition. Otherwise these only set a mode that is sent again anyway.
    fn resynchronise(cx: &mut Cx<M>, start: Start, _step: &mut u16) -> Step {
        if start == Start::Unknown {
            (0..8).for_each(|_| _ = cx.link.byte(DisplayMode::On as u8));
        }
        cx.module.speaker.forget_settings();
        Step::DONE
    }

    fn send_modes(cx: &mut Cx<M>, step: u8) -> Step {
        if let Ok(slot) = Slot::new(step) {
            cx.module.slots.repeat(&mut cx.link, slot);
            return Step::More;
        }
        cx.link.byte(cx.module.display as u8);
        if let Some(backlight) = cx.module.backlight {
            cx.link.byte(backlight as u8);
        }
        Step::DONE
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
