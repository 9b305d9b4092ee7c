//! Questions and answers, in bounded time. An answer has no checksum, so only its timing vouches for it.

use super::context::Context;
use super::interface::Module;
use super::step::Step;
use crate::error::internal::ProtocolError;
use crate::proceed;
use crate::wire::link::Reading;
use crate::wire::units::Micros;

/// How often a ping is tried.
pub const PING_ATTEMPTS: u8 = 8;
/// More stale bytes and line errors than the longest run of pings can leave are a stream of noise.
const MOST_STALE_BYTES: u16 = 300;

/// A module that answers questions when its Tx is connected.
///
/// The SGD-A and Green's firmware implement this. Their commands and their starts call the functions beside it.
pub trait Answering: Module {
    /// Something that the module answers with one value.
    type Question: Copy;
    /// The question that only checks that the module is there.
    const PING: Self::Question;
    /// Its answer.
    const PING_ANSWER: u8;

    /// The state of the question under way.
    fn exchange(&mut self) -> &mut Exchange;

    /// How long past its due time an answer is waited for, and how long it may still take after that.
    fn answer_times(&self) -> (Micros, Micros);

    /// Queues `question`, with a time that lasts until its answer has arrived.
    fn queue_question(cx: &mut Context<Self>, question: Self::Question);

    /// The byte that comes before the value in the answer to `question`, if there is one.
    fn answer_tag(_question: Self::Question) -> Option<u8> {
        None
    }

    /// Whether `byte` is one that the module sends unasked, and is never part of an answer.
    fn is_flow_control(_byte: u8) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Phase {
    /// Discarding what arrived before the question.
    #[default]
    Draining,
    AwaitingTag,
    AwaitingValue,
    /// Making sure that nothing came after this value.
    Confirming(u8),
}

/// Whether an answer to an earlier question may still be on its way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum LateAnswers {
    #[default]
    None,
    Possible,
    /// Only answers to pings are left, and they are being waited out.
    OnlyPings,
}

/// How far the driver has got with a question.
#[derive(Clone, Copy, Debug, Default)]
pub struct Exchange {
    phase: Phase,
    late_answers: LateAnswers,
    pings: u8,
    stale_bytes: u16,
    waited: Micros,
}

impl Exchange {
    /// Abandons any question that is under way.
    pub fn interrupt(&mut self) {
        let clean = self.phase == Phase::Draining && self.late_answers == LateAnswers::None;
        let late_answers = if clean { LateAnswers::None } else { LateAnswers::Possible };
        *self = Self { late_answers, ..Self::default() };
    }

    /// Counts a ping, and returns whether it was the last to try.
    pub fn count_ping(&mut self, answered: bool) -> bool {
        self.pings += 1;
        let is_last = answered || self.pings == PING_ATTEMPTS;
        if is_last {
            self.pings = 0;
        }
        is_last
    }

    fn conclude(&mut self, answer: Result<u8, ProtocolError>) -> Step<Result<u8, ProtocolError>> {
        if answer.is_err() {
            self.late_answers = LateAnswers::Possible;
        }
        (self.phase, self.stale_bytes, self.waited) = (Phase::Draining, 0, Micros::ZERO);
        Step::Done(answer)
    }
}

fn ask<M: Answering>(
    cx: &mut Context<M>,
    question: M::Question,
    timeout: Micros,
) -> Step<Result<u8, ProtocolError>> {
    let (exchange, link) = (cx.module.exchange(), &mut cx.link);
    let (byte_time, tag) = (link.byte_time().at_most(1), M::answer_tag(question));
    match (exchange.phase, link.take_reading()) {
        (_, Reading::NotAsked | Reading::Asked | Reading::AskedForStale) => {}
        (phase, Reading::Byte(byte))
            if (phase == Phase::Draining || M::is_flow_control(byte))
                && exchange.stale_bytes < MOST_STALE_BYTES =>
        {
            exchange.stale_bytes += 1
        }
        (Phase::Draining, Reading::Nothing) => {
            exchange.phase = if tag.is_some() { Phase::AwaitingTag } else { Phase::AwaitingValue };
            // The first read comes when the answer is due, so that noise cannot pass for it.
            M::queue_question(cx, question);
            cx.link.takes_longer(byte_time + byte_time).exclusive().request_read();
            return Step::More;
        }
        (Phase::AwaitingTag, Reading::Byte(byte)) if Some(byte) == tag => {
            exchange.phase = Phase::AwaitingValue
        }
        (Phase::AwaitingValue, Reading::Byte(byte)) if !M::is_flow_control(byte) => {
            exchange.phase = Phase::Confirming(byte)
        }
        (Phase::Confirming(byte), Reading::Nothing) => return exchange.conclude(Ok(byte)),
        (_, Reading::Nothing) if exchange.waited < timeout => {
            exchange.waited = exchange.waited + byte_time;
            link.pause(byte_time);
        }
        (_, Reading::Nothing) => return exchange.conclude(Err(ProtocolError::Timeout)),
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

/// Sends one ping, and waits up to `timeout` for its answer.
pub fn ping_once<M: Answering>(
    cx: &mut Context<M>,
    timeout: Micros,
) -> Step<Result<(), ProtocolError>> {
    Step::Done(match proceed!(ask(cx, M::PING, timeout)) {
        Ok(answer) if answer == M::PING_ANSWER => Ok(()),
        Ok(_) => {
            cx.module.exchange().late_answers = LateAnswers::Possible;
            Err(ProtocolError::Noise)
        }
        Err(error) => Err(error),
    })
}

/// Pings until the module answers, a few times at most.
pub fn ping<M: Answering>(cx: &mut Context<M>) -> Step {
    let answer = proceed!(ping_once(cx, cx.module.answer_times().0));
    if !cx.module.exchange().count_ping(answer.is_ok()) {
        return Step::More;
    }
    answer.map_or_else(Step::Failed, Step::Done)
}

/// Asks for a value.
///
/// Answers keep their order, so once a ping is answered every older answer has come or is lost.
/// Only answers to other pings can follow, and those are waited out.
pub fn read<M: Answering>(cx: &mut Context<M>, question: M::Question) -> Step<u8> {
    let (timeout, lateness) = cx.module.answer_times();
    if cx.module.exchange().late_answers == LateAnswers::Possible {
        proceed!(ping(cx));
        cx.link.pause(lateness);
        cx.module.exchange().late_answers = LateAnswers::OnlyPings;
        return Step::More;
    }
    let answer = proceed!(ask(cx, question, timeout));
    if answer.is_ok() {
        cx.module.exchange().late_answers = LateAnswers::None;
    }
    answer.map_or_else(Step::Failed, Step::Done)
}
