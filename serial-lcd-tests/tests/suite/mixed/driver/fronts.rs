//! Runs a call on each front, to its end or until the program drops it.

use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use serial_lcd_common::api::bounds::{Buffer, Queueable, Task};
use serial_lcd_common::api::{
    Async, Blocking, Command, Driver, Error, Instant, Micros, Operation, Polled,
};
use serial_lcd_sim::{Delay, Port, PortError, Sim};

use super::Typed;
use crate::mixed::calls::{Outcome, Start, Stop};

/// The program around the driver.
pub struct Host {
    pub sim: Sim,
    /// How many more times the call may wait before it is dropped.
    pub patience: Option<usize>,
    /// Whether an operation is polled again after a port error.
    pub polls_again: bool,
}

impl Host {
    pub fn new(sim: Sim) -> Self {
        Self { sim, patience: None, polls_again: false }
    }

    fn wait(&mut self) -> Outcome {
        let Some(left) = self.patience else { return Ok(()) };
        self.patience = Some(left.checked_sub(1).ok_or(Stop::Dropped)?);
        Ok(())
    }

    fn sleep(&mut self, time: Option<Micros>) -> Outcome {
        self.sim.advance(Duration::from_micros(time.map_or(0, |time| time.0).max(10).into()));
        self.wait()
    }

    fn clock(&self) -> Instant {
        Instant::from_micros(self.sim.micros())
    }

    fn run<T>(
        &mut self,
        mut future: Pin<&mut dyn Future<Output = Result<T, Error<PortError>>>>,
    ) -> Outcome {
        loop {
            match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(result) => return Ok(result.map(drop)?),
                Poll::Pending => self.wait()?,
            }
        }
    }

    fn poll<M: Typed, B, T: Task<M, B>>(
        &mut self,
        lcd: &mut Driver<M, Polled<Port>, B>,
        mut operation: Operation<T, T::Output>,
    ) -> Outcome {
        loop {
            match lcd.poll(&mut operation, self.clock()) {
                Ok(_) => return Ok(()),
                Err(nb::Error::WouldBlock) => self.sleep(lcd.next_poll())?,
                Err(nb::Error::Other(Error::Port(_))) if self.polls_again => {}
                // The operation is dropped with its error.
                Err(nb::Error::Other(Error::Port(_))) => return Err(Stop::Dropped),
                Err(nb::Error::Other(error)) => return Err(error.into()),
            }
        }
    }
}

/// The calls that use the port.
pub trait Calls<M> {
    fn start(&mut self, start: Start, host: &mut Host) -> Outcome;
    fn flush_all(&mut self, host: &mut Host) -> Outcome;
    fn send_one<C: Command<M>>(&mut self, command: C, host: &mut Host) -> Outcome;

    fn queue_one<C: Queueable<M>>(&mut self, _: C) -> Outcome {
        unreachable!("only the polled front has a queue")
    }

    fn update_all(&mut self, _: &mut Host) -> Outcome {
        unreachable!("only the polled front has `update`")
    }
}

/// Where a typed command goes.
pub struct Sender<'a, D> {
    pub lcd: &'a mut D,
    pub host: &'a mut Host,
    pub queues: bool,
}

impl<D> Sender<'_, D> {
    pub fn send<M>(self, command: impl Command<M>) -> Outcome
    where
        D: Calls<M>,
    {
        self.lcd.send_one(command, self.host)
    }

    pub fn send_or_queue<M>(self, command: impl Queueable<M>) -> Outcome
    where
        D: Calls<M>,
    {
        if self.queues { self.lcd.queue_one(command) } else { self.send(command) }
    }
}

impl<M: Typed, B: Buffer<M>> Calls<M> for Driver<M, Blocking<Port, Delay>, B> {
    fn start(&mut self, start: Start, _: &mut Host) -> Outcome {
        Ok(match start {
            Start::Init => self.init(),
            Start::InitCold => self.init_cold(),
            Start::Resume => self.resume(),
            Start::Restore | Start::RequestRestore => self.restore(),
        }?)
    }

    fn flush_all(&mut self, _: &mut Host) -> Outcome {
        Ok(self.flush()?)
    }

    fn send_one<C: Command<M>>(&mut self, command: C, _: &mut Host) -> Outcome {
        Ok(self.send(command).map(drop)?)
    }
}

impl<M: Typed, B: Buffer<M>> Calls<M> for Driver<M, Async<Port, Delay>, B> {
    fn start(&mut self, start: Start, host: &mut Host) -> Outcome {
        match start {
            Start::Init => host.run(pin!(self.init())),
            Start::InitCold => host.run(pin!(self.init_cold())),
            Start::Resume => host.run(pin!(self.resume())),
            Start::Restore | Start::RequestRestore => host.run(pin!(self.restore())),
        }
    }

    fn flush_all(&mut self, host: &mut Host) -> Outcome {
        host.run(pin!(self.flush()))
    }

    fn send_one<C: Command<M>>(&mut self, command: C, host: &mut Host) -> Outcome {
        host.run(pin!(self.send(command)))
    }
}

impl<M: Typed, B: Buffer<M>> Calls<M> for Driver<M, Polled<Port>, B> {
    fn start(&mut self, start: Start, host: &mut Host) -> Outcome {
        let operation = match start {
            Start::Init => self.start_init(),
            Start::InitCold => self.start_init_cold(),
            Start::Resume => self.start_resume(),
            Start::Restore => {
                let operation = self.start_restore();
                return host.poll(self, operation);
            }
            Start::RequestRestore => {
                self.request_restore();
                return Ok(());
            }
        };
        host.poll(self, operation)
    }

    fn flush_all(&mut self, host: &mut Host) -> Outcome {
        let operation = self.start_flush();
        host.poll(self, operation)
    }

    fn send_one<C: Command<M>>(&mut self, command: C, host: &mut Host) -> Outcome {
        let operation = self.start_send(command)?;
        host.poll(self, operation)
    }

    fn queue_one<C: Queueable<M>>(&mut self, command: C) -> Outcome {
        Ok(self.queue(command)?)
    }

    fn update_all(&mut self, host: &mut Host) -> Outcome {
        while let Some(pause) = self.update(|| host.clock())? {
            host.sleep(Some(pause))?;
        }
        Ok(())
    }
}
