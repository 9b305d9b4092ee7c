//! Makes a `Call` on a real driver, whatever its module, front and buffer.

mod boxed;
mod commands;
mod fronts;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::DrawTarget;
use serial_lcd_common::api::bounds::{self, GraphicModule, PixelBuffer};
use serial_lcd_common::api::{Async, Backlog, Blocking, Direct, Driver, Polled, TextBuffer};
use serial_lcd_sim::{Delay, Port, Sim};
use serial_lcd_tests::hosts::Options;
use serial_lcd_tests::subjects::Subject;

pub use self::commands::Typed;
pub use self::fronts::Host;
use self::fronts::{Calls, Sender};
use super::calls::{Buffer, Call, Command, Front, Outcome};

pub trait Lcd {
    fn call(&mut self, call: &Call, host: &mut Host) -> Outcome;
    fn with_buffer(self: Box<Self>, buffer: Buffer) -> Box<dyn Lcd>;
}

/// A new driver, with no buffer.
pub fn connect<S: Subject<Module: Typed>>(sim: &Sim, front: Front, dma: bool) -> Box<dyn Lcd> {
    let (port, delay) = (sim.port(), sim.delay());
    let config = S::config(Options { dma, ..Backlog::NONE.into() });
    match front {
        Front::Blocking => plain(Driver::<S::Module, Blocking<_, _>>::new(port, delay, config)),
        Front::Async => plain(Driver::<S::Module, Async<_, _>>::new(port, delay, config)),
        Front::Polled => plain(Driver::<S::Module, Polled<_>>::new(port, config)),
    }
}

/// Makes a call that only one kind of buffer has, or returns `None` for any other call.
type Edit<D> = fn(&mut D, &Call) -> Option<Outcome>;

struct Connected<M, F, B> {
    lcd: Driver<M, F, B>,
    edit: Edit<Driver<M, F, B>>,
}

impl<M: Typed, F: Buffers<M>, B: bounds::Buffer<M>> Lcd for Connected<M, F, B>
where
    Driver<M, F, B>: Calls<M>,
{
    fn call(&mut self, call: &Call, host: &mut Host) -> Outcome {
        let lcd = &mut self.lcd;
        (self.edit)(lcd, call).unwrap_or_else(|| match call {
            Call::Write(command) | Call::Send(command) | Call::Queue(command) => {
                let queues = matches!(call, Call::Queue(_));
                commands::send(Sender { lcd, host, queues }, command)
            }
            Call::Orient(rotation, inverted) => {
                M::orient(lcd, *rotation, *inverted);
                Ok(())
            }
            Call::SetGlyphs(tables) => Ok(lcd.set_glyphs(tables.for_driver())?),
            Call::Flush => lcd.flush_all(host),
            Call::Update => lcd.update_all(host),
            Call::Start(start) => lcd.start(*start, host),
            _ => unreachable!("{call:?} is not a call of this driver"),
        })
    }

    fn with_buffer(self: Box<Self>, buffer: Buffer) -> Box<dyn Lcd> {
        F::attach(self.lcd.into_unbuffered(), buffer)
    }
}

fn plain<M: Typed, F: Buffers<M>>(lcd: Driver<M, F>) -> Box<dyn Lcd>
where
    Driver<M, F>: Calls<M>,
{
    Box::new(Connected { lcd, edit: |_, _| None })
}

fn pixels<M: Typed, F: Buffers<M>, B>(lcd: Driver<M, F, B>) -> Box<dyn Lcd>
where
    B: PixelBuffer + bounds::Buffer<M> + 'static,
    Driver<M, F, B>: Calls<M>,
{
    let edit: Edit<Driver<M, F, B>> = |lcd, call| {
        let Call::Draw(patch) = call else { return None };
        let Ok(()) = lcd.fill_solid(&patch.area(), patch.lit.into());
        Some(Ok(()))
    };
    Box::new(Connected { lcd, edit })
}

fn direct<M: Typed + GraphicModule>(lcd: Driver<M, Blocking<Port, Delay>>) -> Box<dyn Lcd> {
    let edit: Edit<Driver<M, Blocking<Port, Delay>, Direct<M>>> = |lcd, call| {
        let Call::Draw(patch) = call else { return None };
        let (area, color) = (patch.area(), BinaryColor::from(patch.lit));
        // The target sends a filled area in one way, and single pixels in another.
        let result = match patch.size {
            (..4, _) => lcd.fill_contiguous(&area, std::iter::repeat(color)),
            _ => lcd.fill_solid(&area, color),
        };
        Some(result.map_err(Into::into))
    };
    Box::new(Connected { lcd: lcd.into_direct(), edit })
}

