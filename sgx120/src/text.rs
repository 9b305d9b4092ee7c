//! How characters and moves of the text cursor are sent, and what they cost a text buffer.

use serial_lcd_common::kit::{
    Brief, Cell, Glyph, Ink, Placement, Point, Printer, Step, Symbol, TextCosts, TextSize, Updater,
    byte_product,
};

use crate::modes::Mode;
use crate::protocol::{Control, Instruction};
use crate::state::{Cx, Drawing, Module, Pen, Terminal, select_inverse, select_pen, send};

/// The symbol of the font's own glyph at `code`.
pub fn raw_symbol(code: u8) -> Symbol {
    if Symbol(code).has_picture() { Symbol::raw(code) } else { Symbol(code) }
}

/// The code of a symbol that is in the font.
pub fn code(symbol: Symbol) -> u8 {
    if symbol.0 > 191 { symbol.code() } else { symbol.0 }
}

pub fn move_to(cx: &mut Cx, column: u8, row: u8) {
    let terminal = &mut cx.module.terminal;
    terminal.go(column, row);
    terminal.needs_sync = false;
    let cell = byte_product(terminal.row, terminal.font.columns()) + terminal.column;
    send(cx, Instruction::Position(cell));
}

/// Brings the module's cursor to the driver's cursor. Returns `Done` if nothing had to be queued.
#[cfg_attr(target_pointer_width = "16", inline(never))]
pub fn place(cx: &mut Cx) -> Step {
    let Terminal { needs_sync, column, row, .. } = cx.module.terminal;
    if needs_sync {
        move_to(cx, column, row);
    }
    Step::done_if(!needs_sync)
}

/// Moves the cursor to `column` and `row` with `control`, a code that moves it there from its present cell.
pub fn move_with(cx: &mut Cx, control: Control, column: u8, row: u8) {
    let _ = place(cx);
    send(cx, Instruction::Control(control));
    cx.module.terminal.go(column, row);
}

/// Has [`follow_up`] draw `glyph` in the cursor's cell, and returns the code of a space, which blanks that cell first.
#[inline(always)]
fn begin_drawing(cx: &mut Cx, glyph: Glyph) -> u8 {
    let Module { terminal: Terminal { column, row, font, .. }, drawing, .. } = &mut cx.module;
    (drawing.cell, drawing.font) = (Point::new(*column, *row), *font);
    drawing.runs.begin(glyph);
    b' '
}

fn put_code(cx: &mut Cx, code: u8, is_inverse: bool) -> Placement {
    let _ = place(cx);
    select_inverse(cx, is_inverse);
    send(cx, Instruction::Character(code, cx.module.terminal.font));
    let terminal = &mut cx.module.terminal;
    terminal.go(terminal.column + 1, terminal.row);
    if terminal.column == 0 { Placement::Wrapped } else { Placement::Placed }
}

/// Queues the next run of a glyph's pixels.
pub fn follow_up(cx: &mut Cx) -> Step {
    let Drawing { font, cell, runs } = &mut cx.module.drawing;
    let Some((top, length)) = runs.next(font.widening()) else { return Step::DONE };
    let x = (byte_product(cell.x, 6) << font.widening()).wrapping_add(top.x);
    let (y, length) = ((cell.y << 3 | top.y) << font.heightening(), length << font.heightening());
    // The module's inverse mode is still that of the space that blanked the glyph's cell.
    let ink = if cx.module.module_inverse { Ink::Off } else { Ink::On };
    let _ = select_pen(cx, Pen { ink, mode: Mode::Or });
    send(cx, Instruction::Upright { top: Point::new(x, y), length });
    cx.module.module_line_end = None;
    Step::More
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

    /// Inverse mode is turned off for the clear, as it is not documented whether the mode changes a
    /// clear or a clear ends it.
    fn clear(cx: &mut Cx) {
        select_inverse(cx, false);
        send(cx, Instruction::Clear);
        select_inverse(cx, cx.module.terminal.inverse);
        let terminal = &mut cx.module.terminal;
        (terminal.column, terminal.row, terminal.needs_sync) = (0, 0, false);
    }

    /// 0x5C and 0x7E are a yen sign and an arrow in at least one version's font, so a backslash and a
    /// tilde are drawn, as the degree sign is.
    fn put(cx: &mut Cx, Cell { symbol, is_inverse }: Cell) -> Placement {
        let code = symbol.glyph().map_or(code(symbol), |glyph| begin_drawing(cx, glyph));
        put_code(cx, code, is_inverse)
    }

    fn put_glyph(cx: &mut Cx, glyph: &Glyph, cell: Cell) -> Placement {
        let code = begin_drawing(cx, *glyph);
        put_code(cx, code, cell.is_inverse)
    }

    fn new_line(cx: &mut Cx) {
        let row = cx.module.terminal.row;
        move_with(cx, Control::CarriageReturn, 0, row + 1);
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
            opening: Brief(0),
            jump: byte.few_times(2),
            clear: cx.module.timing.clear + byte.times(1),
            wraps: true,
        }
    }

    fn module_cell(&self) -> Option<Point> {
        (!self.terminal.needs_sync).then(|| self.cursor())
    }

    /// The top left, the start of the next row and the next tab stop each take only a control code to reach.
    /// That is a byte less than a move to any other cell.
    fn aim(cx: &mut Cx, cell: Point) {
        match cx.module.module_cell() {
            Some(at) if at == cell => {}
            _ if cell == Point::ORIGIN => {
                cx.module.terminal.needs_sync = false;
                move_with(cx, Control::Home, 0, 0);
            }
            Some(at) if cell == Point::new(0, at.y + 1) => Self::new_line(cx),
            Some(at) if cell == Point::new((at.x | 3) + 1, at.y) => {
                move_with(cx, Control::Tab, cell.x, cell.y)
            }
            _ => move_to(cx, cell.x, cell.y),
        }
    }
}
