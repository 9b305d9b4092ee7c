//! Questions to a module and the waits for its answers, in bounded time. An answer has no checksum, so only its timing
//! shows that it is not noise.

use crate::context::{Context, Step, StepError};
use crate::module::Module;
use crate::proceed;
use crate::units::Micros;
use crate::wire::Reading;

/// How many times a ping is tried.
const PING_ATTEMPTS: u8 = 8;
/// The most stale bytes and line errors that are discarded. The longest run of pings leaves no more, so any more are noise.
const MOST_STALE_BYTES: u16 = 300;

/// The value that a module gave, or the reason why there is none that can be trusted.
pub type Answer = Result<u8, StepError>;

/// A module that answers questions when its Tx is connected.
///
/// The SGD-A and Green's firmware implement this. Their commands and their starts call the functions of this file.
pub trait Answering: Module {
    /// The answer to a ping.
    const PING_ANSWER: u8;

    /// The state of the question under way.
    fn exchange(&mut self) -> &mut Exchange;
    /// How long past its due time an answer is waited for, and how long an answer that was given up on
    /// may still take to arrive.
    fn answer_times(&self) -> (Micros, Micros);
    /// Queues the question that only checks that the module is there.
    fn queue_ping(cx: &mut Context<Self>);
    /// Whether `byte` is one that the module sends unasked, and is never part of an answer.
    fn is_unasked(byte: u8) -> bool;
}

/// How far a question has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    /// Whatever arrived before the question is being discarded.
    #[default]
    Draining,
    /// The question has been queued.
    Awaiting,
    /// This value has arrived. It counts as the answer only if no other byte follows it.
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
    /// The phase of the question.
    pub phase: Phase,
    /// The time since the answer was due.
    pub overdue: Micros,
    late_answers: LateAnswers,
    pings: u8,
    stale_bytes: u16,
}

impl Exchange {
    /// Abandons any question that is under way.
    pub fn interrupt(&mut self) {
        let clean = self.phase == Phase::Draining && self.late_answers == LateAnswers::None;
        let late_answers = if clean { LateAnswers::None } else { LateAnswers::Possible };
        *self = Self { late_answers, ..Self::default() };
    }

    /// Counts a ping. Returns whether pinging should stop, because the ping was `answered` or was the last attempt.
    pub fn count_ping(&mut self, answered: bool) -> bool {
        self.pings += 1;
        let is_last = answered || self.pings == PING_ATTEMPTS;
        if is_last {
            self.pings = 0;
        }
        is_last
    }

    fn conclude(&mut self, answer: Answer) -> Answer {
        if answer.is_err() {
            self.late_answers = LateAnswers::Possible;
        }
        (self.phase, self.stale_bytes, self.overdue) = (Phase::Draining, 0, Micros::ZERO);
        answer
    }
}

/// Has the front look at the input as `request` says, and gives the byte that had arrived, if any.
///
/// Stale bytes are skipped, up to a limit. Those are bytes from before the question, and bytes that the module sends unasked.
pub fn look<M: Answering>(cx: &mut Context<M>, request: Reading) -> Step<Option<u8>> {
    let exchange = cx.module.exchange();
    match core::mem::replace(&mut cx.link.reading, Reading::NotAsked) {
        Reading::Nothing => return Step::Done(None),
        Reading::Byte(byte) => {
            let is_stale = exchange.phase == Phase::Draining || M::is_unasked(byte);
            if !is_stale || exchange.stale_bytes == MOST_STALE_BYTES {
                return Step::Done(Some(byte));
            }
            exchange.stale_bytes += 1;
        }
        _ => {}
    }
    cx.link.planning.runs_ahead = false;
    // Once the limit of stale bytes is reached, a line error is reported as a port error, and no longer skipped.
    cx.link.reading =
        if exchange.stale_bytes == MOST_STALE_BYTES { Reading::Asked } else { request };
    Step::More
}

