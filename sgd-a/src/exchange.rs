//! How far the driver has got with a question to the module.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{ProtocolError, Step};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    /// Discarding what arrived before the question.
    #[default]
    Draining,
    Waiting,
    /// Making sure that this byte came alone.
    Confirming(u8),
}

/// Whether an answer to an earlier question may still be on its way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LateAnswers {
    #[default]
    None,
    Possible,
    /// Only answers to pings are left, and they are being waited out.
    OnlyPings,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Exchange {
    pub phase: Phase,
    pub late_answers: LateAnswers,
    pub pings: u8,
    pub stale_bytes: u16,
    pub waited: Micros,
}

impl Exchange {
    /// Abandons any question that is under way.
    pub fn interrupt(&mut self) {
        let clean = self.phase == Phase::Draining && self.late_answers == LateAnswers::None;
        *self = Self {
            late_answers: if clean { LateAnswers::None } else { LateAnswers::Possible },
            ..Self::default()
        };
    }

    pub fn conclude(
        &mut self,
        answer: Result<u8, ProtocolError>,
    ) -> Step<Result<u8, ProtocolError>> {
        let late_answers = if answer.is_ok() { self.late_answers } else { LateAnswers::Possible };
        *self = Self { late_answers, pings: self.pings, ..Self::default() };
        Step::Done(answer)
    }
}
