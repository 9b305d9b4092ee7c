//! What a module holds besides its picture.

use std::time::Duration;

/// A sound that the module made.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tone {
    /// When it began.
    pub start: Duration,
    /// Its frequency; 0 for a rest.
    pub hertz: f64,
    /// How long it lasted.
    pub duration: Duration,
}

/// A module's modes, memories and sounds. What a model does not have stays empty or zero.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Status {
    /// The rate that the module listens at.
    pub baud: u32,
    /// The backlight, in percent.
    pub backlight: u8,
    /// Every tone and note so far.
    pub tones: Vec<Tone>,
    /// Writes to memory that wears out and survives power-off.
    pub stored_writes: usize,
    /// The most bytes that ever waited in the receive buffer.
    pub peak_buffer: usize,
    /// SGD-A: the contrast, once it has been set.
    pub contrast: Option<u8>,
    /// SGD-A: whether it sleeps.
    pub asleep: bool,
    /// SGD-A: the 64 bytes of user RAM.
    pub ram: Vec<u8>,
    /// SGD-A: the 128 bytes of user EEPROM. SGX-120: the 17 pages of 480 bytes.
    /// Green's firmware: the 12 stored settings, and then 34 bytes for each stored sprite.
    /// The SparkFun's 2009 firmware: the stored reverse mode, once it has been toggled.
    pub eeprom: Vec<u8>,
    /// SGX-120: the stored configuration.
    pub configuration: u8,
    /// SparkFun: whether reverse mode is on. The screen shows what is not background either way.
    pub reversed: bool,
    /// SparkFun: whether the logo is shown at start-up.
    pub splash: bool,
    /// SparkFun: whether the firmware has hung.
    pub hung: bool,
    /// Parallax: whether the display is switched off.
    pub display_off: bool,
    /// Parallax: whether the cursor is shown. It is not drawn on the screen.
    pub cursor: bool,
    /// Parallax: whether the cursor's cell blinks.
    pub blink: bool,
    /// Parallax: the 8 custom glyphs, as rows from the top.
    pub glyphs: Vec<[u8; 8]>,
}
