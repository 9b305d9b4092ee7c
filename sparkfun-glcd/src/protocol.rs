//! Every instruction of SparkFun's own firmware, with its bytes and its time.
//!
//! The bytes are those of the 2013 firmware. `v2009.rs` rewrites them for the 2009 firmware.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{Allowance, ByteQueue, Ink, Point, Stroke};

use crate::timing::Timing;

/// A command must be finished before the second byte after it has arrived.
pub const ALLOWANCE: Allowance = Allowance(2);

/// The byte that opens every command.
pub const PREFIX: u8 = 0x7C;
/// The filler byte, which is harmless as any argument, and is ignored as an opcode and as text.
pub const FILLER: u8 = 0x7F;
/// The font has a backslash at the code of `]`, and no `]`.
pub const BACKSLASH: u8 = 0x5D;

const CLEAR: u8 = 0x00;
const BACKLIGHT: u8 = 0x02;
const CIRCLE: u8 = 0x03;
pub const DEMO: u8 = 0x04;
pub const ERASE_BLOCK: u8 = 0x05;
const BAUD: u8 = 0x07;
const SPRITE: u8 = 0x0B;
pub const LINE: u8 = 0x0C;
pub const BOX: u8 = 0x0F;
pub const PIXEL: u8 = 0x10;
const REVERSE: u8 = 0x12;
const SPLASH: u8 = 0x13;
pub const SET_X: u8 = 0x18;
pub const SET_Y: u8 = 0x19;

/// The last argument of a line, box or circle. The 2013 firmware draws the shape whatever this argument is.
const DRAW: u8 = 1;

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    /// A code of the font.
    Character(u8),
    Backspace,
    CarriageReturn,
    Clear,
    /// Stores the backlight's level, in percent.
    StoreBacklight(u8),
    /// Stores the baud rate that has this index in `Baud::ALL`.
    StoreBaud(u8),
    ToggleReverse,
    ToggleSplash,
    Demo,
    /// Sets the text cursor, and with it the origin of later rows.
    Locate(Point),
    Pixel(Point, Ink),
    Line(Stroke),
    Box(Stroke),
    EraseBlock(Stroke),
    /// The caller works out `pixels`, the time of all the circle's pixels, as that depends on which are on the screen.
    Circle {
        centre: Point,
        radius: u8,
        pixels: Micros,
    },
    /// A vertical line of `length` pixels down from `top`, or a pixel, inside one text cell.
    /// Its time is an upper bound, so that text links no line arithmetic.
    Upright {
        top: Point,
        length: u8,
    },
    Sprite([u8; 5]),
}

impl Instruction {
    #[inline(always)] // Each caller then keeps only the arm that it uses.
    pub fn queue(&self, queue: &mut ByteQueue, timing: &Timing) {
        let corners = |queue: &mut ByteQueue, opcode, from: Point, to: Point| {
            queue.bytes([PREFIX, opcode, from.x, from.y, to.x, to.y]);
        };
        match *self {
            Self::Character(code) => queue.byte(code).takes(timing.character),
            Self::Backspace => queue.byte(0x08).takes(timing.character),
            Self::CarriageReturn => queue.byte(b'\r').takes(timing.trivial.times(4)),
            Self::Clear => queue.bytes([PREFIX, CLEAR]).takes(timing.clear),
            Self::StoreBacklight(level) => {
                queue.bytes([PREFIX, BACKLIGHT, level]).takes(timing.store)
            }
            Self::StoreBaud(index) => queue.bytes([PREFIX, BAUD, b'1' + index]).takes(timing.store),
            Self::ToggleReverse => {
                queue.bytes([PREFIX, REVERSE]).takes(timing.store + timing.clear)
            }
            Self::ToggleSplash => queue.bytes([PREFIX, SPLASH]).takes(timing.store),
            Self::Demo => queue.bytes([PREFIX, DEMO]).takes(timing.demo),
            Self::Locate(Point { x, y }) => {
                queue.bytes([PREFIX, SET_X, x, PREFIX, SET_Y, y]).takes(timing.trivial)
            }
            Self::Pixel(at, ink) => queue
                .bytes([PREFIX, PIXEL, at.x, at.y, u8::from(ink == Ink::On)])
                .takes(timing.trivial + timing.pixels(Stroke::block(at, at))),
            Self::Line(line) => {
                corners(queue, LINE, line.from, line.to);
                queue.byte(DRAW).takes(timing.shape + timing.pixels(line))
            }
            Self::Box(block) => {
                corners(queue, BOX, block.from, block.to);
                let add = |time, side| time + timing.shape + timing.pixels(side);
                queue.byte(DRAW).takes(block.sides().into_iter().fold(Micros::ZERO, add))
            }
            Self::EraseBlock(block) => {
                corners(queue, ERASE_BLOCK, block.from, block.to);
                // An erase-block's fixed time was measured at under three quarters of a line's fixed time.
                queue.takes(Micros(timing.shape.0 - timing.shape.0 / 4) + timing.pixels(block))
            }
            Self::Circle { centre, radius, pixels } => queue
                .bytes([PREFIX, CIRCLE, centre.x, centre.y, radius, DRAW])
                .takes(timing.shape + pixels),
            // The 2009 firmware cannot draw a line of one pixel.
            // The time of two more pixels covers the command's fixed part.
            Self::Upright { top: Point { x, y }, length } => {
                queue.bytes([PREFIX, if length == 1 { PIXEL } else { LINE }, x, y]);
                if length > 1 {
                    queue.bytes([x, y.wrapping_add(length).wrapping_sub(1)]);
                }
                queue.byte(DRAW).takes(timing.pixel.times(length.wrapping_add(2).into()))
            }
            // The slowest sprite was measured at 72 pixels' time on the 128x64, and just over 80 on the 160x128.
            Self::Sprite(arguments) => {
                queue.bytes([PREFIX, SPRITE]).bytes(arguments).takes(timing.pixel.times(81))
            }
        };
    }
}
