//! How a driver for the backpack is made, how it starts the backpack, and what it sends to follow up a command.

use serial_lcd_common::kit::{
    self, Context, Control, Micros, Point, Runs, Start, Step, WriteOnly, proceed,
};

use crate::command::{MoveTo, RawChar};
use crate::config::{Config, Firmware, Panel};
use crate::protocol::{ALLOWANCE, FILLER};
use crate::state::{Cursor, Cx, Module, StartPhase, State2009, Storing, store_backlight};
use crate::timing::Timing;
use crate::{text, v2009};

/// Queues the next filler for the 2013 firmware. Five bytes of filler finish any command.
/// Only one byte may wait behind a command that is running, so the filler goes in pairs, with a wait after each pair.
fn fill<S: Panel>(cx: &mut Cx<S>, start: Start) -> Step {
    const LARGEST_CIRCLE: u16 = 768;
    if !start.needs_filler() {
        return Step::DONE;
    }
    cx.queue.byte(FILLER);
    let timing = &cx.module.timing;
    // A command that is still open after the first pair is mostly filler, and the slowest such command is a circle.
    let (work, next) = match cx.module.start_phase {
        StartPhase::FirstFiller => (timing.longest_erase::<S>(), StartPhase::SecondFiller),
        phase => {
            let is_second = phase == StartPhase::SecondFiller;
            let next = if is_second { StartPhase::LastFiller } else { StartPhase::Origin };
            (timing.pixel.times(LARGEST_CIRCLE), next)
        }
    };
    cx.module.start_phase = next;
    cx.queue.takes(work);
    if next != StartPhase::Origin {
        cx.queue.byte(FILLER);
    }
    Step::More
}

impl<S: Panel> kit::Module for Module<S> {
    type Config = Config<S>;
    type Wiring = WriteOnly;
    type Grid = S;
    type MoveTo = MoveTo<S>;
    type RawChar = RawChar;

    fn baud(config: &Self::Config) -> u32 {
        config.baud.bits_per_second()
    }

    #[inline(always)]
    fn context(config: Config<S>) -> Cx<S> {
        let timing = config.timing.unwrap_or(Timing::of::<S>(config.firmware));
        let module = Self {
            timing: timing.with_margin(config.settings.margin),
            cursor: Cursor::default(),
            backlight: None,
            storing: Storing::Nothing,
            start_phase: StartPhase::FirstFiller,
            hooks: if config.firmware == Firmware::V2009 { Some(v2009::hooks()) } else { None },
            v2009: State2009::default(),
            drawing: Runs::default(),
            drawn_cell: Point::ORIGIN,
        };
        Context::new(module, config.baud.byte_time(), ALLOWANCE, config.settings)
    }
}

impl<S: Panel> Control for Module<S> {
    const HAS_LONG_COMMANDS: bool = false;

    fn power_up_time(&self) -> Micros {
        self.timing.power_up
    }

    /// The 2009 firmware needs no wait, as filler can stay in its ring buffer until an erase has ended.
    fn busy_time(&self) -> Micros {
        if self.is_2009() { Micros::ZERO } else { self.timing.longest_erase::<S>() }
    }

    fn begin_start(&mut self, start: Start, cuts_command: bool) {
        if let Storing::Queued(level) = self.storing {
            self.storing = if cuts_command { Storing::Cut(level) } else { Storing::Nothing };
        }
        self.start_phase = StartPhase::FirstFiller;
        self.cursor.lost();
        self.drawing.end();
        if start.resets_modes() {
            self.backlight = None;
        }
    }

    fn start(cx: &mut Cx<S>, start: Start) -> Step {
        cx.module.start_phase = match cx.module.start_phase {
            StartPhase::FirstFiller | StartPhase::SecondFiller | StartPhase::LastFiller => {
                proceed!(match cx.module.hooks {
                    Some(hooks) => (hooks.fill)(cx, start),
                    None => fill(cx, start),
                });
                StartPhase::Origin
            }
            StartPhase::Origin => {
                if start.is_full() {
                    text::locate(cx, Point::ORIGIN);
                }
                StartPhase::Backlight
            }
            StartPhase::Backlight => {
                proceed!(Self::follow_up(cx));
                let Storing::Cut(percent) = cx.module.storing else { return Step::DONE };
                store_backlight(cx, percent);
                StartPhase::Backlight
            }
        };
        Step::More
    }

    fn interrupt(cx: &mut Cx<S>) {
        if let Some(hooks) = cx.module.hooks {
            (hooks.interrupt)(cx);
        }
    }

    fn follow_up(cx: &mut Cx<S>) -> Step {
        if let Storing::Queued(_) = cx.module.storing {
            cx.module.storing = Storing::Nothing;
        }
        proceed!(text::follow_up(cx));
        cx.module.hooks.map_or(Step::DONE, |hooks| (hooks.follow_up)(cx))
    }

    fn finish(cx: &mut Cx<S>) -> Step {
        cx.module.hooks.map_or(Step::DONE, |hooks| (hooks.finish)(cx))
    }
}
