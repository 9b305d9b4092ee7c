//! Unicode to the backpack's characters, and its text cursor.

use serial_lcd_common::kit::{Ink, Point, Put, Step, Stroke, divide};

use crate::config::{Firmware, Panel};
use crate::module::{Cx, PREFIX, corners, draw};

pub const CELL_WIDTH: u8 = 6;
pub const CELL_HEIGHT: u8 = 8;

/// Where text goes. Rows always start at x = 0, although the 2013 firmware would start them where
/// the cursor was last set: its origin.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    pub at: Point,
    origin: Point,
    /// The firmware's cursor is elsewhere.
    pub astray: bool,
    /// The ends of the line that completes the character just sent.
    figure: Option<[Point; 2]>,
}

impl Cursor {
    pub fn column(&self) -> u8 {
        divide(self.at.x, CELL_WIDTH)
    }

    pub fn cleared(&mut self) {
        self.at = Point::ORIGIN;
        self.astray = self.origin != Point::ORIGIN;
    }

    /// The firmware has moved its cursor and origin by itself.
    pub fn lost(&mut self) {
        self.origin = Point::new(u8::MAX, u8::MAX);
        self.cleared();
    }
}

pub fn locate<S: Panel>(cx: &mut Cx<S>, at: Point) {
    let [x, y] = cx.module.wire(at);
    cx.link.bytes([PREFIX, 0x18, x, PREFIX, 0x19, y]).takes(cx.module.timing.trivial);
    cx.module.cursor = Cursor { at, origin: at, astray: false, figure: None };
}

/// Moves to the next row, and returns whether a CR or a wrap takes the firmware there too.
fn next_row<S: Panel>(cx: &mut Cx<S>) -> bool {
    let cursor = &mut cx.module.cursor;
    let y = cursor.at.y + CELL_HEIGHT;
    cursor.at = Point::new(0, if y > S::HEIGHT - CELL_HEIGHT { 0 } else { y });
    cursor.astray |= cursor.origin != Point::ORIGIN || cx.module.firmware == Firmware::V2009;
    !cursor.astray
}

pub fn new_line<S: Panel>(cx: &mut Cx<S>) {
    if next_row(cx) {
        cx.link.byte(b'\r').takes(cx.module.timing.trivial);
    }
}

pub fn put_code<S: Panel>(cx: &mut Cx<S>, code: u8) -> Put {
    if cx.module.cursor.astray {
        locate(cx, cx.module.cursor.at);
        return Put::Again;
    }
    cx.link.byte(code).takes(cx.module.timing.character);
    cx.module.cursor.at.x += CELL_WIDTH;
    if cx.module.cursor.at.x < S::WIDTH - CELL_WIDTH {
        return Put::Placed;
    }
    next_row(cx);
    Put::Wrapped
}

/// `|` opens a command, and the 2013 font has no backslash: each goes as a space and a line.
pub fn put<S: Panel>(cx: &mut Cx<S>, character: char) -> Put {
    let Point { x, y } = cx.module.cursor.at;
    let line = |x1, y1, x2, y2| Some([Point::new(x + x1, y + y1), Point::new(x + x2, y + y2)]);
    let (code, figure) = match u8::try_from(character) {
        Ok(PREFIX) => (b' ', line(2, 0, 2, 6)),
        Ok(b'\\') if cx.module.firmware == Firmware::V2013 => (b' ', line(0, 1, 4, 5)),
        Ok(code @ b' '..=b'~') => (code, None),
        _ => (cx.typist.replacement(), None),
    };
    let put = put_code(cx, code);
    if put != Put::Again {
        cx.module.cursor.figure = figure;
    }
    put
}

pub fn finish<S: Panel>(cx: &mut Cx<S>) -> Step {
    let Some([from, to]) = cx.module.cursor.figure.take() else { return Step::DONE };
    // Not by `draw`, which text would otherwise link. The time is that of the longer figure and more.
    corners(cx, 0x0C, from, to);
    cx.link.byte(1).takes(cx.module.timing.pixel.times(8));
    Step::More
}

pub fn backspace<S: Panel>(cx: &mut Cx<S>) {
    let cursor = &mut cx.module.cursor;
    let Some(x) = cursor.at.x.checked_sub(CELL_WIDTH) else { return };
    cursor.at.x = x;
    // What the firmware does to the left of its origin is not known.
    cursor.astray |= x < cursor.origin.x;
    if cursor.astray {
        let cell = Stroke::block(cursor.at, Point::new(x + 4, cursor.at.y + CELL_HEIGHT - 1));
        draw(cx, cell, Ink::Off);
    } else {
        cx.link.byte(0x08).takes(cx.module.timing.character);
    }
}
