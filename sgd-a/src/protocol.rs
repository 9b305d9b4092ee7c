//! Every instruction of the SGD-A, with its bytes and its time.

use serial_lcd_common::kit::{Allowance, ByteQueue, Point};

use crate::timing::Timing;

/// No receive buffer is documented, so nothing is sent while a timed command runs.
pub const ALLOWANCE: Allowance = Allowance(0);

/// A ping, and also the module's answer to it.
pub const PING: u8 = b'X';

/// The number of bytes in a locate instruction, and also in a line instruction.
#[cfg(feature = "graphics")]
pub const LOCATE_BYTES: u8 = 3;
/// The number of bytes before a bitmap's columns: a locate, and the start of the bitmap instruction.
#[cfg(feature = "graphics")]
pub const BITMAP_HEADER: u8 = 5;

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    /// Opens a bitmap of `columns` bytes. If the bitmap is abandoned, its remaining columns are blank.
    Bitmap {
        columns: u8,
    },
    Contrast(u8),
    ReadRam {
        address: u8,
    },
    WriteRam {
        address: u8,
        value: u8,
    },
    ShowFirmware,
    /// A line from the pointer.
    LineTo(Point),
    Clear,
    Locate(Point),
    ReadEeprom {
        address: u8,
    },
    /// Opens a string with a length of 0. The caller raises that length in the queue as it adds each character.
    EmptyString,
    /// The caller orders the arguments, as the manual gives two orders.
    Tone {
        arguments: [u8; 3],
        ticks: u8,
    },
    WriteEeprom {
        address: u8,
        value: u8,
    },
    Ping,
    Sleep,
}

impl Instruction {
    #[inline(always)] // Each caller then keeps only the arm that it uses.
    pub fn queue<'a>(self, queue: &'a mut ByteQueue, timing: &Timing) -> &'a mut ByteQueue {
        match self {
            Self::Bitmap { columns } => queue.bytes([b'B', columns]).expects(columns.into(), 0),
            Self::Contrast(level) => queue.bytes([b'C', level]),
            Self::ReadRam { address } => queue.bytes([b'D', address]),
            Self::WriteRam { address, value } => queue.bytes([b'E', address, value]),
            Self::ShowFirmware => queue.byte(b'F'),
            Self::LineTo(to) => queue.bytes([b'L', to.x, to.y]).takes(timing.line),
            Self::Clear => queue.byte(b'N').takes(timing.clear),
            Self::Locate(at) => queue.bytes([b'P', at.x, at.y]),
            Self::ReadEeprom { address } => queue.bytes([b'R', address]).takes(timing.eeprom_read),
            Self::EmptyString => queue.bytes([b'S', 0]),
            Self::Tone { arguments, ticks } => {
                queue.byte(b'T').bytes(arguments).takes(timing.tone_tick.times(ticks.into()))
            }
            Self::WriteEeprom { address, value } => {
                queue.bytes([b'W', address, value]).takes(timing.eeprom_write)
            }
            Self::Ping => queue.byte(PING),
            Self::Sleep => queue.byte(b'Z'),
        }
    }
}
