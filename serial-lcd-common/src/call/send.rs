//! `send`: one command.

use super::task::Task;
use crate::context::{Context, Step, TextState};
use crate::module::{Command, Module, Next};
use crate::proceed;
use crate::units::Point;

impl<M: Module> Context<M> {
    /// The text cursor and the text state, to go back to if a command fails, so that the command can be sent again.
    pub(crate) fn saved_cursor(&self) -> (Point, TextState) {
        (self.module.cursor(), self.text_state)
    }

    pub(crate) fn return_to(&mut self, (cursor, text_state): (Point, TextState)) {
        self.module.return_to(cursor);
        self.text_state = text_state;
    }
}

/// The command `C` under way, in a polled `Operation`.
#[derive(Debug)]
pub struct Sending<C> {
    command: C,
    started: bool,
    saved_cursor: Option<(Point, TextState)>,
}

impl<C> Sending<C> {
    pub(crate) const fn new(command: C) -> Self {
        Self { command, started: false, saved_cursor: None }
    }
}

impl<M: Module, B, C: Command<M>> Task<M, B> for Sending<C> {
    type Output = C::Output;

    fn begin(&mut self, cx: &mut Context<M>) {
        self.saved_cursor = C::RELATIVE.then(|| cx.saved_cursor());
    }

    fn fail(&mut self, cx: &mut Context<M>) {
        if let Some(saved_cursor) = self.saved_cursor {
            cx.return_to(saved_cursor);
        }
    }

    fn is_between_commands(&self, _: &Context<M>) -> bool {
        !self.started
    }

    fn step(&mut self, cx: &mut Context<M>, _: &mut B) -> Step<C::Output> {
        if !self.started {
            proceed!(cx.make_ready(if C::DRAWS { Next::Drawing } else { Next::Setting }));
            self.started = true;
            if C::DRAWS {
                cx.screen.overdraw();
            }
        }
        self.command.advance(cx)
    }
}
