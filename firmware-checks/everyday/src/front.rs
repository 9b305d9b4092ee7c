//! The blocking and the polled front behind one trait, so that each program is written once.
//!
//! Every method is inlined, so that the calls land in the function that owns the driver, as a user's do.

use core::convert::Infallible;
use core::marker::PhantomData;

use serial_lcd_common::api::bounds::{BlockingWiring, Buffer, Module, PolledWiring, Task};
use serial_lcd_common::api::{Blocking, Command, Driver, Error, Micros, Operation, Polled};

use crate::world::{Io, World};

pub type Outcome<T = ()> = Result<T, Error<Infallible>>;

pub trait Front<M: Module>: Sized {
    type World: World;
    type Parts;

    fn new(config: M::Config) -> Driver<M, Self::Parts>;
    fn init<B>(lcd: &mut Driver<M, Self::Parts, B>) -> Outcome;
    fn print(lcd: &mut Driver<M, Self::Parts>, text: &str) -> Outcome;
    fn send<B, C: Command<M>>(
        lcd: &mut Driver<M, Self::Parts, B>,
        command: C,
    ) -> Outcome<C::Output>;
    fn flush<B: Buffer<M>>(lcd: &mut Driver<M, Self::Parts, B>) -> Outcome;
    fn restore<B: Buffer<M>>(lcd: &mut Driver<M, Self::Parts, B>) -> Outcome;
}

pub struct Waiting<W>(PhantomData<W>);

impl<M: Module<Wiring: BlockingWiring<Io<W>>>, W: World> Front<M> for Waiting<W> {
    type World = W;
    type Parts = Blocking<Io<W>, Io<W>>;

    #[inline(always)]
    fn new(config: M::Config) -> Driver<M, Self::Parts> {
        Driver::<M, Self::Parts>::new(Io::NEW, Io::NEW, config)
    }

    #[inline(always)]
    fn init<B>(lcd: &mut Driver<M, Self::Parts, B>) -> Outcome {
        lcd.init()
    }

    #[inline(always)]
    fn print(lcd: &mut Driver<M, Self::Parts>, text: &str) -> Outcome {
        lcd.print(text)
    }

    #[inline(always)]
    fn send<B, C: Command<M>>(
        lcd: &mut Driver<M, Self::Parts, B>,
        command: C,
    ) -> Outcome<C::Output> {
        lcd.send(command)
    }

    #[inline(always)]
    fn flush<B: Buffer<M>>(lcd: &mut Driver<M, Self::Parts, B>) -> Outcome {
        lcd.flush()
    }

    #[inline(always)]
    fn restore<B: Buffer<M>>(lcd: &mut Driver<M, Self::Parts, B>) -> Outcome {
        lcd.restore()
    }
}

pub struct Polling<W>(PhantomData<W>);

/// Polls an operation to its end. It is a macro so that the operation is built in place.
macro_rules! finish {
    ($lcd:ident, $operation:expr) => {{
        let mut operation = $operation;
        finish::<_, _, _, W>($lcd, &mut operation)
    }};
}

#[inline(always)]
fn finish<M: Module<Wiring: PolledWiring<Io<W>>>, B, T: Task<M, B>, W: World>(
    lcd: &mut Driver<M, Polled<Io<W>>, B>,
    operation: &mut Operation<T, T::Output>,
) -> Outcome<T::Output> {
    loop {
        match lcd.poll(operation, W::now()) {
            Ok(output) => return Ok(output),
            Err(nb::Error::Other(error)) => return Err(error),
            Err(nb::Error::WouldBlock) => W::sleep(lcd.next_poll().unwrap_or(Micros::ZERO)),
        }
    }
}

impl<M: Module<Wiring: PolledWiring<Io<W>>>, W: World> Front<M> for Polling<W> {
    type World = W;
    type Parts = Polled<Io<W>>;

    #[inline(always)]
    fn new(config: M::Config) -> Driver<M, Self::Parts> {
        Driver::<M, Self::Parts>::new(Io::NEW, config)
    }

    #[inline(always)]
    fn init<B>(lcd: &mut Driver<M, Self::Parts, B>) -> Outcome {
        finish!(lcd, lcd.start_init())
    }

    #[inline(always)]
    fn print(lcd: &mut Driver<M, Self::Parts>, text: &str) -> Outcome {
        finish!(lcd, lcd.start_print(text))
    }

    #[inline(always)]
    fn send<B, C: Command<M>>(
        lcd: &mut Driver<M, Self::Parts, B>,
        command: C,
    ) -> Outcome<C::Output> {
        finish!(lcd, lcd.start_send(command)?)
    }

    #[inline(always)]
    fn flush<B: Buffer<M>>(lcd: &mut Driver<M, Self::Parts, B>) -> Outcome {
        while let Some(time) = lcd.update(W::now)? {
            W::sleep(time);
        }
        Ok(())
    }

    #[inline(always)]
    fn restore<B: Buffer<M>>(lcd: &mut Driver<M, Self::Parts, B>) -> Outcome {
        finish!(lcd, lcd.start_restore())
    }
}
