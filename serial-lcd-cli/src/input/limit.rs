//! How much input is taken, so that a wrong file or an endless pipe cannot use up the memory.

use std::io::Read;

use anyhow::{Result, ensure};

#[derive(Clone, Copy, Debug)]
pub struct Limit {
    mebibytes: u64,
}

pub const TEXT: Limit = Limit { mebibytes: 4 };
pub const IMAGE: Limit = Limit { mebibytes: 256 };
/// What a decoder may hold at once, which leaves room within 1 GB for the rest of the program.
pub const DECODING: Limit = Limit { mebibytes: 850 };
pub const TRACE: Limit = Limit { mebibytes: 64 };

/// Each line takes memory several times over, in the simulator and as a violation.
pub const MOST_TRACE_LINES: usize = 4_000_000;

impl Limit {
    pub fn check(self, bytes: u64) -> Result<()> {
        ensure!(bytes <= self.mebibytes << 20, "it is over the limit of {} MiB", self.mebibytes);
        Ok(())
    }

    pub fn read(self, source: impl Read) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        source.take((self.mebibytes << 20) + 1).read_to_end(&mut bytes)?;
        self.check(bytes.len() as u64)?;
        bytes.shrink_to_fit();
        Ok(bytes)
    }
}
