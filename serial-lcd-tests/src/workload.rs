//! Every command of every module, with random arguments.

use fastrand::Rng;
use serial_lcd_common::api::{Command, Position, RangeError};
use serial_lcd_common::kit::{self, Ink};
use serial_lcd_sim::{Quirk, Sim};
use sparkfun_glcd::green;

use crate::outcome::Outcome;

/// A driver on its simulated module, to which the commands are sent.
pub trait CommandSink {
    type Module: kit::Module;
    const QUIRK: Option<Quirk>;

    fn sim(&self) -> &Sim;
    fn send<C: Command<Self::Module>>(&mut self, command: C) -> Outcome<C::Output>;
}

pub trait Workload: kit::HasPixelBuffer {
    /// How many kinds of command of its own the module has.
    const KINDS: usize;

    fn command<S: CommandSink<Module = Self>>(rig: &mut S, kind: usize, rng: &mut Rng) -> Outcome;
}

fn position<S: kit::Size>(rng: &mut Rng) -> Result<Position<S>, RangeError> {
    Position::new(rng.u8(..S::WIDTH), rng.u8(..S::HEIGHT))
}

fn ink(rng: &mut Rng) -> Ink {
    if rng.bool() { Ink::On } else { Ink::Off }
}

fn bytes<const N: usize>(rng: &mut Rng) -> [u8; N] {
    [(); N].map(|()| rng.u8(..))
}

fn sgd_a_write<W: sgd_a::Wiring, S: CommandSink<Module = sgd_a::Module<W>>>(
    rig: &mut S,
    kind: usize,
    rng: &mut Rng,
) -> Outcome {
    use sgd_a::command::*;
    match kind {
        0 => rig.send(Bitmap::new(rng.u8(..84), rng.u8(..4), &bytes::<90>(rng))?),
        1 => rig.send(SetContrast::new(rng.u8(..128))?),
        2 => rig.send(WriteRam::new(rng.u8(..64), rng.u8(..))?),
        3 => rig.send(WriteRamSlice::new(rng.u8(..62), &bytes::<2>(rng))?),
        4 => rig.send(Locate::new(rng.u8(..84), rng.u8(..48))?),
        5 => rig.send(LineTo::new(position(rng)?)),
        6 => rig.send(Line::new(position(rng)?, position(rng)?)),
        7 => rig.send(MoveTo::new(rng.u8(..14), rng.u8(..6))?),
        8 => rig.send(RawChar::new(241)?),
        9 => rig.send(WriteEeprom::new(rng.u8(..128), rng.u8(..))?),
        10 => rig.send(WriteEepromSlice::new(rng.u8(..126), &bytes::<2>(rng))?),
        11 => rig.send(Tone::new(Hertz(rng.u16(123..5000)), Millis(rng.u16(5..2070)))?),
        12 => rig.send(ShowFirmware),
        _ => rig.send(Sleep),
    }
}

impl Workload for sgd_a::Module<sgd_a::WriteOnly> {
    const KINDS: usize = 14;

    fn command<S: CommandSink<Module = Self>>(rig: &mut S, kind: usize, rng: &mut Rng) -> Outcome {
        sgd_a_write(rig, kind, rng)
    }
}

impl Workload for sgd_a::Module<sgd_a::TwoWay> {
    const KINDS: usize = 19;

    fn command<S: CommandSink<Module = Self>>(rig: &mut S, kind: usize, rng: &mut Rng) -> Outcome {
        use sgd_a::command::*;
        let (address, mut values) = (rng.u8(..62), [0; 2]);
        match kind {
            14 => rig.send(ReadRamSlice::new(address, &mut values)?)?,
            15 => {
                values = [rig.send(ReadRam::new(address)?)?, rig.send(ReadRam::new(address + 1)?)?]
            }
            16 => rig.send(ReadEepromSlice::new(address, &mut values)?)?,
            17 => {
                values =
                    [rig.send(ReadEeprom::new(address)?)?, rig.send(ReadEeprom::new(address + 1)?)?]
            }
            18 => return rig.send(Ping),
            _ => return sgd_a_write(rig, kind, rng),
        }
        let memory = if kind < 16 { rig.sim().status().ram } else { rig.sim().status().eeprom };
        assert_eq!(values, memory[address.into()..][..2]);
        Ok(())
    }
}

impl Workload for sgx120::Module {
    const KINDS: usize = 23;

