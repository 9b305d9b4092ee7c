//! `init`, `init_cold` and `resume`.

use super::task::Task;
use crate::module::context::Context;
use crate::module::interface::Module;
use crate::module::start::Start;
use crate::units::step::Step;

/// An `init`, `init_cold` or `resume` under way, in a polled `Operation`.
#[derive(Debug)]
pub struct Starting(pub(crate) Start);

impl<M: Module, B> Task<M, B> for Starting {
    type Output = ();

    fn begin(&mut self, cx: &mut Context<M>) {
        cx.begin_start(self.0);
    }

    /// No task takes a step until the start is over, so nothing is left to do.
    fn step(&mut self, _: &mut Context<M>, _: &mut B) -> Step {
        Step::DONE
    }
}
