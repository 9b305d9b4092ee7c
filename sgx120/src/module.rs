//! How a driver for the module is made, how it starts the module, and how it follows up a drawn character.

use serial_lcd_common::kit::{self, Context, Control, Micros, Point, Start, Step, WriteOnly};

use crate::command::{MoveTo, RawChar};
use crate::config::{Config, Panel120x32};
use crate::protocol::{ALLOWANCE, Instruction};
use crate::state::{
    Cx, Drawing, Module, Pen, StartPhase, Terminal, send, send_backlight, send_ink, send_inverse,
    send_mode,
};
use crate::text;
use crate::timing::Timing;

impl kit::Module for Module {
    type Config = Config;
    type Wiring = WriteOnly;
    type Grid = Panel120x32;
    type MoveTo = MoveTo;
    type RawChar = RawChar;

    fn baud(config: &Self::Config) -> u32 {
        config.baud.bits_per_second()
    }

    #[inline(always)]
    fn context(config: Config) -> Cx {
        let module = Self {
            timing: config.timing.unwrap_or(Timing::DEFAULT).with_margin(config.settings.margin),
            terminal: Terminal::default(),
            module_inverse: false,
            pen: Pen::default(),
            module_pen: Pen::default(),
            line_end: Point::ORIGIN,
            module_line_end: None,
            backlight: None,
            drawing: Drawing::default(),
            start_phase: StartPhase::Over,
        };
        Context::new(module, config.baud.byte_time(), ALLOWANCE, config.settings)
    }
}

impl Control for Module {
    const HAS_LONG_COMMANDS: bool = true;

    fn power_up_time(&self) -> Micros {
        self.timing.power_up
    }

    /// A store may be waiting in the module's buffer behind other work.
    fn busy_time(&self) -> Micros {
        self.timing.store + self.timing.recall
    }

    fn begin_start(&mut self, start: Start, _cuts_command: bool) {
        self.start_phase = if start.needs_filler() { StartPhase::Filler } else { StartPhase::Text };
        if start.resets_modes() {
            (self.terminal, self.pen) = Default::default();
            (self.line_end, self.backlight) = (Point::ORIGIN, None);
        }
        self.terminal.mark_cursor_unknown();
        self.drawing.runs.end();
    }

    fn start(cx: &mut Cx, _: Start) -> Step {
        cx.module.start_phase = match cx.module.start_phase {
            StartPhase::Filler => {
                send(cx, Instruction::Filler(cx.link.byte_time()));
                StartPhase::Text
            }
            StartPhase::Text => {
                send_inverse(cx, cx.module.terminal.inverse);
                send(cx, Instruction::Font(cx.module.terminal.font));
                if let Some(on) = cx.module.backlight {
                    send_backlight(cx, on);
                }
                StartPhase::Pen
            }
            StartPhase::Pen => {
                send_ink(cx, cx.module.pen.ink);
                send_mode(cx, cx.module.pen.mode);
                cx.module.module_line_end = None;
                StartPhase::Over
            }
            StartPhase::Over => return Step::DONE,
        };
        Step::More
    }

    fn follow_up(cx: &mut Cx) -> Step {
        text::follow_up(cx)
    }
}