    fn command<S: CommandSink<Module = Self>>(rig: &mut S, kind: usize, rng: &mut Rng) -> Outcome {
        use sgx120::command::*;
        match kind {
            0 => rig
                .send(SetFont([Font::Large, Font::Tall, Font::Wide, Font::Small][rng.usize(..4)])),
            1 => rig.send(if rng.bool() { Inverse::On } else { Inverse::Off }),
            2 => rig.send(if rng.bool() { Backlight::On } else { Backlight::Off }),
            3 => rig.send(Home),
            4 => rig.send(Backspace),
            5 => rig.send(Tab),
            6 => rig.send(CursorDown),
            7 => rig.send(CursorUp),
            8 => rig.send(MoveTo::new(rng.u8(..10), rng.u8(..2))?),
            9 => rig.send(RightAligned::new(rng.u8(2..10), "12.5")?),
            10 => rig.send(RawChar::new(rng.u8(32..192))?),
            11 => rig.send(SetInk(ink(rng))),
            12 => rig.send(SetMode(if rng.bool() { Mode::Xor } else { Mode::Or })),
            13 => rig.send(Pixel::new(position(rng)?)),
            14 => rig.send(Line::new(position(rng)?, position(rng)?)),
            15 => rig.send(LineTo::new(position(rng)?)),
            16 => rig.send(WriteByte::new(rng.u8(..120), rng.u8(..4), rng.u8(192..))?),
            17 => rig.send(ReverseRows::new(rng.u8(..16))?),
            18 => rig.send(Download::new(&bytes(rng))),
            19 => rig.send(StorePage::new(rng.u8(2..17))?),
            20 => rig.send(RecallPage::new(rng.u8(..17))?),
            21 => rig.send(StoreConfig::new(rng.u8(..7))?),
            // The lower half's glyphs stay as they are, so that text can still be checked.
            _ => rig.send(OverwriteFont::new(FontPage::Upper, &bytes(rng))),
        }
    }
}

/// All but `RunDemo` and `ResetStoredBaud`, which have tests of their own.
impl<P: sparkfun_glcd::Panel> Workload for sparkfun_glcd::Module<P> {
    const KINDS: usize = 17;

    fn command<S: CommandSink<Module = Self>>(rig: &mut S, kind: usize, rng: &mut Rng) -> Outcome {
        use sparkfun_glcd::command::*;
        let (a, b) = (position::<P>(rng)?, position::<P>(rng)?);
        let either = if kind.is_multiple_of(2) { Ink::On } else { Ink::Off };
        match kind {
            0 | 1 => rig.send(Line::new(a, b).with_ink(either)),
            2 | 3 => rig.send(Outline::new(a, b).with_ink(either)),
            // The 2009 firmware gets a circle as many short lines, each of which the sweeps would cut.
            4 => rig.send(Circle::new(a, rng.u8(..if S::QUIRK.is_some() { 9 } else { 97 }))?),
            5 => rig.send(Circle::new(a, rng.u8(..8))?.with_ink(Ink::Off)),
            6 => rig.send(Pixel::new(a).with_ink(ink(rng))),
            // From the corner, so that a cut leaves the module its longest work.
            7 => rig.send(EraseBlock::new(
                Position::new(0, 0)?,
                Position::new(P::WIDTH - 1, rng.u8(..4))?,
            )),
            8 => rig.send(MoveTo::<P>::new(rng.u8(..21), rng.u8(..8))?),
            9 => rig.send(Locate::<P>::new(rng.u8(..=P::WIDTH - 6), rng.u8(..=P::HEIGHT - 8))?),
            10 => rig.send(RawChar::new(rng.u8(32..124))?),
            11 => rig.send(Backspace),
            12 => rig.send(StoreBacklight::new(rng.u8(..100))?),
            13 => rig.send(StoreBaud(sparkfun_glcd::Baud::B115200)),
            14 => rig.send(ToggleStoredReverse),
            15 => rig.send(ToggleStoredSplash),
            _ => rig.send(Sprite(bytes(rng))),
        }
    }
}

fn green_write<
    P: sparkfun_glcd::Panel,
    W: sgd_a::Wiring,
    S: CommandSink<Module = green::Module<P, W>>,
