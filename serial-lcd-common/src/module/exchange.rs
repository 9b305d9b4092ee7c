//! Questions and answers, in bounded time. An answer has no checksum, so only its timing vouches for it.

use super::{Context, Module};
use crate::proceed;
use crate::units::{Micros, ProtocolError, Step};
use crate::wire::{ByteQueue, Link, Reading};

/// How often a ping is tried.
pub const PING_ATTEMPTS: u8 = 8;
/// More stale bytes and line errors than the longest run of pings can leave are a stream of noise.
const MOST_STALE_BYTES: u16 = 300;
/// For how many byte times past its due time an answer of two bytes is listened for closely.
const CLOSE_LISTENING: u16 = 512;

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
    /// A question whose answer has a tag is being written.
    Asking,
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
    /// The answer is not due yet. The link has then handed over the wait for it.
    is_early: bool,
    /// The time until the answer is due if it `is_early`, and otherwise the time since.
    time: Micros,
}

impl Exchange {
    /// Abandons any question that is under way. A module whose answers have tags calls [`interrupt`] instead.
    pub fn interrupt(&mut self) {
        let clean = self.phase == Phase::Draining && self.late_answers == LateAnswers::None;
        let late_answers = if clean { LateAnswers::None } else { LateAnswers::Possible };
        *self = Self { late_answers, ..Self::default() };
    }

    /// Whether a question has been queued, and its answer has yet to be taken.
    pub fn has_asked(&self) -> bool {
        self.phase != Phase::Draining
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
        (self.phase, self.stale_bytes, self.time) = (Phase::Draining, 0, Micros::ZERO);
        Step::Done(answer)
    }

    /// Leaves what remains of the wait for the answer to the link again.
    fn stop_listening(&mut self, queue: &mut ByteQueue, link: &mut Link) {
        if core::mem::take(&mut self.is_early) {
            let time = core::mem::take(&mut self.time);
            if queue.is_empty() { link.owe(time) } else { _ = queue.takes_longer(time) }
        }
    }

    /// Waits before the next look for the answer, which is `tagged` if it has two bytes.
    ///
    /// A host spends time of its own on each look, which without a clock cannot be counted. So the looks soon become few.
    fn wait(&mut self, link: &mut Link, tagged: bool) {
        let (byte_time, slack) = (link.byte_time().at_most(1), link.delays.slack);
        let (quarter, half) = (Micros(byte_time.0 / 4), Micros(byte_time.0 / 2));
        let is_close = tagged && slack <= byte_time;
        let wanted = if is_close && self.is_early {
            quarter
        } else if is_close && self.time < link.byte_time().at_most(CLOSE_LISTENING) {
            quarter.max(half - slack)
        } else {
            let so_far = if tagged && self.is_early { Micros::ZERO } else { self.time };
            // With the slack in it, at least half of what is counted passes even if the delay ends a tick early.
            Micros(so_far.0 / 4) + byte_time + slack
        };
        let pause = link.delays.slice(wanted);
        link.pause(pause);
        if tagged && self.is_early {
            self.time = self.time - link.delays.with_overslept(pause);
            self.is_early = self.time > Micros::ZERO;
        } else {
            // The slack passes too: this wait starts on the tick that ended the last one.
            self.time = self.time + link.delays.with_overslept(pause + slack);
        }
    }
}

/// Abandons any question that is under way. The module still gets the time for it.
pub fn interrupt<M: Answering>(cx: &mut Context<M>) {
    cx.module.exchange().stop_listening(&mut cx.queue, &mut cx.link);
    cx.module.exchange().interrupt();
}

/// What a look that fails with the port's error means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LineErrors {
    FailTheCall,
    AreNoise,
}

