//! Running futures on the virtual clock, so that several can wait at once.

use std::future::poll_fn;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake, Waker};
use std::time::Duration;

use crate::sim::Sim;
use crate::world::{Sleepers, World};

#[derive(Default)]
struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Ordering::SeqCst);
    }
}

/// Puts back the sleepers of any outer `block_on`, even if the future panics.
struct Running<'a>(&'a Sim, Option<Sleepers>);

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.0.world().sleepers = self.1.take();
    }
}

/// # Tasks
impl Sim {
    /// Runs `future` to its end on virtual time, so that time-outs and joined tasks act as on a real executor.
    ///
    /// Under any other executor, an async call of the port or the delay moves the clock to its own end at once.
    /// Here it waits, and the clock moves to the end of the earliest wait only when nothing can run. So a task
    /// that yields in a loop stops the clock.
    ///
    /// # Panics
    ///
    /// If the future is pending, and no part of it waits for this simulator's port or delay.
    pub fn block_on<T>(&self, future: impl IntoFuture<Output = T>) -> T {
        let _running = Running(self, self.world().sleepers.replace(Vec::new()));
        let (mut future, woken) = (pin!(future.into_future()), Arc::<Woken>::default());
        let waker = Waker::from(woken.clone());
        loop {
            if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(&waker)) {
                return output;
            }
            while !woken.0.swap(false, Ordering::SeqCst) {
                self.wake_earliest();
            }
        }
    }

    fn wake_earliest(&self) {
        let mut world = self.world();
        let earliest = world.sleepers.as_mut().and_then(|sleepers| {
            let index = (0..sleepers.len()).min_by_key(|index| sleepers[*index].0)?;
            Some(sleepers.remove(index))
        });
        let (time, waker) =
            earliest.expect("deadlock: the future waits, but not for the port or the delay");
        world.now = world.now.max(time);
        drop(world);
        waker.wake();
    }

    /// Waits until `time` within [`block_on`](Self::block_on), and otherwise not at all.
    pub(crate) async fn sleep_until(&self, time: Duration) {
        poll_fn(|context| self.world().sleep_until(time, context)).await;
    }

    /// The same for a `time` that is not known until a byte is posted, and that any later one can bring forward.
    pub(crate) async fn sleep_until_some(&self, time: fn(&World) -> Option<Duration>) {
        poll_fn(|context| {
            let mut world = self.world();
            if world.sleepers.is_none() {
                return Poll::Ready(());
            }
            if !world.readers.iter().any(|waker| waker.will_wake(context.waker())) {
                world.readers.push(context.waker().clone());
            }
            time(&world).map_or(Poll::Pending, |time| world.sleep_until(time, context))
        })
        .await;
    }
}

impl World {
    fn sleep_until(&mut self, time: Duration, context: &Context<'_>) -> Poll<()> {
        let Some(sleepers) = self.sleepers.as_mut().filter(|_| self.now < time) else {
            return Poll::Ready(());
        };
        if !sleepers.iter().any(|(end, waker)| *end == time && waker.will_wake(context.waker())) {
            sleepers.push((time, context.waker().clone()));
        }
        Poll::Pending
    }
}
