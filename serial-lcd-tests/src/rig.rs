//! One interface over the three fronts, so that every test can run through each.

use std::borrow::BorrowMut;
use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::Drawable;
use serial_lcd_common::api::{
    Async, Backlog, Blocking, CanvasBuffer, Command, Driver, Error, Glyph, Instant, Micros,
    Operation, Polled, Rotation, TextBuffer,
};
use serial_lcd_common::kit::{
    Buffer, GraphicModule, HasPixelBuffer, Module, PixelBuffer, Print, Task, Wiring,
};
use serial_lcd_sim::{Delay, Hal, Port, PortError, Sim};

pub use crate::front::{FRONTS, Front};
use crate::hosts::{Host, Options};
pub use crate::outcome::{Outcome, Stop};
use crate::subjects::Subject;

enum Lcd<M, B> {
    Blocking(Driver<M, Blocking<Port, Delay>, B>),
    Async(Driver<M, Async<Port, Delay>, B>),
    Polled(Driver<M, Polled<Port>, B>),
}

/// The same expression, whichever the front.
macro_rules! each {
    ($lcd:expr, $name:ident => $expression:expr) => {
        match $lcd {
            Lcd::Blocking($name) => $expression,
            Lcd::Async($name) => $expression,
            Lcd::Polled($name) => $expression,
        }
    };
}

/// Makes a call to its end, or until the rig's patience runs out.
macro_rules! call {
    ($rig:ident, $method:ident($($argument:expr)?), $lcd:ident => $start:expr) => {
        match &mut $rig.lcd {
            Lcd::Blocking(lcd) => Ok(lcd.$method($($argument)?)?),
            Lcd::Async(lcd) => drive(lcd.$method($($argument)?), &mut $rig.patience),
            Lcd::Polled($lcd) => {
                let operation = $start;
                superloop::<S, _, _>($lcd, operation, &$rig.sim, &mut $rig.patience)
            }
        }
    };
}

pub struct Rig<S: Subject, B = <<S as Subject>::Module as HasPixelBuffer>::Pixels> {
    pub sim: Sim,
    /// How many more times a call may be pending before it is abandoned.
    pub patience: Option<usize>,
    lcd: Lcd<S::Module, B>,
}

fn wait(patience: &mut Option<usize>) -> Outcome {
    let Some(left) = patience.take() else { return Ok(()) };
    *patience = Some(left.checked_sub(1).ok_or(Stop::Abandoned)?);
    Ok(())
}

fn drive<T>(
    future: impl Future<Output = Result<T, Error<PortError>>>,
    patience: &mut Option<usize>,
) -> Outcome<T> {
    let mut future = pin!(future);
    loop {
        match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => return Ok(result?),
            Poll::Pending => wait(patience)?,
        }
    }
}

/// The host's clock, which wraps during the module's start-up.
pub fn clock(sim: &Sim) -> Instant {
    Instant::from_micros(sim.micros().wrapping_sub(50_000))
}

fn superloop<S: Subject, B, T: Task<S::Module, B>>(
    lcd: &mut Driver<S::Module, Polled<Port>, B>,
    mut operation: Operation<T, T::Output>,
    sim: &Sim,
    patience: &mut Option<usize>,
) -> Outcome<T::Output> {
    const TICK: Duration = Duration::from_micros(97);
    let has_long_answers = S::IS_GREEN && <S::Module as Module>::Wiring::ANSWERS;
    let mut stride = TICK;
    loop {
        let before = sim.now();
        let result = lcd.poll(&mut operation, clock(sim));
        assert_eq!(sim.now(), before, "poll blocked");
        match result {
            Ok(output) => return Ok(output),
            Err(nb::Error::Other(error)) => return Err(error.into()),
            Err(nb::Error::WouldBlock) => wait(patience)?,
        }
        // Long strides keep the sweeps short, but never pass the moment when the module finishes.
        let busy = sim.finished_at() - before;
        stride = if busy.is_zero() { (stride * 2).min(TICK * 64) } else { TICK.max(busy * 3 / 4) };
        // An answer's first byte is taken in time only by a loop that comes back when it is asked to.
        let asked = lcd.next_poll().map(|time| Duration::from_micros(time.0.into()));
        let is_urgent = |time: &Duration| has_long_answers && *time < TICK * 4;
        sim.advance(asked.filter(is_urgent).map_or(stride, |time| time.min(TICK / 2)));
    }
}