>(
    rig: &mut S,
    kind: usize,
    rng: &mut Rng,
) -> Outcome {
    use green::command::*;
    use sparkfun_glcd::command::*;
    let (a, b, c) = (position::<P>(rng)?, position::<P>(rng)?, position::<P>(rng)?);
    let mode =
        [Mode::Copy, Mode::CopyInverted, Mode::Set, Mode::Clear, Mode::Invert][rng.usize(..5)];
    let near_corner = Position::<P>::new(rng.u8(..40), rng.u8(..40))?;
    let sprite = bytes::<12>(rng);
    match kind {
        0 => rig.send(Line::new(a, b).with_ink(ink(rng))),
        1 => rig.send(Outline::new(a, b).with_ink(ink(rng))),
        2 => rig.send(Circle::new(a, rng.u8(..6))?.with_ink(ink(rng))),
        3 => rig.send(Pixel::new(a).with_ink(ink(rng))),
        4 => rig.send(EraseBlock::new(a, b)),
        5 => rig.send(MoveTo::<P>::new(rng.u8(..21), rng.u8(..8))?),
        6 => rig.send(Locate::<P>::new(rng.u8(..=P::WIDTH - 6), rng.u8(..=P::HEIGHT - 8))?),
        7 => rig.send(RawChar::new(rng.u8(32..124))?),
        8 => rig.send(Backspace),
        9 => rig.send(StoreBacklight::new(rng.u8(..100))?),
        10 => rig.send(StoreBaud(sparkfun_glcd::Baud::B115200)),
        11 => rig.send(ToggleStoredReverse),
        12 => rig.send(ToggleStoredSplash),
        13 => rig.send(RunDemo),
        14 => rig.send(Bitmap::new(near_corner, 9, 19, &bytes::<27>(rng))?.with_mode(mode)),
        15 => rig.send(Fill::new(a, b).with_mode(mode)),
        16 => rig.send(
            QuickCircle::new(Position::<P>::new(60, 31)?, rng.u8(..32))?.with_mode(mode).filled(),
        ),
        17 => {
            let shape = RoundedBox::new(
                near_corner,
                Position::new(P::WIDTH - 1, P::HEIGHT - 1)?,
                rng.u8(1..9),
            )?;
            rig.send(if rng.bool() { shape.filled() } else { shape })
        }
        18 => rig.send(Polyline::new(&[a, a, b, c])?.with_mode(mode)),
        // The sweeps cut at every byte, so the filled one is kept small.
        19 => {
            let corners = [near_corner, Position::new(45, 20)?, Position::new(20, 45)?];
            rig.send(Polygon::new(&[a, b, c])?.with_mode(mode))?;
            rig.send(Polygon::new(&corners)?.with_mode(mode).filled())
        }
        20 => {
            let sprite = LoadSprite::new(5, 6, 10, &sprite)?;
            rig.send(sprite).and_then(|()| rig.send(sprite.at(near_corner)?.with_mode(mode)))
        }
        21 => {
            let sprite = StoreSprite::new(13, 2, 3, &sprite[..2])?;
            rig.send(sprite).and_then(|()| rig.send(sprite.at(near_corner)?))
        }
        22 => rig
            .send(SetFont(Font::Small))
            .and_then(|()| rig.send(kit::Print::new("a|°")))
            .and(rig.send(SetFont(Font::Normal))),
        23 => rig.send(SetBacklight::new(rng.u8(..101))?),
        _ => rig.send(if rng.bool() { Video::Reverse } else { Video::Normal }),
    }
}

impl<P: sparkfun_glcd::Panel> Workload for green::Module<P> {
    const KINDS: usize = 25;

    fn command<S: CommandSink<Module = Self>>(rig: &mut S, kind: usize, rng: &mut Rng) -> Outcome {
        green_write(rig, kind, rng)
    }
}

impl<P: sparkfun_glcd::Panel> Workload for green::Module<P, green::TwoWay> {
    const KINDS: usize = 27;

    fn command<S: CommandSink<Module = Self>>(rig: &mut S, kind: usize, rng: &mut Rng) -> Outcome {
        use green::command::*;
        match kind {
            25 => rig.send(Ping),
            26 => rig
                .send(ReadVersion::new())
                .map(|version| assert_eq!(version, Version { major: 1, minor: 38 })),
            _ => green_write(rig, kind, rng),
        }
    }
}

fn parallax<M: parallax_lcd::Model, S: CommandSink<Module = parallax_lcd::Module<M>>>(
    rig: &mut S,
    kind: usize,
    rng: &mut Rng,
) -> Outcome
where
    parallax_lcd::Module<M>: kit::HasPixelBuffer,
{
    use parallax_lcd::command::*;
    let length = [Length::SixtyFourth, Length::Sixteenth, Length::Quarter][rng.usize(..3)];
    let note = Note::new(Pitch::C, rng.u8(4..9), length)?;
    match kind {
        0 => rig.send(MoveTo::<M>::new(rng.u8(..M::COLUMNS), rng.u8(..M::ROWS))?),
        1 => rig.send(CursorLeft),
        2 => rig.send(CursorRight),
        3 => rig.send(CursorDown),
        4 => rig.send(DisplayMode::Off).and(rig.send(DisplayMode::CursorAndBlink)),
        // With the two that text borrows, this leaves the five slots that a picture needs.
        5 => rig.send(DefineGlyph(Slot::new(2)?, Glyph::new(bytes(rng).map(|row| row & 31))?)),
        6 => rig.send(ShowGlyph(Slot::new(2)?)),
        7 => rig.send(RawChar::new(rng.u8(32..128))?),
        8 => rig.send(note),
        _ => rig.send(Tune(&[note, Note::rest(Length::SixtyFourth), note])),
    }
}

impl Workload for parallax_lcd::Module<parallax_lcd::Model27976> {
    const KINDS: usize = 10;

    fn command<S: CommandSink<Module = Self>>(rig: &mut S, kind: usize, rng: &mut Rng) -> Outcome {
        parallax(rig, kind, rng)
    }
}

macro_rules! backlit {
    ($($model:ident),*) => {$(
        impl Workload for parallax_lcd::Module<parallax_lcd::$model> {
            const KINDS: usize = 11;

            fn command<S: CommandSink<Module = Self>>(rig: &mut S, kind: usize, rng: &mut Rng) -> Outcome {
                if kind == 10 { rig.send(parallax_lcd::command::Backlight::On) } else { parallax(rig, kind, rng) }
            }
        }
    )*};
}

backlit!(Model27977, Model27979);
