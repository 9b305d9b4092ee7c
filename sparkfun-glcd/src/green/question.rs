//! What the backpack can be asked when its TX is connected.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::Wiring;
use serial_lcd_common::kit::exchange::{Answering, Exchange};

use super::protocol::{Id, Instruction, QUERY_TAG, XOFF, XON};
use super::state::{Cx, Module, send};
use crate::config::Panel;

#[derive(Clone, Copy, Debug)]
pub enum Question {
    Ping,
    Query(Id),
}

impl<S: Panel, W: Wiring> Answering for Module<S, W> {
    type Question = Question;
    const PING: Question = Question::Ping;
    const PING_ANSWER: u8 = 1;

    fn exchange(&mut self) -> &mut Exchange {
        &mut self.exchange
    }

    fn answer_times(&self) -> (Micros, Micros) {
        (self.timing.answer, self.timing.late_answer)
    }

    fn queue_question(cx: &mut Cx<S, W>, question: Question) {
        // The wait for the answer covers any clear of the splash screen.
        cx.module.may_have_started = false;
        match question {
            Question::Ping => send(cx, Instruction::Echo(Self::PING_ANSWER)),
            Question::Query(id) => {
                // The answer has a second byte.
                let second_byte = cx.link.byte_time().at_most(1);
                send(cx, Instruction::Query(id)).takes_longer(second_byte)
            }
        };
    }

    fn answer_tag(question: Question) -> Option<u8> {
        matches!(question, Question::Query(_)).then_some(QUERY_TAG)
    }

    fn is_flow_control(byte: u8) -> bool {
        byte == XON || byte == XOFF
    }
}
