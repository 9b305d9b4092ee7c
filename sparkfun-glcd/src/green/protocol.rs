//! Every instruction of Green's firmware that the driver sends, with its bytes and its time.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{Allowance, ByteQueue, Point, Stroke, product};

use super::formulas::{
    box_time, column_time, fill_time, line_time, pixel_time, rounded_time, sprite_time,
};
use super::modes::{Font, Mode, Style, Video};
use super::timing::{Timing, either};
use crate::config::Panel;

/// No byte waits longer than 160 bytes take to arrive. The firmware's ring buffer holds 255, and it sends XOFF above 166.
pub const ALLOWANCE: Allowance = Allowance(160);

const PREFIX: u8 = 0x7C;
/// Added to a mode, this fills a circle or rounded box.
const FILLED: u8 = 8;
/// Added to a mode, this leaves out a line's last pixel.
const OMITS_LAST: u8 = 0x80;
/// The bit that is set in the y of a path's last point.
pub const LAST_POINT: u8 = 0x80;
/// The filler byte, which is harmless as any argument, and is ignored as an opcode and as text.
const FILLER: u8 = 0x0E;
/// The most bytes that a sprite has.
pub const LONGEST_SPRITE: u16 = 32;
/// The firmware may send XON and XOFF at any time, unasked.
pub const XON: u8 = 0x11;
pub const XOFF: u8 = 0x13;
/// The first byte of the answer to a query.
pub const QUERY_TAG: u8 = 0x51;

/// The time of a command that only changes a setting. Measured.
pub const SETTING: Micros = Micros(55);

/// What a query asks for.
#[derive(Clone, Copy, Debug)]
pub enum Id {
    /// The present video mode, which need not be the stored mode. The answer is 0 for reverse.
    Video = 0x04,
    /// The stored scroll setting. The answer is 0 if the firmware scrolls.
    Scrolling = 0x09,
    /// Which panel the backpack has. The answer is 0 for the small panel.
    /// The stock firmware would print the id of the panel's width as text, but does not print this id.
    Panel = 0x0A,
    MajorVersion = 0x20,
    MinorVersion = 0x21,
}

