//! The call behind direct drawing, which sends one stroke.

use super::task::Task;
use crate::buffer::Buffer;
use crate::context::{Context, Step};
use crate::graphics::{DirectStroke, GraphicModule};
use crate::module::Next;
use crate::proceed;
use crate::units::Ink;

/// The mode of a driver that is a direct `DrawTarget`.
#[derive(Debug)]
pub struct Direct<M: GraphicModule>(pub(crate) M::DirectBuffer);

impl<M: GraphicModule> Buffer<M> for Direct<M> {
    fn flush_step(&mut self, cx: &mut Context<M>) -> Step {
        self.0.flush_step(cx)
    }
}

/// The call that sends the stroke `pending` or, if there is none, whatever the direct `DrawTarget` held back.
pub struct DirectCall {
    pub pending: Option<DirectStroke>,
    pub ready: bool,
}

impl<M: GraphicModule> Task<M, Direct<M>> for DirectCall {
    type Output = ();

    fn step(&mut self, cx: &mut Context<M>, direct: &mut Direct<M>) -> Step {
        if !self.ready {
            proceed!(cx.make_ready(Next::Drawing));
            self.ready = true;
        }
        let Some(pending) = &mut self.pending else { return cx.flush_buffer(direct) };
        if pending.fills::<M::Screen>() && pending.ink == Ink::Off {
            cx.clear();
            return Step::DONE;
        }
        M::draw(&mut direct.0, cx, pending)
    }
}
