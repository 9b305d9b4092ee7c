//! Every instruction of the SGX-120, with its bytes and its time.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{
    Allowance, ByteQueue, ByteTime, Ink, Point, Stroke, byte_product, divide,
};

use crate::modes::{Font, Mode};
use crate::timing::Timing;

/// No byte waits longer than 48 bytes take to arrive, so the module's 64-byte buffer holds at most 48.
pub const ALLOWANCE: Allowance = Allowance(48);

const ESC: u8 = 0x1B;
const SCREEN_BYTES: u16 = 480;

/// A control code that takes no argument and, by itself, no time.
#[derive(Clone, Copy, Debug)]
pub enum Control {
    Home = 0x01,
    InverseOn = 0x02,
    InverseOff = 0x03,
    Tab = 0x09,
    LineFeed = 0x0A,
    CursorUp = 0x0B,
    CarriageReturn = 0x0D,
    BacklightOn = 0x0E,
    BacklightOff = 0x0F,
    /// One of the codes that the module ignores.
    Ignored = 0x11,
}

impl Control {
    pub const fn inverse(is_on: bool) -> Self {
        if is_on { Self::InverseOn } else { Self::InverseOff }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Character(u8, Font),
    Control(Control),
    Backspace(Font),
    Clear,
    /// Moves the cursor to a cell of the present font, counted along the rows.
    Position(u8),
    /// Opens a field of `width` cells for `length` codes. If the field is not full, the code `end` closes it.
    RightAlign {
        width: u8,
        length: u8,
        end: Control,
        font: Font,
    },
    Address {
        x: u8,
        band: u8,
    },
    WriteByte(u8),
    /// Opens a download of the whole screen. If the download is abandoned, its remaining bytes are `filler`.
    Download {
        filler: u8,
    },
    RecallPage(u8),
    Font(Font),
    Ink(Ink),
    Line(Point, Point),
    /// A vertical line of `length` pixels down from `top`, or a point. Unlike `Line`, it links no arithmetic for slopes.
    Upright {
        top: Point,
        length: u8,
    },
    Mode(Mode),
    Point(Point),
    ReverseRows(u8),
    /// A line from the end of the last line. `from` is that end, and is needed only to work out the time.
    LineTo {
        from: Point,
        to: Point,
    },
    StoreConfig(u8),
    StorePage(u8),
    /// Completes whatever instruction may be half sent.
    Filler(ByteTime),
}

/// The single-byte form of a number up to 191.
const fn number(value: u8) -> u8 {
    value + 64
}

/// Queues an escape sequence as far as its first number.
#[cfg_attr(target_pointer_width = "16", inline(never))]
fn escape(queue: &mut ByteQueue, letter: u8, first: u8) -> &mut ByteQueue {
    queue.byte(ESC).byte(letter).byte(number(first))
}

impl Timing {
    /// The time of a character in `font`.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub(crate) fn character_in(&self, font: Font) -> Micros {
        (0..font.widening() + font.heightening()).fold(self.character, |time, _| time + time)
    }

    fn line(&self, from: Point, to: Point) -> Micros {
        self.line_pixel.times(Stroke::line(from, to).pixels())
    }
}

impl Instruction {
    #[inline(always)] // Each caller then keeps only the arm that it uses.
    pub fn queue(self, queue: &mut ByteQueue, timing: &Timing) {
        match self {
            Self::Character(code, font) => queue.byte(code).takes(timing.character_in(font)),
            Self::Control(code) => queue.byte(code as u8),
            Self::Backspace(font) => queue.byte(0x08).takes(timing.character_in(font)),
            Self::Clear => queue.byte(0x0C).takes(timing.clear),
            Self::Position(cell) => queue.bytes([0x10, number(cell)]),
            Self::RightAlign { width, length, end, font } => queue
                .bytes([0x12, b'0' + width])
                .expects((length + 1).min(width).into(), end as u8)
                .takes(timing.character_in(font).times(width.into())),
            Self::Address { x, band } => escape(queue, b'A', x).byte(number(band)),
            Self::WriteByte(pixels @ ..=191) => escape(queue, b'B', pixels).takes(timing.point),
            // A larger number goes as digits, and a space that ends them.
            Self::WriteByte(pixels) => {
                let (hundreds, tens) = (divide(pixels, 100), divide(pixels, 10));
                let digits =
                    [hundreds, tens - byte_product(hundreds, 10), pixels - byte_product(tens, 10)];
                queue.bytes([ESC, b'B']).encoded(digits, |digit| b'0' + digit);
                queue.byte(b' ').takes(timing.point)
            }
            Self::Download { filler } => {
                queue.bytes([ESC, b'D', b'G']).expects(SCREEN_BYTES, filler).takes(timing.clear)
            }
            Self::RecallPage(page) => escape(queue, b'E', page).takes(timing.recall),
            Self::Font(font) => escape(queue, b'F', font as u8),
            Self::Ink(ink) => escape(queue, b'I', u8::from(ink == Ink::On)),
            Self::Line(from, to) => escape(queue, b'L', from.x)
                .encoded([from.y, to.x, to.y], number)
                .takes(timing.line(from, to)),
            Self::Upright { top: Point { x, y }, length } => {
                escape(queue, if length == 1 { b'P' } else { b'L' }, x).byte(number(y));
                let mut time = timing.point;
                if length > 1 {
                    queue.encoded([x, y.wrapping_add(length).wrapping_sub(1)], number);
                    time = (0..length).fold(Micros::ZERO, |time, _| time + timing.line_pixel);
                }
                queue.takes(time)
            }
            Self::Mode(mode) => escape(queue, b'M', u8::from(mode == Mode::Xor)),
            Self::Point(at) => escape(queue, b'P', at.x).byte(number(at.y)).takes(timing.point),
            Self::ReverseRows(mask) => escape(queue, b'R', mask).takes(timing.clear),
            Self::LineTo { from, to } => {
                escape(queue, b'T', to.x).byte(number(to.y)).takes(timing.line(from, to))
            }
            // The module may well ignore its input while it stores, so nothing is sent meanwhile.
            Self::StoreConfig(options) => {
                escape(queue, b'W', options).takes(timing.store).exclusive()
            }
            Self::StorePage(page) => escape(queue, b'X', page).takes(timing.store).exclusive(),
            // The number 31, sent four times, finishes any escape sequence, which is a store at worst. 31 is a valid
            // coordinate or cell, and is not a font page even if the module wraps it to 14. The NULs that follow finish
            // a download and are otherwise dropped, so they can be sent while that store runs.
            Self::Filler(byte_time) => {
                let work = (timing.store - byte_time.at_least(SCREEN_BYTES)).max(timing.clear);
                (0..4_u8).for_each(|_| _ = queue.byte(number(31)));
                queue.expects(SCREEN_BYTES, 0).takes(work).exclusive()
            }
        };
    }
}