impl<S: Subject> Rig<S> {
    /// A driver that has sent nothing, with the default backlog.
    pub fn on(sim: &Sim, front: Front) -> Self {
        Self::with_buffer(sim, front, Backlog::DEFAULT, Default::default())
    }

    /// A started module on a port that drains, with an empty trace.
    pub fn started(front: Front) -> Self {
        Self::started_on(Hal::DRAINING, front)
    }

    /// The same on `hal`, with its exact backlog, slack and capacity.
    pub fn started_on(hal: Hal, front: Front) -> Self {
        let slack = Micros((hal.delay_tick + hal.hidden_latency).as_micros() as u32);
        let port_capacity = hal.all_or_nothing_ring.map(|bytes| bytes as u16);
        let options = Options { slack, port_capacity, ..Backlog(hal.backlog).into() };
        Self::with_buffer(&S::sim().with_hal(hal), front, options, Default::default()).start()
    }

    /// The same on a row of `docs/hosts.md`.
    pub fn started_on_host(host: &Host) -> Self {
        let sim = S::sim().with_hal(host.adapted_hal());
        Self::with_buffer(&sim, host.front, host.options, Default::default()).start()
    }

    /// Runs `test` on a started module through each front, and checks that nothing was garbled.
    pub fn on_every_front(test: impl Fn(&mut Self) -> Outcome) {
        for front in FRONTS {
            let mut rig = Self::started(front);
            test(&mut rig).unwrap_or_else(|stop| panic!("{front:?}: {stop:?}"));
            assert_eq!(rig.sim.violations(), [], "{front:?}");
        }
    }
}

impl<S: Subject, B: Buffer<S::Module>> Rig<S, B> {
    pub fn with_buffer(sim: &Sim, front: Front, options: impl Into<Options>, buffer: B) -> Self {
        let (port, delay, config) = (sim.port(), sim.delay(), S::config(options));
        let lcd = match front {
            Front::Blocking => Lcd::Blocking(
                Driver::<_, Blocking<_, _>>::new(port, delay, config).into_buffered_with(buffer),
            ),
            Front::Async => Lcd::Async(
                Driver::<_, Async<_, _>>::new(port, delay, config).into_buffered_with(buffer),
            ),
            Front::Polled => {
                Lcd::Polled(Driver::<_, Polled<_>>::new(port, config).into_buffered_with(buffer))
            }
        };
        Self { sim: sim.clone(), patience: None, lcd }
    }

    /// Starts a cold module, lets it finish, and empties the trace.
    pub fn start(mut self) -> Self {
        self.init_cold().and_then(|()| self.flush()).expect("a healthy module starts");
        self.sim.take_bytes();
        self
    }

    pub fn init(&mut self) -> Outcome {
        call!(self, init(), lcd => lcd.start_init())
    }

    pub fn init_cold(&mut self) -> Outcome {
        call!(self, init_cold(), lcd => lcd.start_init_cold())
    }

    pub fn resume(&mut self) -> Outcome {
        call!(self, resume(), lcd => lcd.start_resume())
    }

    pub fn flush(&mut self) -> Outcome {
        call!(self, flush(), lcd => lcd.start_flush())
    }

    pub fn restore(&mut self) -> Outcome {
        call!(self, restore(), lcd => lcd.start_restore())
    }

    pub fn send<C: Command<S::Module>>(&mut self, command: C) -> Outcome<C::Output> {
        call!(self, send(command), lcd => lcd.start_send(command)?)
    }

    pub fn print(&mut self, text: &str) -> Outcome {
        self.send(Print::new(text))
    }

    /// Checks that `command` sends exactly `bytes`.
    #[track_caller]
    pub fn sends<C: Command<S::Module>>(&mut self, command: C, bytes: &[u8]) -> C::Output {
        let output = self.send(command).expect("the command is sent");
        assert_eq!(self.sim.take_bytes(), bytes);
        output
    }

