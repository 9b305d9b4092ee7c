//! The backpack's state as the driver knows it, and how it is started and drawn on.

use core::marker::PhantomData;

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{
    self, Allowance, Context, Ink, Point, Put, Shape, Slopes, Start, Step, Stroke, WriteOnly,
};

use crate::config::{Config, Firmware, Panel};
use crate::text::{self, Cursor};
use crate::timing::Timing;

/// Opens every command.
pub const PREFIX: u8 = b'|';
/// Harmless as any argument, and ignored as an opcode and (since 2013) as text.
pub const FILLER: u8 = 0x7F;

/// The SparkFun backpack with the panel `S`, as the first parameter of [`Driver`](crate::Driver).
#[derive(Clone, Debug)]
pub struct Module<S> {
    pub(crate) timing: Timing,
    pub(crate) firmware: Firmware,
    pub(crate) cursor: Cursor,
    /// The level last sent.
    pub(crate) backlight: Option<u8>,
    panel: PhantomData<S>,
}

pub type Cx<S> = Context<Module<S>>;

impl<S: Panel> Module<S> {
    /// The firmware's coordinates for `point`.
    pub(crate) fn wire(&self, point: Point) -> [u8; 2] {
        match self.firmware {
            Firmware::V2013 => [point.x, point.y],
            Firmware::V2009 => [point.x, S::HEIGHT - 1 - point.y],
        }
    }

    /// The lines that one command draws dependably. Erasing is by erase-block.
    pub(crate) fn slopes(&self, ink: Ink) -> Slopes {
        if (ink, self.firmware) == (Ink::On, Firmware::V2013) {
            Slopes::Any
        } else {
            Slopes::Straight
        }
    }

    /// The longest command but the demo: an erase-block from the top left to filler.
    fn longest_erase(&self) -> Micros {
        let timing = &self.timing;
        let on_screen = timing.pixel.times(u16::from(S::WIDTH) * u16::from(S::HEIGHT));
        on_screen + (timing.off_screen_pixel + timing.off_screen_pixel).times(128 * 64)
    }
}

/// Queues a command that takes two corners.
pub fn corners<S: Panel>(cx: &mut Cx<S>, opcode: u8, from: Point, to: Point) {
    cx.link.bytes([PREFIX, opcode]).bytes(cx.module.wire(from)).bytes(cx.module.wire(to));
}

/// Queues the cheapest command for a line that [`Module::slopes`] allows, or for a block to erase.
pub fn draw<S: Panel>(cx: &mut Cx<S>, stroke: Stroke, ink: Ink) {
    let flag = u8::from(ink == Ink::On);
    let mut fixed = cx.module.timing.shape;
    if stroke.from == stroke.to {
        fixed = cx.module.timing.trivial;
        cx.link.bytes([PREFIX, 0x10]).bytes(cx.module.wire(stroke.from)).byte(flag);
    } else if ink == Ink::Off && stroke.shape == Shape::Block {
        corners(cx, 0x05, stroke.from, stroke.to);
    } else {
        corners(cx, 0x0C, stroke.from, stroke.to);
        cx.link.byte(flag);
    }
    cx.link.takes(fixed + cx.module.timing.pixels(stroke));
}

pub fn store_backlight<S: Panel>(cx: &mut Cx<S>, percent: u8) {
    cx.link.bytes([PREFIX, 0x02, percent]).takes(cx.module.timing.store);
    cx.module.backlight = Some(percent);
}

impl<S: Panel> kit::Module for Module<S> {
    type Config = Config<S>;
    type Wiring = WriteOnly;
    /// A command must be finished before the second byte after it has arrived.
    const ALLOWANCE: Allowance = Allowance(2);
    const HAS_LONG_COMMANDS: bool = false;

    #[inline(always)]
    fn context(config: Config<S>) -> Cx<S> {
        let timing = config.timing.unwrap_or(Timing::of::<S>(config.firmware));
        let module = Self {
            timing: timing.with_margin(config.settings.margin),
            firmware: config.firmware,
            cursor: Cursor::default(),
            backlight: None,
            panel: PhantomData,
        };
        Context::new(module, config.baud.byte_time(), config.settings)
    }

    fn silence(&self, start: Start) -> Micros {
        let busy = if start == Start::Cold { Micros::ZERO } else { self.longest_erase() };
        self.timing.power_up.max(busy)
    }

    fn default_modes(&mut self) {
        self.backlight = None;
    }

    /// Five bytes of filler finish any command. Only one may wait behind it, so they go in pairs.
    /// After the first pair the filler is most of the command, which is then a circle at worst.
    fn resynchronise(cx: &mut Cx<S>, start: Start, step: &mut u16) -> Step {
        if start == Start::Cold {
            return Step::DONE;
        }
        const LARGEST_CIRCLE: u16 = 768;
        *step += 1;
        let work = if *step == 1 {
            cx.module.longest_erase()
        } else {
            cx.module.timing.pixel.times(LARGEST_CIRCLE)
        };
        cx.link.byte(FILLER).takes(work);
        if *step < 3 {
            cx.link.byte(FILLER);
        }
        Step::done_if(*step == 3)
    }

    fn send_modes(cx: &mut Cx<S>, step: u8) -> Step {
        match (step, cx.module.backlight) {
            (0, _) => text::locate(cx, Point::ORIGIN),
            (_, Some(percent)) => store_backlight(cx, percent),
            (_, None) => {}
        }
        Step::done_if(step > 0)
    }

    fn clear(cx: &mut Cx<S>) {
        cx.link.bytes([PREFIX, 0x00]).takes(cx.module.timing.clear);
        cx.module.cursor.cleared();
    }

    fn finish(cx: &mut Cx<S>) -> Step {
        text::finish(cx)
    }

    fn cursor(&self) -> Point {
        self.cursor.at
    }

    fn return_to(&mut self, cursor: Point) {
        (self.cursor.at, self.cursor.astray) = (cursor, true);
    }

    fn column(&self) -> u8 {
        self.cursor.column()
    }

    fn new_line(cx: &mut Cx<S>) {
        text::new_line(cx);
    }

    fn put(cx: &mut Cx<S>, character: char, _rest: &str) -> Put {
        text::put(cx, character)
    }
}
