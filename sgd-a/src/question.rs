//! Questions and answers, in bounded time. An answer is a bare byte, so only its timing vouches for it.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{ProtocolError, Reading, Step, Wiring, proceed};

use crate::exchange::{LateAnswers, Phase};
use crate::protocol::{Instruction, PING};
use crate::state::{Cx, send};

const PING_ATTEMPTS: u8 = 8;
/// More stale bytes and line errors than the longest run of pings can leave are a stream of noise.
const MOST_STALE_BYTES: u16 = 300;
/// The time that a write-only driver gives each ping to wake the module. Assumed.
const BLIND_PING: Micros = Micros::from_millis(10);

/// A command that the module answers with a byte.
#[derive(Clone, Copy)]
pub enum Question {
    Ping,
    Ram(u8),
    Eeprom(u8),
}

fn ask<W: Wiring>(
    cx: &mut Cx<W>,
    question: Question,
    timeout: Micros,
) -> Step<Result<u8, ProtocolError>> {
    let (exchange, link) = (&mut cx.module.exchange, &mut cx.link);
    let byte_time = link.byte_time().at_most(1);
    match (exchange.phase, link.take_reading()) {
        (_, Reading::NotAsked | Reading::Asked | Reading::AskedForStale) => {}
        (Phase::Draining, Reading::Byte(_)) if exchange.stale_bytes < MOST_STALE_BYTES => {
            exchange.stale_bytes += 1
        }
        (Phase::Draining, Reading::Nothing) => {
            let timing = &cx.module.timing;
            match question {
                Question::Ping => Instruction::Ping.queue(link, timing),
                Question::Ram(address) => Instruction::ReadRam { address }.queue(link, timing),
                Question::Eeprom(address) => {
                    Instruction::ReadEeprom { address }.queue(link, timing)
                }
            }
            // The first read comes when the answer is due, so that noise cannot pass for it.
            .takes_longer(byte_time + byte_time);
            exchange.phase = Phase::Waiting;
        }
        (Phase::Waiting, Reading::Byte(byte)) => exchange.phase = Phase::Confirming(byte),
        (Phase::Waiting, Reading::Nothing) if exchange.waited < timeout => {
            exchange.waited = exchange.waited + byte_time;
            link.pause(byte_time);
        }
        (Phase::Waiting, Reading::Nothing) => {
            return exchange.conclude(Err(ProtocolError::Timeout));
        }
        (Phase::Confirming(byte), Reading::Nothing) => return exchange.conclude(Ok(byte)),
        (_, Reading::Byte(_)) => return exchange.conclude(Err(ProtocolError::Noise)),
    }
    // At the bound, a line error is reported as what it is.
    if exchange.phase == Phase::Draining && exchange.stale_bytes < MOST_STALE_BYTES {
        link.request_stale_read();
    } else {
        link.request_read();
    }
    Step::More
}

/// Sends one ping. Without a return line it can only be sent, and counts as unanswered.
fn ping_once<W: Wiring>(cx: &mut Cx<W>, timeout: Micros) -> Step<Result<(), ProtocolError>> {
    if !W::ANSWERS {
        send(cx, Instruction::Ping).takes(timeout.min(BLIND_PING));
        return Step::Done(Err(ProtocolError::Timeout));
    }
    Step::Done(match proceed!(ask(cx, Question::Ping, timeout)) {
        Ok(PING) => Ok(()),
        Ok(_) => {
            cx.module.exchange.late_answers = LateAnswers::Possible;
            Err(ProtocolError::Noise)
        }
        Err(fault) => Err(fault),
    })
}

/// Pings until the module answers, a few times at most. A write-only driver sends them all.
pub fn ping<W: Wiring>(cx: &mut Cx<W>) -> Step {
    let answer = proceed!(ping_once(cx, cx.module.timing.answer));
    let pings = &mut cx.module.exchange.pings;
    *pings += 1;
    if answer.is_err() && *pings < PING_ATTEMPTS {
        return Step::More;
    }
    *pings = 0;
    match answer {
        Err(fault) if W::ANSWERS => Step::Failed(fault),
        _ => Step::DONE,
    }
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
        cx.link.takes(busy);
    }
    Step::Done(Filled::NotYet)
}

/// Asks for a byte of data.
///
/// Answers keep their order, so once a ping is answered every older answer has come or is lost.
/// Only answers to other pings can follow, and those are waited out.
pub fn read<W: Wiring>(cx: &mut Cx<W>, question: Question) -> Step<u8> {
    if cx.module.exchange.late_answers == LateAnswers::Possible {
        proceed!(ping(cx));
        cx.link.pause(cx.module.timing.late_answer);
        cx.module.exchange.late_answers = LateAnswers::OnlyPings;
        return Step::More;
    }
    match proceed!(ask(cx, question, cx.module.timing.answer)) {
        Ok(value) => {
            cx.module.exchange.late_answers = LateAnswers::None;
            Step::Done(value)
        }
        Err(fault) => Step::Failed(fault),
    }
}
