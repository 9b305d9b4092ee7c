//! The module's questions, and the pings that wake it and that serve as filler.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::exchange::{self, Answering, Exchange};
use serial_lcd_common::kit::{ProtocolError, Step, Wiring, proceed};

use crate::protocol::{Instruction, PING};
use crate::state::{Cx, Module, send};

/// The time that a write-only driver gives each ping to wake the module. Assumed.
const BLIND_PING: Micros = Micros::from_millis(10);

/// A command that the module answers with a byte.
#[derive(Clone, Copy, Debug)]
pub enum Question {
    Ping,
    Ram(u8),
    Eeprom(u8),
}

impl<W: Wiring> Answering for Module<W> {
    type Question = Question;
    const PING: Question = Question::Ping;
    const PING_ANSWER: u8 = PING;

    fn exchange(&mut self) -> &mut Exchange {
        &mut self.exchange
    }

    fn answer_times(&self) -> (Micros, Micros) {
        (self.timing.answer, self.timing.late_answer)
    }

    fn queue_question(cx: &mut Cx<W>, question: Question) {
        match question {
            Question::Ping => send(cx, Instruction::Ping),
            Question::Ram(address) => send(cx, Instruction::ReadRam { address }),
            Question::Eeprom(address) => send(cx, Instruction::ReadEeprom { address }),
        };
    }
}

/// Sends one ping. Without a return line it can only be sent, and counts as unanswered.
fn ping_once<W: Wiring>(cx: &mut Cx<W>, timeout: Micros) -> Step<Result<(), ProtocolError>> {
    if W::ANSWERS {
        return exchange::ping_once(cx, timeout);
    }
    send(cx, Instruction::Ping).takes(timeout.min(BLIND_PING));
    Step::Done(Err(ProtocolError::Timeout))
}

/// Pings until the module answers, a few times at most. A write-only driver sends them all.
#[cfg_attr(target_pointer_width = "16", inline(never))]
pub fn ping<W: Wiring>(cx: &mut Cx<W>) -> Step {
    if W::ANSWERS {
        return exchange::ping(cx);
    }
    let _ = ping_once(cx, cx.module.timing.answer);
    Step::done_if(cx.module.exchange.count_ping(false))
}

/// Whether any half-sent command is known to be complete.
pub enum Filled {
    Yes,
    NotYet,
}

/// Sends one more ping as filler, after `sent` that may all have been taken as a command's arguments.
pub fn fill_with_ping<W: Wiring>(cx: &mut Cx<W>, sent: u8) -> Step<Filled> {
    const LONGEST_DATA: u8 = 255;
    if sent == LONGEST_DATA {
        proceed!(ping(cx));
        return Step::Done(Filled::Yes);
    }
    let timing = &cx.module.timing;
    // Only the first three can complete a command that takes time.
    let (timeout, busy) = match (sent, cx.module.may_play_tone) {
        (0..3, false) => (timing.answer, timing.clear.max(timing.line)),
        (0..2, true) => (timing.answer, timing.longest_command()),
        // The tone's duration is then a ping too.
        (2, true) => (timing.answer, timing.tone_tick.times(PING.into()).min(timing.longest_tone)),
        _ => (Micros::ZERO, Micros::ZERO),
    };
    if proceed!(ping_once(cx, timeout)).is_ok() {
        return Step::Done(Filled::Yes);
    }
    if W::ANSWERS {
        cx.link.pause(busy);
    } else {
        cx.queue.takes(busy);
    }
    Step::Done(Filled::NotYet)
}