/// Asks `question`, and takes its answer.
///
/// An answer of one byte is first looked for when it is due, so that noise cannot pass for it. A receiver may have no
/// room for an answer of two, so that is listened for from the start, and is confirmed only when it is due.
fn ask<M: Answering>(
    cx: &mut Context<M>,
    question: M::Question,
    timeout: Micros,
    line_errors: LineErrors,
) -> Step<Result<u8, ProtocolError>> {
    let (exchange, link) = (cx.module.exchange(), &mut cx.link);
    let (byte_time, tag) = (link.byte_time().at_most(1), M::answer_tag(question));
    let tagged = tag.is_some();
    match (exchange.phase, core::mem::replace(&mut link.reading, Reading::NotAsked)) {
        (Phase::Asking, _) if tagged => {
            (exchange.phase, exchange.time) =
                (Phase::AwaitingTag, exchange.time + link.pacer.take_backlog());
            link.pause(Micros::ZERO);
        }
        // The end of a flush is known more exactly if no other bytes are ahead of the question.
        (_, Reading::NotAsked) if tagged => link.pause(Micros::ZERO),
        (_, Reading::NotAsked | Reading::Asked | Reading::AskedForStale | Reading::Listening) => {}
        (phase, Reading::Byte(byte))
            if (phase == Phase::Draining || M::is_flow_control(byte))
                && exchange.stale_bytes < MOST_STALE_BYTES =>
        {
            exchange.stale_bytes += 1
        }
        (Phase::Draining, Reading::Nothing) => {
            M::queue_question(cx, question);
            let (exchange, queue) =
                (cx.module.exchange(), cx.queue.takes_longer(byte_time + byte_time));
            if tagged {
                (exchange.phase, exchange.is_early, exchange.time) =
                    (Phase::Asking, true, queue.take_work());
                return Step::More;
            }
            exchange.phase = Phase::AwaitingValue;
            queue.exclusive();
        }
        (Phase::AwaitingTag, Reading::Byte(byte)) if Some(byte) == tag => {
            exchange.phase = Phase::AwaitingValue
        }
        (Phase::AwaitingValue, Reading::Byte(byte)) if !M::is_flow_control(byte) => {
            exchange.phase = Phase::Confirming(byte);
            if tagged {
                exchange.stop_listening(&mut cx.queue, link);
                link.pause(byte_time);
            }
        }
        (Phase::Confirming(byte), Reading::Nothing) => return exchange.conclude(Ok(byte)),
        (_, Reading::Nothing) if (tagged && exchange.is_early) || exchange.time < timeout => {
            exchange.wait(link, tagged)
        }
        (_, Reading::Nothing) => return exchange.conclude(Err(ProtocolError::Timeout)),
        (_, Reading::Byte(_)) => {
            if tagged {
                exchange.stop_listening(&mut cx.queue, link);
            }
            return exchange.conclude(Err(ProtocolError::Noise));
        }
    }
    let exchange = cx.module.exchange();
    cx.link.planning.runs_ahead = false;
    cx.link.reading = match exchange.phase {
        // At the bound, a line error is reported as what it is.
        _ if exchange.stale_bytes == MOST_STALE_BYTES => Reading::Asked,
        Phase::Draining => Reading::AskedForStale,
        Phase::AwaitingTag | Phase::AwaitingValue if tagged => Reading::Listening,
        _ if line_errors == LineErrors::AreNoise => Reading::AskedForStale,
        _ => Reading::Asked,
    };
    Step::More
}

/// Sends one ping, and waits up to `timeout` for its answer.
pub fn ping_once<M: Answering>(
    cx: &mut Context<M>,
    timeout: Micros,
) -> Step<Result<(), ProtocolError>> {
    // In a start, answers that were meant for the host before its reset can overrun a small receiver.
    let is_retried = cx.starting.is_some() && cx.module.exchange().pings < PING_ATTEMPTS - 1;
    let line_errors = if is_retried { LineErrors::AreNoise } else { LineErrors::FailTheCall };
    Step::Done(match proceed!(ask(cx, M::PING, timeout, line_errors)) {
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
    let answer = proceed!(ask(cx, question, timeout, LineErrors::FailTheCall));
    if answer.is_ok() {
        cx.module.exchange().late_answers = LateAnswers::None;
    }
    answer.map_or_else(Step::Failed, Step::Done)
}
