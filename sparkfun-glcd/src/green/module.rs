//! How a driver for Green's firmware is made, and how it starts the backpack, prints, and sends a text buffer's changes.

use core::marker::PhantomData;

use serial_lcd_common::api::{Glyph, Micros, TextSize};
use serial_lcd_common::kit::{
    self, Brief, Context, Control, Next, Placement, Point, Printer, Start, Step, StepError,
    StoredCell, Symbol, TextCosts, Updater, Wiring, divide,
};
use serial_lcd_common::kit::{byte_product, exchange::Exchange};

use super::config::Config;
use super::modes::{Font, Mode, Video};
use super::protocol::{ALLOWANCE, Instruction};
use super::state::{Cx, Listening, Module, Open, StartPhase, Stripes, send};
use super::timing::Timing;
use super::{highlight, question, scroll, start, text};
use crate::command::{MoveTo, RawChar};
use crate::config::Panel;

impl<S: Panel, W> Module<S, W> {
    /// How many whole cells of the present font lie left of and above `pixel`.
    pub(crate) fn cells_before(&self, pixel: Point) -> Point {
        match self.font {
            Font::Normal => Point::new(divide(pixel.x, 6), pixel.y / 8),
            Font::Small => Point::new(pixel.x / 4, divide(pixel.y, 6)),
        }
    }
}

impl<S: Panel, W: Wiring> kit::Module for Module<S, W> {
    type Config = Config<S, W>;
    type Wiring = W;
    type Grid = S;
    type MoveTo = MoveTo<S>;
    type RawChar = RawChar;

    fn baud(config: &Self::Config) -> u32 {
        config.baud.bits_per_second()
    }

    #[inline(always)]
    fn context(config: Config<S, W>) -> Cx<S, W> {
        let module = Self {
            timing: config.timing.unwrap_or(Timing::of::<S>()).with_margin(config.settings.margin),
            cursor: Point::ORIGIN,
            needs_sync: true,
            font: Font::Normal,
            inverse: false,
            firmware_inverse: false,
            highlighted: Stripes::NONE,
            paint_cell: None,
            scrolls: config.scrolls,
            has_wrong_panel: false,
            may_have_started: true,
            cursor_overhangs: false,
            shows_splash: false,
            fill_mode: Mode::Copy,
            video: Some(Video::Normal),
            backlight: None,
            sprite_sizes: [Point::ORIGIN; 6],
            open: Open::Nothing,
            pad: None,
            ends_lists: false,
            sends_video: false,
            cut_level: None,
            start_phase: StartPhase::Over,
            exchange: Exchange::default(),
            listening: Listening::NotYet,
            until_due: Micros::ZERO,
            marker: PhantomData,
        };
        Context::new(module, config.baud.byte_time(), ALLOWANCE, config.settings)
    }
}

impl<S: Panel, W: Wiring> Control for Module<S, W> {
    const HAS_LONG_COMMANDS: bool = true;

    fn power_up_time(&self) -> Micros {
        self.timing.power_up
    }

    fn begin_start(&mut self, start: Start, cuts_command: bool) {
        start::begin(self, start, cuts_command);
    }

    fn start(cx: &mut Cx<S, W>, _: Start) -> Step {
        start::step(cx)
    }

    fn follow_up(cx: &mut Cx<S, W>) -> Step {
        start::allow_for_splash(cx);
        Step::DONE
    }

    fn finish(cx: &mut Cx<S, W>) -> Step {
        text::park_cursor(cx)
    }

    fn pad(cx: &mut Cx<S, W>) {
        match cx.module.pad {
            Some(pad) => pad(cx),
            None => _ = cx.queue.pad(),
        }
    }

    fn interrupt(cx: &mut Cx<S, W>) {
        if W::ANSWERS {
            question::stop_listening(cx);
            cx.module.exchange.interrupt();
        }
    }

    fn prepare(cx: &mut Cx<S, W>, next: Next) -> Step {
        // The firmware can hang on a shape that leaves the screen.
        if W::ANSWERS && cx.module.has_wrong_panel && next != Next::Setting {
            return cx.fail(StepError::WrongPanel);
        }
        // The splash screen of `RunDemo` stays until there is something to send.
        // The firmware then clears the screen and goes back to its stored font, so the driver's font is sent again.
        if !core::mem::take(&mut cx.module.shows_splash) {
            return Step::DONE;
        }
        let clear = cx.module.timing.clear;
        send(cx, Instruction::Font(cx.module.font)).takes(clear);
        Step::More
    }
}

impl<S: Panel, W: Wiring> Printer for Module<S, W> {
    fn text_size(&self) -> TextSize {
        match self.font {
            Font::Normal => S::CELLS,
            Font::Small => TextSize { columns: S::WIDTH / 4, rows: S::HEIGHT / 6 },
        }
    }

    fn is_in_font(symbol: Symbol) -> bool {
        text::is_in_font(symbol)
    }

    fn is_inverse(&self) -> bool {
        self.inverse
    }

    fn clear(cx: &mut Cx<S, W>) {
        send(cx, Instruction::Clear);
        (cx.module.cursor, cx.module.needs_sync) = (Point::ORIGIN, false);
        cx.module.highlighted = Stripes::NONE;
    }

    fn put(cx: &mut Cx<S, W>, cell: kit::Cell) -> Placement {
        text::put(cx, cell.symbol, cell.is_inverse)
    }

    fn put_glyph(cx: &mut Cx<S, W>, glyph: &Glyph, cell: kit::Cell) -> Placement {
        match cx.module.font {
            Font::Normal => highlight::paint_glyph(cx, *glyph, cell.is_inverse),
            Font::Small => Self::put(cx, cell),
        }
    }

    fn new_line(cx: &mut Cx<S, W>) {
        text::new_line(&mut cx.module);
    }

    fn cursor(&self) -> Point {
        self.cursor
    }

    fn return_to(&mut self, cursor: Point) {
        (self.cursor, self.needs_sync) = (cursor, true);
    }

    fn column(&self) -> u8 {
        self.cells_before(self.cursor).x
    }

    fn cursor_at(&self, cell: Point) -> Point {
        let size = self.font.cell();
        Point::new(byte_product(cell.x, size.x), byte_product(cell.y, size.y))
    }
}

impl<S: Panel, W: Wiring> Updater for Module<S, W> {
    const HAS_INVERSE: bool = true;

    fn text_costs(cx: &Cx<S, W>) -> TextCosts {
        let byte = cx.link.byte_time().mean();
        TextCosts {
            character: Brief::of(cx.module.timing.character_at::<S>(cx.module.font, 0)).max(byte),
            opening: Brief(0),
            jump: byte.few_times(4),
            clear: cx.module.timing.clear,
            wraps: false,
        }
    }

    fn module_cell(&self) -> Option<Point> {
        let cell = self.cells_before(self.cursor);
        (!self.needs_sync && self.cursor == self.cursor_at(cell)).then_some(cell)
    }

    fn scroll(cx: &mut Cx<S, W>, cells: &mut [StoredCell]) -> bool {
        scroll::scroll_if_it_pays(cx, cells)
    }
}
