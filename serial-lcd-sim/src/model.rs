//! Which module is simulated.

/// A module that can be simulated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// MicroVolt SGD-A, 84x48.
    SgdA,
    /// Scott Edwards SGX-120, 120x32.
    Sgx120,
    /// SparkFun backpack on the 128x64 panel.
    Sparkfun128x64,
    /// SparkFun backpack on the 160x128 panel.
    Sparkfun160x128,
    /// Parallax 27976: 2x16 with no backlight.
    Parallax27976,
    /// Parallax 27977: 2x16.
    Parallax27977,
    /// Parallax 27979: 4x20.
    Parallax27979,
}

impl Model {
    /// Every model.
    pub const ALL: &'static [Self] = &[
        Self::SgdA,
        Self::Sgx120,
        Self::Sparkfun128x64,
        Self::Sparkfun160x128,
        Self::Parallax27976,
        Self::Parallax27977,
        Self::Parallax27979,
    ];

    /// The baud rate that a simulation starts at.
    pub const fn default_baud(self) -> u32 {
        match self {
            Self::Sparkfun128x64 | Self::Sparkfun160x128 => 115_200,
            Self::SgdA | Self::Sgx120 => 9600,
            Self::Parallax27976 | Self::Parallax27977 | Self::Parallax27979 => 19_200,
        }
    }
}

/// A way in which a unit may differ from the usual one. Other models ignore it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quirk {
    /// A SparkFun with the 2009 firmware.
    Firmware2009,
    /// An SGD-A whose bitmaps have bit 7 on top.
    Bit7OnTop,
    /// An SGD-A whose tone command takes the duration last.
    ToneDurationLast,
    /// A Parallax whose glyph slots 0 and 1 do not come loaded with a backslash and a tilde.
    EmptyGlyphSlots,
    /// An SGX-120 whose font pages are locked, as version 2 ships.
    FontLocked,
    /// A SparkFun with Jon Green's firmware 1.38.
    FirmwareGreen,
}