/// Waits before the next look for an answer that is overdue, or fails once `timeout` has passed.
///
/// Each look also costs the host some time, which cannot be counted without a clock. So the waits grow, to keep the looks few.
pub fn wait<M: Answering>(cx: &mut Context<M>, timeout: Micros) -> Result<(), StepError> {
    let (overdue, slack) = (&mut cx.module.exchange().overdue, cx.link.slack());
    if *overdue >= timeout {
        return Err(StepError::Timeout);
    }
    // `wanted` includes the slack, so at least half of the time counted really passes, even if the delay ends a tick early.
    let wanted = Micros(overdue.0 / 4) + cx.link.byte_time().at_most(1) + slack;
    // The slack that the front adds is counted too. It does pass, as this wait starts on the tick that ended the last wait.
    *overdue = *overdue + cx.link.pause_briefly(wanted) + slack;
    Ok(())
}

/// Asks the question that `queue_question` queues, whose answer is one byte. `request` says how to look for that byte.
///
/// The first look for the answer comes when the answer is due, so that noise cannot pass for the answer.
pub fn ask<M: Answering>(
    cx: &mut Context<M>,
    timeout: Micros,
    request: Reading,
    queue_question: impl Fn(&mut Context<M>),
) -> Step<Answer> {
    loop {
        let phase = cx.module.exchange().phase;
        let request = if phase == Phase::Draining { Reading::AskedForStale } else { request };
        match (phase, proceed!(look(cx, request))) {
            (Phase::Draining, None) => {
                queue_question(cx);
                cx.queue.takes_longer(cx.link.byte_time().at_most(2)).exclusive();
                cx.module.exchange().phase = Phase::Awaiting;
            }
            (Phase::Awaiting, None) => {
                if let Err(error) = wait(cx, timeout) {
                    return Step::Done(Err(error));
                }
            }
            (Phase::Awaiting, Some(byte)) if !M::is_unasked(byte) => {
                cx.module.exchange().phase = Phase::Confirming(byte)
            }
            (Phase::Confirming(byte), None) => return Step::Done(Ok(byte)),
            (_, Some(_)) => return Step::Done(Err(StepError::Noise)),
        }
    }
}

/// Sends one ping, and waits up to `timeout` for its answer.
pub fn ping_once<M: Answering>(cx: &mut Context<M>, timeout: Micros) -> Step<Answer> {
    // During a start, answers that were meant for the host before its reset can overrun a small receiver. So the line error
    // that results fails only the last attempt.
    let is_retried = cx.starting.is_some() && cx.module.exchange().pings < PING_ATTEMPTS - 1;
    let request = if is_retried { Reading::AskedForStale } else { Reading::Asked };
    let answer = match proceed!(ask(cx, timeout, request, M::queue_ping)) {
        Ok(byte) if byte != M::PING_ANSWER => Err(StepError::Noise),
        answer => answer,
    };
    Step::Done(cx.module.exchange().conclude(answer))
}

/// Pings until the module answers, a few times at most.
pub fn ping<M: Answering>(cx: &mut Context<M>) -> Step {
    let answer = proceed!(ping_once(cx, cx.module.answer_times().0));
    if !cx.module.exchange().count_ping(answer.is_ok()) {
        return Step::More;
    }
    answer.map_or_else(|error| cx.fail(error), |_| Step::DONE)
}

/// Reads a value by calling `ask` with the time-out. First it makes sure that no late answer can be mistaken for the value.
///
/// Answers keep their order, so once a ping is answered every older answer has come or is lost.
/// Only answers to other pings can follow, and those are waited out.
pub fn read<M: Answering>(
    cx: &mut Context<M>,
    ask: impl FnOnce(&mut Context<M>, Micros) -> Step<Answer>,
) -> Step<u8> {
    let (timeout, lateness) = cx.module.answer_times();
    if cx.module.exchange().late_answers == LateAnswers::Possible {
        proceed!(ping(cx));
        cx.link.pause(lateness);
        cx.module.exchange().late_answers = LateAnswers::OnlyPings;
        return Step::More;
    }
    let answer = proceed!(ask(cx, timeout));
    cx.module.exchange().late_answers = LateAnswers::None;
    cx.module.exchange().conclude(answer).map_or_else(|error| cx.fail(error), Step::Done)
}