/// Every kind of text buffer has the same methods, but no trait names them. `$canvas` is the method that gives its canvas.
macro_rules! text {
    ($lcd:expr, $buffer:expr $(, $canvas:ident)?) => {
        Box::new(Connected {
            lcd: $lcd.into_buffered_with($buffer),
            edit: |lcd, call| {
                $(if let Call::Draw(patch) = call {
                    let Ok(()) = lcd.$canvas().fill_solid(&patch.area(), patch.lit.into());
                    return Some(Ok(()));
                })?
                let Call::Write(command) = call else { return None };
                match *command {
                    Command::Print(ref text) => lcd.print(text),
                    Command::Clear => lcd.clear(),
                    Command::ClearToEndOfRow => lcd.clear_to_end_of_row(),
                    Command::SetCursor(column, row) => {
                        return Some(lcd.set_cursor(column, row).map_err(Into::into));
                    }
                    _ => return None,
                }
                Some(Ok(()))
            },
        })
    };
}

fn text_buffer<M: Typed>(scrolls: bool) -> TextBuffer<M::Grid> {
    if scrolls { TextBuffer::scrolling() } else { TextBuffer::new() }
}

/// A text buffer with the canvas of a front.
macro_rules! with_canvas {
    ($front:ident, $scrolls:expr, $corner:expr) => {{
        const COLUMNS: usize = Front::$front.canvas().0 as usize;
        const ROWS: usize = Front::$front.canvas().1 as usize;
        text_buffer::<M>($scrolls).with_canvas::<COLUMNS, ROWS>($corner.0, $corner.1).unwrap()
    }};
}

/// Stands in for a `static`.
fn leak<T>(buffer: T) -> &'static mut T {
    Box::leak(Box::new(buffer))
}

/// A front, and the buffers that it is tried with.
trait Buffers<M>: Sized + 'static {
    fn attach(lcd: Driver<M, Self>, buffer: Buffer) -> Box<dyn Lcd>;
}

impl<M: Typed> Buffers<M> for Blocking<Port, Delay> {
    fn attach(lcd: Driver<M, Self>, buffer: Buffer) -> Box<dyn Lcd> {
        match buffer {
            Buffer::None => plain(lcd),
            Buffer::Text { scrolls, borrowed: false } => text!(lcd, text_buffer::<M>(scrolls)),
            Buffer::Text { scrolls, borrowed: true } => text!(lcd, leak(text_buffer::<M>(scrolls))),
            Buffer::Canvas { scrolls, corner, .. } => {
                text!(lcd, with_canvas!(Blocking, scrolls, corner), canvas)
            }
            Buffer::Pixels => pixels(lcd.into_buffered()),
            Buffer::Direct => M::direct(lcd),
        }
    }
}

impl<M: Typed> Buffers<M> for Async<Port, Delay> {
    fn attach(lcd: Driver<M, Self>, buffer: Buffer) -> Box<dyn Lcd> {
        match buffer {
            Buffer::None => plain(lcd),
            Buffer::Text { scrolls, borrowed: true } => text!(lcd, leak(text_buffer::<M>(scrolls))),
            Buffer::Canvas { scrolls, corner, .. } => {
                text!(lcd, leak(with_canvas!(Async, scrolls, corner)), canvas)
            }
            Buffer::Pixels => pixels(lcd.into_buffered_with(leak(M::Pixels::default()))),
            _ => unreachable!("the async front is not tried with {buffer:?}"),
        }
    }
}

impl<M: Typed> Buffers<M> for Polled<Port> {
    fn attach(lcd: Driver<M, Self>, buffer: Buffer) -> Box<dyn Lcd> {
        match buffer {
            Buffer::None => plain(lcd),
            Buffer::Text { scrolls, borrowed: false } => text!(lcd, text_buffer::<M>(scrolls)),
            Buffer::Canvas { scrolls, corner, .. } => {
                text!(lcd, with_canvas!(Polled, scrolls, corner), canvas)
            }
            Buffer::Pixels => pixels(lcd.into_buffered()),
            _ => unreachable!("the polled front is not tried with {buffer:?}"),
        }
    }
}
