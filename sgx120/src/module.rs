//! How the shared driver starts the module and prints on it.

use serial_lcd_common::api::{Glyph, Micros, TextSize};
use serial_lcd_common::kit::{
    self, Brief, Cell, Context, Placement, Point, Printer, Start, Step, Symbol, TextCosts, Updater,
    WriteOnly,
};

use crate::command::{MoveTo, RawChar};
use crate::config::{Config, Panel120x32};
use crate::protocol::{ALLOWANCE, Control, Instruction};
use crate::state::{
    Cx, Drawing, Module, Pen, StartPhase, Terminal, send, send_backlight, send_ink, send_mode,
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

impl kit::Control for Module {
    const HAS_LONG_COMMANDS: bool = true;

    fn power_up_time(&self) -> Micros {
        self.timing.power_up
    }

    /// A store may have been queued behind other work.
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

    fn follow_up(cx: &mut Cx) -> Step {
        text::follow_up(cx)
    }
}

impl Printer for Module {
    fn text_size(&self) -> TextSize {
        TextSize { columns: self.terminal.font.columns(), rows: self.terminal.font.rows() }
    }

    fn is_in_font(symbol: Symbol) -> bool {
        !symbol.has_picture()
    }

    fn is_inverse(&self) -> bool {
        self.terminal.inverse
    }

    fn clear(cx: &mut Cx) {
        text::clear(cx);
    }

    fn put(cx: &mut Cx, cell: Cell) -> Placement {
        text::put(cx, cell)
    }

    fn put_glyph(cx: &mut Cx, glyph: &Glyph, cell: Cell) -> Placement {
        let code = text::begin_drawing(cx, *glyph);
        text::put_code(cx, code, cell.is_inverse)
    }

    fn new_line(cx: &mut Cx) {
        let row = cx.module.terminal.row;
        text::move_with(cx, Control::CarriageReturn, 0, row + 1);
    }

    fn cursor(&self) -> Point {
        Point::new(self.terminal.column, self.terminal.row)
    }

    fn return_to(&mut self, cursor: Point) {
        (self.terminal.column, self.terminal.row) = (cursor.x, cursor.y);
        self.terminal.mark_cursor_unknown();
    }
}

impl Updater for Module {
    const HAS_INVERSE: bool = true;

    fn text_costs(cx: &Cx) -> TextCosts {
        let byte = cx.link.byte_time().mean();
        TextCosts {
            character: Brief::of(cx.module.timing.character_in(cx.module.terminal.font)).max(byte),
            opening: 0,
            jump: byte.few_times(2),
            clear: cx.module.timing.clear + byte.times(1),
            wraps: true,
        }
    }

    fn module_cell(&self) -> Option<Point> {
        (!self.terminal.needs_sync).then(|| self.cursor())
    }

    /// Three places are a control code away, which is a byte less than a move to any cell.
    fn aim(cx: &mut Cx, cell: Point) {
        match cx.module.module_cell() {
            Some(at) if at == cell => {}
            _ if cell == Point::ORIGIN => {
                cx.module.terminal.needs_sync = false;
                text::move_with(cx, Control::Home, 0, 0);
            }
            Some(at) if cell == Point::new(0, at.y + 1) => Self::new_line(cx),
            Some(at) if cell == Point::new((at.x | 3) + 1, at.y) => {
                text::move_with(cx, Control::Tab, cell.x, cell.y)
            }
            _ => text::move_to(cx, cell.x, cell.y),
        }
    }
}
