//! The module's state as the driver knows it, and how it is started and drawn on.

use core::marker::PhantomData;

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{
    self, Allowance, Context, Point, Put, Start, Step, TwoWay, Wiring, proceed,
};

use crate::config::{BitOrder, Config, ToneOrder};
use crate::exchange::{self, Exchange, Filled};
use crate::text;
use crate::timing::Timing;

pub const WIDTH: u8 = 84;
pub const HEIGHT: u8 = 48;
pub const BAND: u8 = 8;
pub const BANDS: u8 = HEIGHT / BAND;

/// What a start sends next.
#[derive(Clone, Copy, Debug)]
enum StartPhase {
    Filler { pings_sent: u8 },
    Contrast,
    Over,
}

impl Default for StartPhase {
    fn default() -> Self {
        Self::Filler { pings_sent: 0 }
    }
}

/// The SGD-A, wired as `W`, as the first parameter of [`Driver`](crate::Driver).
#[derive(Clone, Debug)]
pub struct Module<W = TwoWay> {
    pub(crate) timing: Timing,
    pub(crate) bit_order: BitOrder,
    pub(crate) tone_order: ToneOrder,
    /// Where the user's next text or line starts.
    pub(crate) pointer: Point,
    /// The module's own pointer may be elsewhere.
    pub(crate) astray: bool,
    pub(crate) asleep: bool,
    pub(crate) contrast: Option<u8>,
    pub(crate) exchange: Exchange,
    /// The last command may have been a tone, so filler that completes it may keep the module busy for long.
    pub(crate) may_play_tone: bool,
    start_phase: StartPhase,
    wiring: PhantomData<W>,
}

pub type Cx<W> = Context<Module<W>>;

impl<W> Module<W> {
    /// Whether the module's own pointer is known to be at `at`.
    pub(crate) fn points_at(&self, at: Point) -> bool {
        !self.astray && self.pointer == at
    }
}

/// Brings the module's pointer to `at`, leaving the user's where it is.
pub fn locate<W: Wiring>(cx: &mut Cx<W>, at: Point) {
    if !cx.module.points_at(at) {
        cx.link.bytes([b'P', at.x, at.y]);
    }
    cx.module.astray = cx.module.pointer != at;
}

/// Queues a line, after which the module's pointer is at `to`.
pub fn line<W: Wiring>(cx: &mut Cx<W>, from: Point, to: Point) {
    locate(cx, from);
    cx.link.bytes([b'L', to.x, to.y]).takes(cx.module.timing.line);
    cx.module.astray = true;
}

/// Opens a bitmap that stays within its band. If it is abandoned, the rest of it is blank.
pub fn open_bitmap<W: Wiring>(cx: &mut Cx<W>, x: u8, band: u8, columns: u8) {
    locate(cx, Point::new(x, band * BAND));
    cx.link.bytes([b'B', columns]).expects(columns.into(), 0);
    cx.module.astray = true;
}

impl BitOrder {
    pub(crate) const fn encode(self, pixels: u8) -> u8 {
        match self {
            Self::Bit0OnTop => pixels,
            Self::Bit7OnTop => pixels.reverse_bits(),
        }
    }
}

impl<W: Wiring> kit::Module for Module<W> {
    type Config = Config<W>;
    type Wiring = W;
    const ALLOWANCE: Allowance = Allowance(0);
    const HAS_LONG_COMMANDS: bool = true;

    #[inline(always)]
    fn context(config: Config<W>) -> Cx<W> {
        let module = Self {
            timing: config.timing.unwrap_or(Timing::DEFAULT).with_margin(config.settings.margin),
            bit_order: config.bit_order,
            tone_order: config.tone_order,
            pointer: Point::ORIGIN,
            astray: true,
            asleep: false,
            contrast: None,
            exchange: Exchange::default(),
            may_play_tone: false,
            start_phase: StartPhase::Over,
            wiring: PhantomData,
        };
        Context::new(module, config.baud.byte_time(), config.settings)
    }

    fn begin_start(&mut self, start: Start) -> Micros {
        self.start_phase = StartPhase::default();
        if start.resets_modes() {
            self.contrast = None;
        }
        self.astray = true;
        match start {
            Start::Cold => self.timing.power_up,
            Start::Cut => Micros::ZERO,
            _ => {
                self.may_play_tone = true;
                self.timing.power_up.max(self.timing.longest_command())
            }
        }
    }

    fn start(cx: &mut Cx<W>, start: Start) -> Step {
        cx.module.start_phase = match cx.module.start_phase {
            StartPhase::Filler { pings_sent } if start.needs_filler() => {
                match proceed!(exchange::fill_with_ping(cx, pings_sent)) {
                    Filled::Yes => StartPhase::Contrast,
                    Filled::NotYet => StartPhase::Filler { pings_sent: pings_sent + 1 },
                }
            }
            StartPhase::Filler { .. } => {
                if W::ANSWERS {
                    proceed!(exchange::ping(cx));
                }
                StartPhase::Contrast
            }
            StartPhase::Contrast => {
                cx.module.asleep = false;
                if let Some(contrast) = cx.module.contrast {
                    cx.link.bytes([b'C', contrast]);
                }
                StartPhase::Over
            }
            StartPhase::Over => return Step::DONE,
        };
        Step::More
    }

    fn clear(cx: &mut Cx<W>) {
        cx.link.byte(b'N').takes(cx.module.timing.clear);
        (cx.module.pointer, cx.module.astray) = (Point::ORIGIN, false);
    }

    fn interrupt(cx: &mut Cx<W>) {
        cx.module.exchange.interrupt();
    }

    fn wake(cx: &mut Cx<W>) -> Step {
        cx.module.may_play_tone = false;
        if !cx.module.asleep {
            return Step::DONE;
        }
        proceed!(exchange::ping(cx));
        cx.module.asleep = false;
        Step::More
    }

    fn cursor(&self) -> Point {
        self.pointer
    }

    fn return_to(&mut self, cursor: Point) {
        (self.pointer, self.astray) = (cursor, true);
    }

    fn column(&self) -> u8 {
        kit::divide(self.pointer.x, text::CELL_WIDTH)
    }

    fn new_line(cx: &mut Cx<W>) {
        text::new_line(&mut cx.module);
    }

    fn put(cx: &mut Cx<W>, character: char, rest: &str) -> Put {
        text::put_code(cx, text::code(character).unwrap_or(cx.typist.replacement()), rest)
    }
}
