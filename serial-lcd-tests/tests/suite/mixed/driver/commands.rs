//! Each module's own type for a `Command`.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::DrawTarget;
use parallax_lcd::{Model27976, Model27977, Model27979};
use serial_lcd_common::api::bounds::{Buffer, HasPixelBuffer, TwoWay, WriteOnly};
use serial_lcd_common::api::{Blocking, Driver, Position, Rotation};
use serial_lcd_sim::{Delay, Port, Status};
use serial_lcd_tests::subjects::ServedByEveryPort;
use sparkfun_glcd::{Panel, green};

use super::Lcd;
use super::boxed::{self, Boxed, Built};
use super::fronts::{Calls, Sender};
use crate::mixed::calls::{Command, Display, Font, Move, Outcome, Patch, Setting};
use crate::mixed::tables::glyph_rows;

/// A module, with the calls that not every module has.
pub trait Typed: HasPixelBuffer<Wiring: ServedByEveryPort> + 'static {
    const ANSWERS: bool = false;

    fn boxed(command: &Command, status: &Status) -> Built<Self>;

    fn send(to: Sender<impl Calls<Self>>, command: &Command) -> Outcome;

    fn orient<F, B: Buffer<Self>>(_: &mut Driver<Self, F, B>, _: Rotation, _inverted: bool) {
        unreachable!("only a graphic module turns")
    }

    fn direct(_: Driver<Self, Blocking<Port, Delay>>) -> Box<dyn Lcd> {
        unreachable!("only a graphic module has direct drawing")
    }
}

pub fn send<M: Typed>(to: Sender<impl Calls<M>>, command: &Command) -> Outcome {
    // Every driver crate exports these same four types.
    use sgd_a::command::{Clear, ClearToEndOfRow, Print, SetCursor};
    match *command {
        Command::Print(ref text) => to.send(Print::new(text.as_str())),
        Command::Clear => to.send(Clear),
        Command::SetCursor(column, row) => to.send(SetCursor::new(column, row)),
        Command::ClearToEndOfRow => to.send(ClearToEndOfRow::new()),
        _ => match M::boxed(command, &to.host.sim.status())? {
            Some(steps) if steps.draws() => to.send(Boxed::<M, true>(steps)),
            Some(steps) => to.send(Boxed::<M, false>(steps)),
            None => M::send(to, command),
        },
    }
}

fn page<T: DrawTarget<Color = BinaryColor, Error = Infallible>>(
    patches: &[Patch],
) -> impl FnMut(&mut T) -> Result<(), Infallible> {
    |page| patches.iter().try_for_each(|patch| page.fill_solid(&patch.area(), patch.lit.into()))
}

fn either<T>(is_first: bool, first: T, second: T) -> T {
    if is_first { first } else { second }
}

/// Implements `Typed` for a module. Any arms that follow are for commands that `$send` does not have.
macro_rules! typed {
    ([$($generics:tt)*] $module:ty, $send:ident, $boxed:ident, $($has:ident)*; $($pattern:pat => $how:ident($typed:expr))?) => {
        impl<$($generics)*> Typed for $module {
            fn boxed(command: &Command, status: &Status) -> Built<Self> {
                boxed::$boxed(command, status)
            }

            fn send(to: Sender<impl Calls<Self>>, command: &Command) -> Outcome {
                $(if let $pattern = *command {
                    return to.$how($typed);
                })?
                $send(to, command)
            }

            $(typed!(@$has);)*
        }
    };
    (@answers) => {
        const ANSWERS: bool = true;
    };
    (@graphics) => {
        fn orient<F, B: Buffer<Self>>(lcd: &mut Driver<Self, F, B>, rotation: Rotation, inverted: bool) {
            lcd.set_rotation(rotation);
            lcd.set_invert(inverted);
        }

        fn direct(lcd: Driver<Self, Blocking<Port, Delay>>) -> Box<dyn Lcd> {
            super::direct(lcd)
        }
    };
}