    /// Flushes, and returns the bytes that it took.
    #[track_caller]
    pub fn flushed(&mut self) -> Vec<u8> {
        self.sim.take_bytes();
        self.flush().expect("the flush succeeds");
        self.sim.take_bytes()
    }

    pub fn set_glyphs(&mut self, tables: &'static [&'static [(char, Glyph)]]) -> Outcome {
        Ok(each!(&mut self.lcd, lcd => lcd.set_glyphs(tables))?)
    }

    pub fn buffer(&self) -> &B {
        each!(&self.lcd, lcd => lcd.buffer())
    }

    pub fn draw(&mut self, drawing: &impl Drawable<Color = BinaryColor>)
    where
        B: PixelBuffer,
    {
        let Ok(_) = each!(&mut self.lcd, lcd => drawing.draw(lcd));
    }

    /// Writes into a text buffer, owned or borrowed.
    pub fn write_str(&mut self, text: &str)
    where
        B: BorrowMut<TextBuffer<<S::Module as Module>::Grid>>,
    {
        each!(&mut self.lcd, lcd => std::fmt::Write::write_str(lcd, text)).unwrap();
    }

    pub fn orient(&mut self, rotation: Rotation, inverted: bool)
    where
        S::Module: GraphicModule,
    {
        each!(&mut self.lcd, lcd => {
            lcd.set_rotation(rotation);
            lcd.set_invert(inverted);
        });
    }

    /// The polled driver itself.
    pub fn polled(&mut self) -> &mut Driver<S::Module, Polled<Port>, B> {
        let Lcd::Polled(lcd) = &mut self.lcd else { panic!("this rig has another front") };
        lcd
    }

    /// The pixels that are on.
    pub fn lit(&self) -> Vec<(i32, i32)> {
        self.sim.screen().lit().map(Into::into).collect()
    }
}

pub type TextRig<S> = Rig<S, TextBuffer<<<S as Subject>::Module as Module>::Grid>>;

impl<S: Subject> TextRig<S> {
    /// A started module with a text buffer, on a port that drains.
    pub fn with_text(front: Front, scrolls: bool) -> Self {
        let buffer = if scrolls { TextBuffer::scrolling() } else { TextBuffer::new() };
        Self::with_buffer(&S::sim(), front, Backlog::NONE, buffer).start()
    }

    pub fn type_text(&mut self, text: &str) {
        each!(&mut self.lcd, lcd => lcd.print(text));
    }

    /// Replaces the text in the buffer.
    pub fn retype(&mut self, text: &str) {
        each!(&mut self.lcd, lcd => lcd.clear());
        self.type_text(text);
    }

    pub fn set_cursor(&mut self, column: u8, row: u8) -> Outcome {
        Ok(each!(&mut self.lcd, lcd => lcd.set_cursor(column, row))?)
    }

    pub fn clear_to_end_of_row(&mut self) {
        each!(&mut self.lcd, lcd => lcd.clear_to_end_of_row());
    }
}

pub type CanvasRig<S, const COLUMNS: usize, const ROWS: usize> =
    Rig<S, CanvasBuffer<<<S as Subject>::Module as Module>::Grid, COLUMNS, ROWS>>;

impl<S: Subject, const COLUMNS: usize, const ROWS: usize> CanvasRig<S, COLUMNS, ROWS> {
    /// A driver that has sent nothing, with its canvas at the cell `corner`, on a port that drains.
    pub fn with_canvas(sim: &Sim, front: Front, corner: (u8, u8)) -> Self {
        let buffer = TextBuffer::scrolling().with_canvas(corner.0, corner.1);
        Self::with_buffer(sim, front, Backlog::NONE, buffer.expect("the canvas fits"))
    }

    /// Replaces the text in the buffer.
    pub fn retype(&mut self, text: &str) {
        each!(&mut self.lcd, lcd => lcd.clear());
        self.write_str(text);
    }

    pub fn draw_on_canvas(&mut self, drawing: &impl Drawable<Color = BinaryColor>) {
        let Ok(_) = each!(&mut self.lcd, lcd => drawing.draw(&mut lcd.canvas()));
    }
}
