//! Every instruction of the Parallax Serial LCD, with its bytes and its time.

use serial_lcd_common::kit::{Allowance, ByteQueue, byte_product};

use crate::timing::Timing;

/// No receive buffer is documented, so nothing is sent while the screen is cleared.
pub const ALLOWANCE: Allowance = Allowance(0);

/// Sets whether the text and the cursor are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DisplayMode {
    /// Nothing is shown. The text is kept, and can still be changed.
    Off = 0x15,
    /// The text alone, as after `init`.
    On = 0x16,
    /// The text, with the cursor's cell blinking.
    Blink = 0x17,
    /// The text, with the cursor as a bar.
    Cursor = 0x18,
    /// The text, with the cursor as a bar and its cell blinking.
    CursorAndBlink = 0x19,
}

/// Switches the backlight. The 27976 has none, so this command does not compile for that model:
///
/// ```compile_fail,E0277
/// # use parallax_lcd::{Config, Lcd, Model27976, command::Backlight};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Parallax27976);
/// Lcd::new(sim.port(), sim.delay(), Config::new(Model27976)).send(Backlight::On);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Backlight {
    /// Lit.
    On = 0x11,
    /// Dark.
    Off = 0x12,
}

/// A control code that moves the cursor from where it is.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Left = 0x08,
    Right = 0x09,
    Down = 0x0A,
    NextRow = 0x0D,
}

#[derive(Clone, Copy, Debug)]
pub enum Instruction<'a> {
    /// A glyph slot, 0 to 7, or a code of the font, 32 to 127.
    Character(u8),
    Move(Move),
    Clear,
    Backlight(Backlight),
    Display(DisplayMode),
    MoveTo {
        column: u8,
        row: u8,
    },
    /// Sets the length of later notes, from 0 for a 64th note to 6 for a whole note.
    NoteLength(u8),
    /// Sets the scale of later notes, from 0 for the scale that starts at A3 to 4 for the scale that starts at A7.
    Scale(u8),
    /// Plays the note that is this many semitones above the scale's A, or a rest for 12.
    Play(u8),
    /// The glyph is given as columns from the left, with bit 0 on top, and is sent as rows.
    DefineGlyph {
        slot: u8,
        columns: &'a [u8; 5],
    },
}

impl Instruction<'_> {
    #[inline(always)] // Each caller then keeps only the arm that it uses.
    pub fn queue(self, queue: &mut ByteQueue, timing: &Timing) {
        match self {
            Self::Character(code) => queue.byte(code),
            Self::Move(direction) => queue.byte(direction as u8),
            Self::Clear => queue.byte(0x0C).takes(timing.clear),
            Self::Backlight(backlight) => queue.byte(backlight as u8),
            Self::Display(mode) => queue.byte(mode as u8),
            // The rows are 20 apart on every model.
            Self::MoveTo { column, row } => queue.byte(0x80 + byte_product(20, row) + column),
            Self::NoteLength(length) => queue.byte(0xD0 + length),
            Self::Scale(scale) => queue.byte(0xD7 + scale),
            Self::Play(semitones) => queue.byte(0xDC + semitones),
            Self::DefineGlyph { slot, columns } => {
                queue.byte(0xF8 + slot);
                let mut row = 1_u8;
                while row != 0 {
                    queue.byte(
                        columns
                            .iter()
                            .fold(0, |pixels, column| pixels << 1 | u8::from(column & row != 0)),
                    );
                    row <<= 1;
                }
                queue
            }
        };
    }
}
