//! How the shared driver starts the module and prints on it.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{self, Context, Placement, Point, Start, Step, WriteOnly};

use crate::config::Config;
use crate::protocol::{ALLOWANCE, Control, Instruction};
use crate::state::{
    Cx, Module, Pen, StartPhase, Terminal, send, send_backlight, send_ink, send_mode,
};
use crate::text;
use crate::timing::Timing;

impl kit::Module for Module {
    type Config = Config;
    type Wiring = WriteOnly;
    const HAS_LONG_COMMANDS: bool = true;

    #[inline(always)]
    fn context(config: Config) -> Cx {
        let module = Self {
            timing: config.timing.unwrap_or(Timing::DEFAULT).with_margin(config.settings.margin),
            terminal: Terminal::default(),
            pen: Pen::default(),
            module_pen: Pen::default(),
            line_end: Point::ORIGIN,
            module_line_end: None,
            backlight: None,
            start_phase: StartPhase::Over,
        };
        Context::new(module, config.baud.byte_time(), ALLOWANCE, config.settings)
    }

    fn begin_start(&mut self, start: Start) -> Micros {
        self.start_phase = if start.needs_filler() { StartPhase::Filler } else { StartPhase::Text };
        if start.resets_modes() {
            (self.terminal, self.pen) = Default::default();
            (self.line_end, self.backlight) = (Point::ORIGIN, None);
        }
        self.terminal.mark_cursor_unknown();
        match start {
            Start::Cold => self.timing.power_up,
            Start::Cut => Micros::ZERO,
            // A store may have been queued behind other work.
            _ => self.timing.power_up.max(self.timing.store + self.timing.recall),
        }
    }

    fn start(cx: &mut Cx, _: Start) -> Step {
        cx.module.start_phase = match cx.module.start_phase {
            StartPhase::Filler => {
                send(cx, Instruction::Filler);
                StartPhase::Text
            }
            StartPhase::Text => {
                text::send_modes(cx);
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

    fn clear(cx: &mut Cx) {
        text::clear(cx);
    }

    fn cursor(&self) -> Point {
        Point::new(self.terminal.column, self.terminal.row)
    }

    fn return_to(&mut self, cursor: Point) {
        (self.terminal.column, self.terminal.row) = (cursor.x, cursor.y);
        self.terminal.mark_cursor_unknown();
    }

    fn column(&self) -> u8 {
        self.terminal.column
    }

    fn new_line(cx: &mut Cx) {
        let row = cx.module.terminal.row;
        text::move_with(cx, Control::CarriageReturn, 0, row + 1);
    }

    fn put(cx: &mut Cx, character: char, _rest: &str) -> Placement {
        text::put_code(cx, text::code(character).unwrap_or(cx.text_state.replacement()))
    }
}
