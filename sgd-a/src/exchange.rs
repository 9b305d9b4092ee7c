//! Questions and answers, in bounded time. An answer is a bare byte, so only its timing vouches for it.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{Fault, Reading, Step, Wiring, proceed};

use crate::module::Cx;

const PING: u8 = b'X';
const PING_ATTEMPTS: u8 = 8;
/// More stale bytes and line errors than the longest run of pings can leave are a stream of noise.
const MOST_STALE_BYTES: u16 = 300;
/// The time that a write-only driver gives each ping to wake the module. Assumed.
const BLIND_PING: Micros = Micros::from_millis(10);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Stage {
    /// Discarding what arrived before the question.
    #[default]
    Draining,
    Waiting,
    /// Making sure that this byte came alone.
    Confirming(u8),
}

/// Whether an answer to an earlier question may still be on its way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Stragglers {
    #[default]
    None,
    Possible,
    /// Only answers to pings are left, and they are being waited out.
    Fenced,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Exchange {
    stage: Stage,
    stragglers: Stragglers,
    pings: u8,
    stale_bytes: u16,
    waited: Micros,
}

impl Exchange {
    /// Abandons any question that is under way.
    pub fn interrupt(&mut self) {
        let clean = self.stage == Stage::Draining && self.stragglers == Stragglers::None;
        *self = Self {
            stragglers: if clean { Stragglers::None } else { Stragglers::Possible },
            ..Self::default()
        };
    }

    fn conclude(&mut self, answer: Result<u8, Fault>) -> Step<Result<u8, Fault>> {
        let stragglers = if answer.is_ok() { self.stragglers } else { Stragglers::Possible };
        *self = Self { stragglers, pings: self.pings, ..Self::default() };
        Step::Done(answer)
    }
}

/// A command that the module answers with a byte.
#[derive(Clone, Copy)]
pub struct Question {
    pub opcode: u8,
    pub address: Option<u8>,
    pub work: Micros,
}

fn ask<W: Wiring>(cx: &mut Cx<W>, question: Question, patience: Micros) -> Step<Result<u8, Fault>> {
    let (exchange, link) = (&mut cx.module.exchange, &mut cx.link);
    let byte_time = link.byte_time().at_most(1);
    match (exchange.stage, link.take_reading()) {
        (_, Reading::NotAsked | Reading::Asked | Reading::AskedForStale) => {}
        (Stage::Draining, Reading::Byte(_)) if exchange.stale_bytes < MOST_STALE_BYTES => {
            exchange.stale_bytes += 1
        }
        (Stage::Draining, Reading::Nothing) => {
            link.byte(question.opcode);
            if let Some(address) = question.address {
                link.byte(address);
            }
            // The first look comes when the answer is due, so that noise cannot pass for it.
            link.takes(question.work + byte_time + byte_time);
            exchange.stage = Stage::Waiting;
        }
        (Stage::Waiting, Reading::Byte(byte)) => exchange.stage = Stage::Confirming(byte),
        (Stage::Waiting, Reading::Nothing) if exchange.waited < patience => {
            exchange.waited = exchange.waited + byte_time;
            link.pause(byte_time);
        }
        (Stage::Waiting, Reading::Nothing) => return exchange.conclude(Err(Fault::Timeout)),
        (Stage::Confirming(byte), Reading::Nothing) => return exchange.conclude(Ok(byte)),
        (_, Reading::Byte(_)) => return exchange.conclude(Err(Fault::Noise)),
    }
    // At the bound, a line error is reported as what it is.
    if exchange.stage == Stage::Draining && exchange.stale_bytes < MOST_STALE_BYTES {
        link.ask_for_stale_input();
    } else {
        link.ask_reading();
    }
    Step::More
}

/// One ping. Without a return line it can only be sent, and counts as unanswered.
fn ping_once<W: Wiring>(cx: &mut Cx<W>, patience: Micros) -> Step<Result<(), Fault>> {
    if !W::ANSWERS {
        cx.link.byte(PING).takes(patience.min(BLIND_PING));
        return Step::Done(Err(Fault::Timeout));
    }
    let question = Question { opcode: PING, address: None, work: Micros::ZERO };
    Step::Done(match proceed!(ask(cx, question, patience)) {
        Ok(PING) => Ok(()),
        Ok(_) => {
            cx.module.exchange.stragglers = Stragglers::Possible;
            Err(Fault::Noise)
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
    let (patience, busy) = match (sent, cx.module.may_play_tone) {
        (0..3, false) => (timing.answer, timing.clear.max(timing.line)),
        (0..2, true) => (timing.answer, timing.longest_command()),
        // The tone's duration is then a ping too.
        (2, true) => (timing.answer, timing.tone_tick.times(PING.into()).min(timing.longest_tone)),
        _ => (Micros::ZERO, Micros::ZERO),
    };
    if proceed!(ping_once(cx, patience)).is_ok() {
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
    if cx.module.exchange.stragglers == Stragglers::Possible {
        proceed!(ping(cx));
        cx.link.pause(cx.module.timing.late_answer);
        cx.module.exchange.stragglers = Stragglers::Fenced;
        return Step::More;
    }
    match proceed!(ask(cx, question, cx.module.timing.answer)) {
        Ok(value) => {
            cx.module.exchange.stragglers = Stragglers::None;
            Step::Done(value)
        }
        Err(fault) => Step::Failed(fault),
    }
}
