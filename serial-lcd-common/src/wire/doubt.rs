//! Whether a write may have sent bytes that it did not report.

/// Whether it is in doubt which bytes were sent. A DMA write that is dropped or fails may have sent any part of its bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// The port has no DMA.
    Never,
    NotNow,
    /// A write has begun, and has not reported how much it sent.
    Raised,
}

impl Doubt {
    /// Raises or settles the doubt, on a port that has DMA.
    pub fn set(&mut self, is_raised: bool) {
        if *self != Self::Never {
            *self = if is_raised { Self::Raised } else { Self::NotNow };
        }
    }
}
