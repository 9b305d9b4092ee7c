//! How a driver for the module is made, and how it starts the module, wakes it and puts it back to sleep.

use core::marker::PhantomData;

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::exchange::Exchange;
use serial_lcd_common::kit::{self, Context, Control, Next, Point, Start, Step, Wiring, proceed};

use crate::command::{MoveTo, RawChar};
use crate::config::{Config, Panel84x48};
use crate::protocol::{ALLOWANCE, Instruction};
use crate::question::{self, Filled};
use crate::state::{Cx, Module, StartPhase, send, sleep};
use crate::timing::Timing;

impl<W: Wiring> kit::Module for Module<W> {
    type Config = Config<W>;
    type Wiring = W;
    type Grid = Panel84x48;
    type MoveTo = MoveTo;
    type RawChar = RawChar;

    fn baud(config: &Self::Config) -> u32 {
        config.baud.bits_per_second()
    }

    #[inline(always)]
    fn context(config: Config<W>) -> Cx<W> {
        let module = Self {
            timing: config.timing.unwrap_or(Timing::DEFAULT).with_margin(config.settings.margin),
            bit_order: config.bit_order,
            tone_order: config.tone_order,
            pointer: Point::ORIGIN,
            needs_sync: true,
            asleep: false,
            is_to_sleep: false,
            string_length: 0,
            contrast: None,
            exchange: Exchange::default(),
            may_play_tone: false,
            start_phase: StartPhase::Over,
            wiring: PhantomData,
        };
        Context::new(module, config.baud.byte_time(), ALLOWANCE, config.settings)
    }
}

impl<W: Wiring> Control for Module<W> {
    const HAS_LONG_COMMANDS: bool = true;

    fn power_up_time(&self) -> Micros {
        self.timing.power_up
    }

    fn busy_time(&self) -> Micros {
        self.timing.longest_command()
    }

    fn begin_start(&mut self, start: Start, _cuts_command: bool) {
        self.start_phase = StartPhase::default();
        if start.resets_modes() {
            (self.contrast, self.is_to_sleep) = (None, false);
        }
        self.needs_sync = true;
        self.may_play_tone |= start.is_full() && start.needs_filler();
    }

    fn start(cx: &mut Cx<W>, start: Start) -> Step {
        cx.module.start_phase = match cx.module.start_phase {
            StartPhase::Filler { pings_sent } if start.needs_filler() => {
                match proceed!(question::fill_with_ping(cx, pings_sent)) {
                    Filled::Yes => StartPhase::Contrast,
                    Filled::NotYet => StartPhase::Filler { pings_sent: pings_sent + 1 },
                }
            }
            StartPhase::Filler { .. } => {
                // `resume` may find the module asleep, so even a write-only driver pings it then.
                if W::ANSWERS || !start.is_full() {
                    proceed!(question::ping(cx));
                }
                StartPhase::Contrast
            }
            StartPhase::Contrast => {
                cx.module.asleep = false;
                if let Some(contrast) = cx.module.contrast {
                    send(cx, Instruction::Contrast(contrast));
                }
                StartPhase::Over
            }
            StartPhase::Over => return Step::DONE,
        };
        Step::More
    }

    fn interrupt(cx: &mut Cx<W>) {
        question::interrupt(cx);
    }

    fn finish(cx: &mut Cx<W>) -> Step {
        if cx.module.asleep || !cx.module.is_to_sleep {
            return Step::DONE;
        }
        sleep(cx);
        Step::More
    }

    fn prepare(cx: &mut Cx<W>, next: Next) -> Step {
        // If a restore woke the module only to send the picture again, the module still goes back to sleep afterwards.
        cx.module.is_to_sleep &= next == Next::Changes && !cx.module.asleep;
        cx.module.may_play_tone = false;
        if !cx.module.asleep {
            return Step::DONE;
        }
        proceed!(question::ping(cx));
        cx.module.asleep = false;
        Step::More
    }
}
