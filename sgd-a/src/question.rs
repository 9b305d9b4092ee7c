//! Reading the module's answers, and the pings that wake the module or serve as filler.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::exchange::{self, Answer, Answering, Exchange, Phase};
use serial_lcd_common::kit::{Reading, Step, StepError, Wiring, proceed};

use crate::protocol::{Instruction, PING};
use crate::state::{Cx, Module, StartPhase, send};

/// The time that a write-only driver gives each ping to wake the module. Assumed.
const BLIND_PING: Micros = Micros::from_millis(10);

/// A command that takes time has at most this many arguments, so no later ping can complete such a command.
const PINGS_FOR_ARGUMENTS: u8 = 3;

impl<W: Wiring> Answering for Module<W> {
    const PING_ANSWER: u8 = PING;

    fn exchange(&mut self) -> &mut Exchange {
        &mut self.exchange
    }

    fn answer_times(&self) -> (Micros, Micros) {
        (self.timing.answer, self.timing.late_answer)
    }

    fn queue_ping(cx: &mut Cx<W>) {
        send(cx, Instruction::Ping);
    }

    fn is_unasked(_: u8) -> bool {
        false
    }
}

/// Sends an instruction that the module answers with a byte, and gives that byte.
pub fn read<W: Wiring>(cx: &mut Cx<W>, question: Instruction) -> Step<u8> {
    exchange::read(cx, |cx, timeout| {
        exchange::ask(cx, timeout, Reading::Asked, |cx| _ = send(cx, question))
    })
}

/// Sends one ping. A write-only driver cannot read the answer, so it counts the ping as unanswered.
fn ping_once<W: Wiring>(cx: &mut Cx<W>, timeout: Micros) -> Step<Answer> {
    if W::ANSWERS {
        return exchange::ping_once(cx, timeout);
    }
    send(cx, Instruction::Ping).takes(timeout.min(BLIND_PING));
    Step::Done(Err(StepError::Timeout))
}

/// Pings until the module answers, a few times at most. A write-only driver always sends the full number of pings.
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

/// How long the module may be busy with a command that a filler ping completes, if `sent` pings went before that ping.
fn busy_after_filler<W>(module: &Module<W>, sent: u8) -> Micros {
    let timing = &module.timing;
    match (sent, module.may_play_tone) {
        (PINGS_FOR_ARGUMENTS.., _) => Micros::ZERO,
        (_, false) => timing.clear.max(timing.line),
        (0 | 1, true) => timing.longest_command(),
        // The third ping can complete only a tone whose arguments are all pings, so the duration is a ping's byte.
        (_, true) => timing.tone_tick.times(PING.into()).min(timing.longest_tone),
    }
}

/// Abandons any question that is under way.
/// If the question was a filler ping, the driver still waits for any command that the ping may have completed.
pub fn interrupt<W: Wiring>(cx: &mut Cx<W>) {
    if W::ANSWERS
        && cx.module.exchange.phase != Phase::Draining
        && let StartPhase::Filler { pings_sent } = cx.module.start_phase
    {
        cx.owe_after_queue(busy_after_filler(&cx.module, pings_sent));
    }
    cx.module.exchange.interrupt();
}

/// Sends one more ping as filler. The module may have taken all the `sent` earlier pings as a command's arguments.
pub fn fill_with_ping<W: Wiring>(cx: &mut Cx<W>, sent: u8) -> Step<Filled> {
    const LONGEST_DATA: u8 = 255;
    if sent == LONGEST_DATA {
        proceed!(ping(cx));
        return Step::Done(Filled::Yes);
    }
    let busy = busy_after_filler(&cx.module, sent);
    let timeout = if sent < PINGS_FOR_ARGUMENTS { cx.module.timing.answer } else { Micros::ZERO };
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