impl Style {
    const fn byte(self) -> u8 {
        self.mode as u8 | if self.filled { FILLED } else { 0 }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    /// A code of the font, and the top row of its cell.
    Character {
        code: u8,
        font: Font,
        y: u8,
    },
    Clear,
    /// Opens a bitmap, whose bands of column bytes follow. If the bitmap is abandoned, its remaining bytes are blank.
    /// The caller accounts for the time of each band.
    Bitblt(Stroke, Mode),
    Pixel(Point, Mode),
    /// A line. It is sent from `to` to `from`, which gives the pixels of the stock firmware's line.
    Line(Stroke, Mode),
    /// A vertical line, whose time takes less code and less work to find than that of a `Line`.
    Column(Stroke, Mode),
    /// A line without its last pixel. Its ends must not touch.
    Edge {
        from: Point,
        to: Point,
        mode: Mode,
    },
    /// The outline of a rectangle, which must be at least two pixels each way.
    Box(Stroke, Mode),
    /// A circle, whose radius must be at least 1.
    Circle {
        bounds: Stroke,
        style: Style,
    },
    RoundedBox {
        bounds: Stroke,
        radius: u8,
        style: Style,
    },
    /// Opens a polyline, whose `points` points follow. The caller gives the time.
    Path {
        points: u8,
        mode: Mode,
    },
    /// Sets the mode of `Fill`.
    DrawingMode(Mode),
    Fill(Stroke, Mode),
    /// Erases a block. In reverse video the firmware draws the block instead.
    Erase(Stroke),
    /// Fills a block by repeating a column byte from the block's top edge down.
    Pattern(Stroke, u8),
    /// Opens a sprite's definition, whose bytes follow. A sprite with an id from 0x80 up is stored in EEPROM.
    StoreSprite {
        id: u8,
        width: u8,
        height: u8,
    },
    DrawSprite {
        id: u8,
        bounds: Stroke,
        mode: Mode,
    },
    Locate(Point),
    /// A line feed below the screen. If the stored setting allows it, the picture moves up by 8 pixels.
    Scroll,
    /// Sets the mode of text, and turns proportional spacing off.
    TextMode(Mode),
    Backlight(u8),
    StoreBacklight(u8),
    Font(Font),
    /// Sets the video mode. The firmware inverts the panel's pixels even if it is in that mode already.
    Video(Video),
    ToggleStoredVideo,
    /// Stores the baud rate that has this index in `Baud::ALL`.
    StoreBaud(u8),
    NextStoredSplash,
    /// Shows the splash screen until the next byte arrives. The firmware then clears the screen and sets the stored font.
    ShowSplash,
    Echo(u8),
    Query(Id),
    /// Filler that ends any command's arguments and, if `ends_lists`, any list of points or centred text.
    EndArguments {
        ends_lists: bool,
    },
    /// Filler that ends any sprite.
    /// The firmware is slow to take the bytes of a sprite for the EEPROM, so this filler must not be part of a long stream.
    EndSprite,
    /// Filler that ends any bitblt. It must follow `EndSprite`, whose bytes count towards the bitblt too.
    EndData,
}

impl Instruction {
    /// Queues the instruction. If it has a time, that time replaces the time of any earlier instruction in the same step.
    #[inline(always)] // Each caller then keeps only the arm that it uses.
    pub fn queue<'a, S: Panel>(
        self,
        queue: &'a mut ByteQueue,
        timing: &Timing,
    ) -> &'a mut ByteQueue {
        let corners = |queue: &'a mut ByteQueue, opcode, from: Point, to: Point| {
            queue.bytes([PREFIX, opcode, from.x, from.y, to.x, to.y])
        };
        let data_bytes = |width: u8, height: u8| product(width, height.div_ceil(8));
        match self {
            Self::Character { code, font, y } => {
                queue.byte(code).takes(timing.character_at::<S>(font, y))
            }
            Self::Clear => queue.bytes([PREFIX, 0x00]).takes(timing.clear),
            Self::Bitblt(area, mode) => {
                queue.bytes([
                    PREFIX,
                    0x16,
                    area.from.x,
                    area.from.y,
                    mode as u8,
                    area.width(),
                    area.height(),
                ]);
                queue.expects(data_bytes(area.width(), area.height()), 0)
            }
            Self::Pixel(at, mode) => queue
                .bytes([PREFIX, 0x10, at.x, at.y, mode as u8])
                .takes(timing.drawing(pixel_time::<S>(mode))),
            Self::Line(line, mode) => corners(queue, 0x0C, line.to, line.from)
                .byte(mode as u8)
                .takes(timing.drawing(line_time::<S>(line.to, line.from, false, mode))),
            Self::Column(column, mode) => corners(queue, 0x0C, column.from, column.to)
                .byte(mode as u8)
                .takes(timing.drawing(column_time::<S>(column, mode))),
            Self::Edge { from, to, mode } => corners(queue, 0x0C, from, to)
                .byte(mode as u8 | OMITS_LAST)
                .takes(timing.drawing(line_time::<S>(from, to, true, mode))),
            Self::Box(bounds, mode) => corners(queue, 0x0F, bounds.from, bounds.to)
                .byte(mode as u8)
                .takes(timing.drawing(box_time::<S>(bounds, mode))),
            Self::Circle { bounds, style } => {
                let radius = bounds.width() / 2;
                queue
                    .bytes([
                        PREFIX,
                        0x03,
                        bounds.from.x + radius,
                        bounds.from.y + radius,
                        radius,
                        style.byte(),
                    ])
                    .takes(timing.drawing(rounded_time::<S>(bounds, radius, style)))
            }
            Self::RoundedBox { bounds, radius, style } => {
                corners(queue, 0x09, bounds.from, bounds.to)
                    .bytes([radius, style.byte()])
                    .takes(timing.drawing(rounded_time::<S>(bounds, radius, style)))
            }
            Self::Path { points, mode } => {
                queue.bytes([PREFIX, 0x11, mode as u8]).expects(2 * u16::from(points), 0)
            }
            Self::DrawingMode(mode) => queue.bytes([PREFIX, 0x0D, mode as u8]).takes(SETTING),
            Self::Fill(area, mode) => corners(queue, 0x46, area.from, area.to)
                .takes(timing.drawing(fill_time::<S>(area, mode))),
            Self::Erase(area) => corners(queue, 0x05, area.from, area.to)
                .takes(timing.drawing(fill_time::<S>(area, Mode::Copy))),
            Self::Pattern(area, pixels) => corners(queue, 0x06, area.from, area.to)
                .byte(pixels)
                .takes(timing.drawing(fill_time::<S>(area, Mode::Copy))),
            Self::StoreSprite { id, width, height } => {
                let each = if id < 0x80 { Micros(12) } else { timing.store };
                let length = data_bytes(width, height);
                queue
                    .bytes([PREFIX, 0x15, id, width, height])
                    .expects(length, 0)
                    .takes(SETTING + each.times(length + 2))
            }
            Self::DrawSprite { id, bounds, mode } => queue
                .bytes([PREFIX, 0x14, bounds.from.x, bounds.from.y, id, mode as u8])
                .takes(timing.drawing(sprite_time::<S>(bounds, mode))),
            Self::Locate(at) => queue.bytes([PREFIX, 0x58, at.x, at.y]).takes(SETTING),
            Self::Scroll => queue
                .bytes([PREFIX, 0x58, 0, S::HEIGHT, b'\n'])
                .takes(timing.drawing(either::<S>(28_200, 24_500))),
            Self::TextMode(mode) => queue.bytes([PREFIX, 0x0A, mode as u8]).takes(SETTING),
            Self::Backlight(level) => queue.bytes([PREFIX, 0x42, level]).takes(SETTING),
            Self::StoreBacklight(level) => queue.bytes([PREFIX, 0x02, level]).takes(timing.store),
            Self::Font(font) => queue.bytes([PREFIX, 0x48, font as u8]).takes(SETTING),
            Self::Video(video) => queue.bytes([PREFIX, 0x52, video as u8]).takes(timing.video),
            Self::ToggleStoredVideo => {
                queue.bytes([PREFIX, 0x12]).takes(timing.video + timing.store)
            }
            Self::StoreBaud(index) => queue.bytes([PREFIX, 0x07, b'1' + index]).takes(timing.store),
            Self::NextStoredSplash => queue.bytes([PREFIX, 0x13]).takes(timing.store),
            // This is the time with a stored sprite as the logo, which is the slowest splash screen.
            Self::ShowSplash => {
                queue.bytes([PREFIX, 0x04]).takes(timing.drawing(either::<S>(80_000, 127_100)))
            }
            Self::Echo(byte) => queue.bytes([PREFIX, 0x17, byte]).takes(SETTING),
            Self::Query(id) => queue.bytes([PREFIX, 0x1E, id as u8]).takes(SETTING),
            // If no list is open, the three bytes that would end one print as blanks.
            Self::EndArguments { ends_lists } => {
                queue.bytes([FILLER; 6]);
                if ends_lists {
                    queue.bytes([LAST_POINT, LAST_POINT, 0xFF]);
                }
                queue.takes(timing.slow_character.times(3))
            }
            Self::EndSprite => queue.expects(LONGEST_SPRITE, FILLER),
            Self::EndData => queue
                .expects(data_bytes(S::WIDTH, S::HEIGHT) - LONGEST_SPRITE, FILLER)
                .takes(timing.slow_character.times(8)),
        }
    }
}
