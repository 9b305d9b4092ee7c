//! Everything that the module can do, to pass to `send`. Coordinates start at the top left.

mod control;
mod drawing;
mod memory;
#[cfg(feature = "nb")]
mod queue;
mod tone;

pub use control::{Ping, SetContrast, ShowFirmware, Sleep};
pub use drawing::{Bitmap, Line, LineTo, Locate, MoveTo, RawChar};
pub use memory::{
    Eeprom, Memory, Ram, ReadByte, ReadEeprom, ReadEepromSlice, ReadRam, ReadRamSlice, ReadSlice,
    WriteByte, WriteEeprom, WriteEepromSlice, WriteRam, WriteRamSlice, WriteSlice,
};
#[cfg(feature = "graphics")]
pub use serial_lcd_common::kit::Paged;
pub use serial_lcd_common::kit::{Clear, ClearToEndOfRow, Print, SetCursor};
pub use tone::{Hertz, Millis, Tone};