typed!([] sgd_a::Module<WriteOnly>, sgd_a, sgd_a, graphics;);
typed!([] sgd_a::Module<TwoWay>, sgd_a, sgd_a_two_way, graphics answers; Command::Ping => send(sgd_a::command::Ping));
typed!([] sgx120::Module, sgx120, sgx120, graphics;);
typed!([P: Panel + 'static] sparkfun_glcd::Module<P>, sparkfun, sparkfun, graphics;);
typed!([P: Panel + 'static] green::Module<P, WriteOnly>, green, green, graphics;);
typed!([P: Panel + 'static] green::Module<P, TwoWay>, green, green_two_way, graphics answers; Command::Ping => send(green::command::Ping));
typed!([] parallax_lcd::Module<Model27976>, parallax, parallax,;);
typed!([] parallax_lcd::Module<Model27977>, parallax, parallax,; Command::Set(Setting::Backlight(on)) => send_or_queue(parallax_backlight(on)));
typed!([] parallax_lcd::Module<Model27979>, parallax, parallax,; Command::Set(Setting::Backlight(on)) => send_or_queue(parallax_backlight(on)));

fn sgd_a<W: sgd_a::Wiring>(to: Sender<impl Calls<sgd_a::Module<W>>>, command: &Command) -> Outcome {
    use sgd_a::command::*;
    match *command {
        Command::MoveTo(column, row) => to.send(MoveTo::new(column, row)?),
        Command::RawChar(character) => to.send(RawChar::new(character as u8)?),
        Command::Locate(column, row) => to.send(Locate::new(6 * column, 8 * row)?),
        Command::LineTo(x, y) => to.send(LineTo::new(Position::new(x, y)?)),
        Command::Paged(ref patches) => to.send(Paged::new(page(patches))),
        Command::Tone => to.send_or_queue(Tone::new(Hertz(440), Millis(30))?),
        Command::Sleep => to.send_or_queue(Sleep),
        Command::Set(Setting::Contrast(level)) => to.send_or_queue(SetContrast::new(level)?),
        _ => unreachable!("the SGD-A has no {command:?}"),
    }
}

fn sgx120(to: Sender<impl Calls<sgx120::Module>>, command: &Command) -> Outcome {
    use sgx120::command::{Font as Its, *};
    match *command {
        Command::MoveTo(column, row) => to.send(MoveTo::new(column, row)?),
        Command::Move(Move::Up) => to.send(CursorUp),
        Command::Move(Move::Down) => to.send(CursorDown),
        Command::Move(Move::Tab) => to.send(Tab),
        Command::Move(Move::Home) => to.send(Home),
        Command::Backspace => to.send(Backspace),
        Command::RawChar(character) => to.send(RawChar::new(character as u8)?),
        Command::RightAligned(width) => to.send(RightAligned::new(width, "42")?),
        Command::Paged(ref patches) => to.send(Paged::new(page(patches))),
        Command::Set(Setting::Font(font)) => to.send_or_queue(SetFont(match font {
            self::Font::Normal | self::Font::Small => Its::Small,
            self::Font::Wide => Its::Wide,
            self::Font::Tall => Its::Tall,
            self::Font::Large => Its::Large,
        })),
        Command::Set(Setting::Inverse(on)) => {
            to.send_or_queue(either(on, Inverse::On, Inverse::Off))
        }
        Command::Set(Setting::Backlight(on)) => {
            to.send_or_queue(either(on, Backlight::On, Backlight::Off))
        }
        Command::Set(Setting::Ink(on)) => to.send(SetInk(either(on, Ink::On, Ink::Off))),
        Command::Set(Setting::Xor(on)) => to.send(SetMode(either(on, Mode::Xor, Mode::Or))),
        _ => unreachable!("the SGX-120 has no {command:?}"),
    }
}

/// The commands that every firmware of the SparkFun has.
macro_rules! stock {
    ($to:ident, $command:ident) => {{
        use sparkfun_glcd::command::*;
        match *$command {
            Command::MoveTo(column, row) => $to.send(MoveTo::<P>::new(column, row)?),
            Command::Backspace => $to.send(Backspace),
            Command::RawChar(character) => $to.send(RawChar::new(character as u8)?),
            Command::Locate(column, row) => $to.send(Locate::<P>::new(6 * column, 8 * row)?),
            Command::Set(Setting::StoredBacklight(on)) => {
                $to.send_or_queue(StoreBacklight::new(either(on, 100, 0))?)
            }
            _ => unreachable!("the SparkFun has no {:?}", $command),
        }
    }};
}

fn sparkfun<P: Panel>(
    to: Sender<impl Calls<sparkfun_glcd::Module<P>>>,
    command: &Command,
) -> Outcome {
    stock!(to, command)
}

fn green<P: Panel, W: green::Wiring>(
    to: Sender<impl Calls<green::Module<P, W>>>,
    command: &Command,
) -> Outcome {
    use green::command::{Font as Its, *};
    match *command {
        Command::Paged(ref patches) => to.send(Paged::new(page(patches))),
        Command::Set(Setting::Font(font)) => {
            to.send_or_queue(SetFont(either(font == self::Font::Small, Its::Small, Its::Normal)))
        }
        Command::Set(Setting::Inverse(on)) => {
            to.send_or_queue(either(on, Inverse::On, Inverse::Off))
        }
        Command::Set(Setting::Backlight(on)) => {
            to.send_or_queue(SetBacklight::new(either(on, 100, 0))?)
        }
        Command::Set(Setting::ReverseVideo(on)) => {
            to.send_or_queue(either(on, Video::Reverse, Video::Normal))
        }
        _ => stock!(to, command),
    }
}

fn parallax_backlight(on: bool) -> parallax_lcd::command::Backlight {
    use parallax_lcd::command::Backlight;
    either(on, Backlight::On, Backlight::Off)
}

fn parallax<M: parallax_lcd::Model>(
    to: Sender<impl Calls<parallax_lcd::Module<M>>>,
    command: &Command,
) -> Outcome {
    use parallax_lcd::command::*;
    match *command {
        Command::MoveTo(column, row) => to.send(MoveTo::<M>::new(column, row)?),
        Command::Move(Move::Left) => to.send(CursorLeft),
        Command::Move(Move::Right) => to.send(CursorRight),
        Command::Move(Move::Down) => to.send(CursorDown),
        Command::RawChar('\u{e002}') => to.send(ShowGlyph(Slot::new(2)?)),
        Command::RawChar(character) => to.send(RawChar::new(character as u8)?),
        Command::Tone => to.send_or_queue(Note::new(Pitch::C, 5, Length::SixtyFourth)?),
        Command::Set(Setting::Glyph(slot, seed)) => {
            to.send_or_queue(DefineGlyph(Slot::new(slot)?, Glyph::new(glyph_rows(seed))?))
        }
        Command::Set(Setting::Display(display)) => to.send_or_queue(match display {
            Display::On => DisplayMode::On,
            Display::Off => DisplayMode::Off,
            Display::Blink => DisplayMode::Blink,
            Display::Cursor => DisplayMode::Cursor,
            Display::CursorAndBlink => DisplayMode::CursorAndBlink,
        }),
        _ => unreachable!("the Parallax has no {command:?}"),
    }
}
