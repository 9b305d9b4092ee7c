//! Asking the backpack questions and reading its answers, when its TX is connected.
//!
//! The answer to a query is a tag and then a value. A host's receiver may have no room for both, so the driver listens
//! for the two bytes from the moment that the query has left, and confirms the value only when the answer is due.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::exchange::{self, Answer, Answering, Exchange, Phase};
use serial_lcd_common::kit::{Reading, Step, StepError, Wiring, proceed};

use super::protocol::{Id, Instruction, QUERY_TAG, XOFF, XON};
use super::state::{Cx, Listening, Module, send};
use crate::config::Panel;

/// For how many byte times after an answer is due the driver still looks for it more than once in each byte time.
const CLOSE_LISTENING: u16 = 512;

impl<S: Panel, W: Wiring> Answering for Module<S, W> {
    const PING_ANSWER: u8 = 1;

    fn exchange(&mut self) -> &mut Exchange {
        &mut self.exchange
    }

    fn answer_times(&self) -> (Micros, Micros) {
        (self.timing.answer, self.timing.late_answer)
    }

    fn queue_ping(cx: &mut Cx<S, W>) {
        // The wait for the answer covers any clear of the splash screen.
        cx.module.may_have_started = false;
        send(cx, Instruction::Echo(Self::PING_ANSWER));
    }

    fn is_unasked(byte: u8) -> bool {
        byte == XON || byte == XOFF
    }
}

/// Asks for the value that has `id`.
pub fn read<S: Panel, W: Wiring>(cx: &mut Cx<S, W>, id: Id) -> Step<u8> {
    exchange::read(cx, |cx, timeout| {
        let answer = proceed!(query(cx, id, timeout));
        stop_listening(cx);
        Step::Done(answer)
    })
}

fn query<S: Panel, W: Wiring>(cx: &mut Cx<S, W>, id: Id, timeout: Micros) -> Step<Answer> {
    loop {
        let phase = cx.module.exchange.phase;
        if phase == Phase::Draining {
            // The time at which the query has left is known more exactly if no other bytes are ahead of it.
            cx.link.pause(Micros::ZERO);
        } else if cx.module.listening == Listening::NotYet {
            cx.module.until_due = cx.module.until_due + cx.link.take_backlog();
            cx.module.listening = Listening::ForTag;
            cx.link.pause(Micros::ZERO);
        }
        let request = match phase {
            Phase::Draining => Reading::AskedForStale,
            Phase::Awaiting => Reading::Listening,
            Phase::Confirming(_) => Reading::Asked,
        };
        match (phase, cx.module.listening, proceed!(exchange::look(cx, request))) {
            (Phase::Draining, _, None) => {
                let three_bytes = cx.link.byte_time().at_most(3);
                cx.module.until_due = send(cx, Instruction::Query(id)).take_work() + three_bytes;
                (cx.module.exchange.phase, cx.module.listening) =
                    (Phase::Awaiting, Listening::NotYet);
                cx.module.may_have_started = false;
                return Step::More;
            }
            (Phase::Awaiting, _, None) => {
                if let Err(error) = wait(cx, timeout) {
                    return Step::Done(Err(error));
                }
            }
            (Phase::Awaiting, Listening::ForTag, Some(QUERY_TAG)) => {
                cx.module.listening = Listening::ForValue
            }
            (Phase::Awaiting, Listening::ForValue, Some(value))
                if !Module::<S, W>::is_unasked(value) =>
            {
                cx.module.exchange.phase = Phase::Confirming(value);
                stop_listening(cx);
                cx.link.pause(cx.link.byte_time().at_most(1));
            }
            (Phase::Confirming(value), _, None) => return Step::Done(Ok(value)),
            (_, _, Some(_)) => return Step::Done(Err(StepError::Noise)),
        }
    }
}

/// Waits before the next look at the input. The wait is short enough that a look comes between the answer's two bytes,
/// unless the host's delay is too coarse for that.
fn wait<S: Panel, W: Wiring>(cx: &mut Cx<S, W>, timeout: Micros) -> Result<(), StepError> {
    let (byte_time, slack) = (cx.link.byte_time().at_most(1), cx.link.slack());
    let (quarter, half) = (Micros(byte_time.0 / 4), Micros(byte_time.0 / 2));
    let (is_close, overdue) = (slack <= byte_time, cx.module.exchange.overdue);
    if cx.module.until_due > Micros::ZERO {
        let pause = if is_close { quarter } else { byte_time + slack };
        cx.module.until_due = cx.module.until_due - cx.link.pause_briefly(pause);
    } else if is_close && overdue < timeout.min(cx.link.byte_time().at_most(CLOSE_LISTENING)) {
        cx.module.exchange.overdue =
            overdue + cx.link.pause_briefly(quarter.max(half - slack)) + slack;
    } else {
        return exchange::wait(cx, timeout);
    }
    Ok(())
}

/// Makes the link wait again for whatever is left of the time until the answer is due.
pub fn stop_listening<S, W>(cx: &mut Cx<S, W>) {
    let time = core::mem::take(&mut cx.module.until_due);
    cx.owe_after_queue(time);
}
