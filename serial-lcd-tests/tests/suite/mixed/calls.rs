//! What a program can do to a driver, and what can go wrong meanwhile.

use std::sync::LazyLock;

use embedded_graphics::primitives::Rectangle;
use serial_lcd_common::api::{Error, RangeError, Rotation};
use serial_lcd_sim::PortError;

use super::tables::Tables;

#[derive(Clone, Debug, PartialEq)]
pub enum Call {
    /// The driver's own text method of the command's name, which works on a text buffer if there is one.
    Write(Command),
    Send(Command),
    Queue(Command),
    /// Fills a rectangle of a pixel buffer, of a canvas or of the direct target.
    Draw(Patch),
    Orient(Rotation, bool),
    Use(Buffer),
    SetGlyphs(Tables),
    Flush,
    /// Calls `update` until the screen is up to date.
    Update,
    Start(Start),
    /// The module loses power, and the program then makes this start.
    PowerCycle(Start),
    /// The host is reset, and its new driver gets this buffer and makes this start.
    NewDriver(Buffer, Start),
    /// Defines each of the Parallax's glyphs from this slot up, which single calls would seldom do.
    FillSlots(u8),
    /// Gives Green's firmware a sprite, to keep for good or not, and draws it if that succeeds.
    Sprite(Block, bool),
}

impl Call {
    /// The same call, or one with the same effect that the model follows in its place.
    pub fn as_modelled(&self) -> Self {
        match *self {
            Self::Send(Command::Locate(column, row)) => Self::Send(Command::MoveTo(column, row)),
            _ => self.clone(),
        }
    }
}

/// A typed command, by what it does.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Print(String),
    Clear,
    SetCursor(u8, u8),
    ClearToEndOfRow,
    MoveTo(u8, u8),
    Move(Move),
    Backspace,
    RawChar(char),
    Pixel(u8, u8),
    /// A horizontal line, by its left, its right and its y.
    Line(u8, u8, u8),
    Paged(Vec<Patch>),
    /// A move by pixel, to the corner of this cell of the normal font.
    Locate(u8, u8),
    /// `42` in a field of so many cells.
    RightAligned(u8),
    /// A line from wherever the last one ended.
    LineTo(u8, u8),
    Paint(Figure, Block),
    /// Inverts these rows of 8 pixels.
    ReverseRows(u8),
    /// Replaces the screen with something that the manual does not describe.
    ShowOwn(Own),
    /// A sprite of the block's size, and whether it is stored for good.
    LoadSprite(Block, bool),
    WriteRam {
        is_slice: bool,
    },
    Store(Stored),
    Read(Question),
    Ping,
    Tone,
    /// So many notes.
    Tune(u8),
    Sleep,
    Set(Setting),
}

impl Command {
    pub fn stores(&self) -> bool {
        use Command::{LoadSprite, Set, ShowOwn, Store};
        matches!(
            self,
            Store(_)
                | LoadSprite(_, true)
                | ShowOwn(Own::OverwriteFont)
                | Set(Setting::StoredBacklight(_))
        )
    }
}

/// A rectangle of pixels that is on the screen, and at least 3 wide and high.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Block {
    pub x: u8,
    pub y: u8,
    pub width: u8,
    pub height: u8,
}

impl Block {
    pub fn area(self) -> Rectangle {
        let size = (self.width.into(), self.height.into());
        Patch { corner: (self.x.into(), self.y.into()), size, lit: true }.area()
    }

    /// A bitmap of its size, in bands of 8 rows. It has every module's opcodes in it.
    pub fn bitmap(self) -> &'static [u8] {
        static BYTES: LazyLock<Vec<u8>> = LazyLock::new(|| b"|\x02W\x1BX\x13\xFF\0\x81".repeat(60));
        &BYTES[..usize::from(self.width) * usize::from(self.height.div_ceil(8))]
    }
}

/// What a command draws in a block.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Figure {
    /// The block's bitmap. On the SGX-120 the block is one byte or the whole screen.
    Bitmap,
    /// The same, from the sprite that was just loaded or, if `true`, stored.
    Sprite(bool),
    Fill,
    Erase,
    Outline,
    /// The model does not know the pixels of this one and those after it.
    Circle,
    QuickCircle,
    RoundedBox,
    Polyline,
    Polygon {
        is_filled: bool,
    },
    BuiltInSprite,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Own {
    Firmware,
    Page,
    OverwriteFont,
    Demo,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stored {
    Eeprom {
        is_slice: bool,
    },
    Page,
    Config,
    /// The rate that is in use.
    Baud,
    ResetBaud,
    Reverse,
    Splash,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    Ram { is_slice: bool },
    Eeprom { is_slice: bool },
    Version,
    Panel,
}

/// A command that draws nothing, and that can be repeated safely.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    Font(Font),
    Inverse(bool),
    Backlight(bool),
    StoredBacklight(bool),
    Contrast(u8),
    Display(Display),
    ReverseVideo(bool),
    /// A slot, and the seed of its glyph.
    Glyph(u8, u8),
    Ink(bool),
    Xor(bool),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Left,
    Right,
    Up,
    Down,
    Tab,
    Home,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Font {
    #[default]
    Normal,
    Small,
    Wide,
    Tall,
    Large,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Display {
    On,
    Off,
    Blink,
    Cursor,
    CursorAndBlink,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Start {
    Init,
    InitCold,
    Resume,
    Restore,
    RequestRestore,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Buffer {
    None,
    Text {
        scrolls: bool,
        borrowed: bool,
    },
    /// A text buffer with a canvas of so many columns and rows, whose top left is in the cell `corner`.
    Canvas {
        scrolls: bool,
        cells: (u8, u8),
        corner: (u8, u8),
    },
    Pixels,
    Direct,
}

/// A rectangle that is all lit or all dark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Patch {
    pub corner: (i32, i32),
    pub size: (u32, u32),
    pub lit: bool,
}

impl Patch {
    pub fn area(self) -> Rectangle {
        Rectangle::new(self.corner.into(), self.size.into())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trouble {
    None,
    /// A write fails after this many bytes.
    PortError(usize),
    /// The same, and the program then repeats the call, or polls its operation again.
    PortErrorAndRetry(usize),
    /// The future or operation is dropped, or `update` is left, after this many waits.
    Dropped(usize),
    /// The module hears nothing, so it answers no ping.
    Unplugged,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Front {
    Blocking,
    Async,
    Polled,
}

impl Front {
    /// The columns and rows of the canvas that it is tried with. Each has more cells than the Parallax has slots.
    pub const fn canvas(self) -> (u8, u8) {
        match self {
            Self::Blocking => (5, 2),
            Self::Async => (9, 1),
            Self::Polled => (7, 2),
        }
    }
}

/// One case of the test.
#[derive(Clone, Debug)]
pub struct Program {
    pub front: Front,
    pub dma: bool,
    pub buffer: Buffer,
    /// The glyph tables that each new driver is given.
    pub tables: Option<Tables>,
    /// A polled program may leave the start to its first `update`.
    pub start: Option<Start>,
    pub calls: Vec<(Call, Trouble)>,
}

/// Why a call did not finish.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// An argument was out of range.
    Refused,
    Failed(Error<PortError>),
    Dropped,
}

pub type Outcome = Result<(), Stop>;

impl From<RangeError> for Stop {
    fn from(_: RangeError) -> Self {
        Self::Refused
    }
}

impl From<Error<PortError>> for Stop {
    fn from(error: Error<PortError>) -> Self {
        if matches!(error, Error::Range(_)) { Self::Refused } else { Self::Failed(error) }
    }
}
