//! Each module's own commands, with arguments that the compiler cannot know.

use serial_lcd_common::api::bounds::{Size, Wiring};
use serial_lcd_common::api::{Driver, Position};
use sparkfun_glcd::{Panel, green};

use crate::front::{Front, Outcome};
use crate::world::World;

/// Sends each command in turn.
macro_rules! send {
    ($lcd:ident: $($command:expr),* $(,)?) => {{
        $(F::send($lcd, $command)?;)*
        Ok(())
    }};
}

#[inline(always)]
fn position<S: Size, W: World>(width: u8, height: u8) -> Outcome<Position<S>> {
    Ok(Position::new(W::below(width), W::below(height))?)
}

#[inline(always)]
fn two_positions<S: Size, W: World>() -> Outcome<(Position<S>, Position<S>)> {
    Ok((position::<S, W>(S::WIDTH, S::HEIGHT)?, position::<S, W>(S::WIDTH, S::HEIGHT)?))
}

#[inline(always)]
pub fn sgd_a<T: Wiring, F: Front<sgd_a::Module<T>>>(
    lcd: &mut Driver<sgd_a::Module<T>, F::Parts>,
) -> Outcome {
    use sgd_a::command::*;
    let (below, (a, b)) = (F::World::below, two_positions::<_, F::World>()?);
    send!(lcd:
        MoveTo::new(below(14), below(6))?,
        RawChar::new(65 + below(26))?,
        Line::new(a, b),
        Bitmap::new(below(80), below(6), &[below(255); 3])?,
        Tone::new(Hertz(200 + u16::from(below(255))), Millis(5 + u16::from(below(255))))?,
        WriteRamSlice::new(below(60), &[below(255); 2])?,
    )
}

#[inline(always)]
pub fn sgx120<F: Front<sgx120::Module>>(lcd: &mut Driver<sgx120::Module, F::Parts>) -> Outcome {
    use sgx120::command::*;
    let (below, (a, b)) = (F::World::below, two_positions::<_, F::World>()?);
    send!(lcd:
        SetFont(if below(2) == 0 { Font::Small } else { Font::Large }),
        MoveTo::new(below(10), below(2))?,
        RightAligned::new(5 + below(4), "12.5")?,
        Line::new(a, b),
        Pixel::new(a),
        WriteByte::new(below(120), below(4), below(255))?,
    )
}

#[inline(always)]
pub fn sparkfun<P: Panel, F: Front<sparkfun_glcd::Module<P>>>(
    lcd: &mut Driver<sparkfun_glcd::Module<P>, F::Parts>,
) -> Outcome {
    use sparkfun_glcd::command::*;
    let (below, (a, b)) = (F::World::below, two_positions::<P, F::World>()?);
    send!(lcd:
        MoveTo::<P>::new(below(21), below(8))?,
        RawChar::new(65 + below(26))?,
        Line::new(a, b).with_ink(if below(2) == 0 { Ink::On } else { Ink::Off }),
        Outline::new(a, b),
        Circle::new(a, below(12))?,
        EraseBlock::new(a, b),
    )
}

#[inline(always)]
pub fn green<P: Panel, T: Wiring, F: Front<green::Module<P, T>>>(
    lcd: &mut Driver<green::Module<P, T>, F::Parts>,
) -> Outcome {
    use green::command::*;
    let (below, (a, b)) = (F::World::below, two_positions::<P, F::World>()?);
    let near = position::<P, F::World>(30, 30)?;
    send!(lcd:
        sparkfun_glcd::command::Line::new(a, b),
        Fill::new(a, b).with_mode(Mode::Invert),
        Bitmap::new(near, 3, 9 + below(8), &[below(255); 6])?,
        QuickCircle::new(Position::<P>::new(60, 31)?, below(30))?.filled(),
    )
}

#[inline(always)]
pub fn green_polygon<P: Panel, T: Wiring, F: Front<green::Module<P, T>>>(
    lcd: &mut Driver<green::Module<P, T>, F::Parts>,
) -> Outcome {
    use green::command::*;
    let ((a, b), near) = (two_positions::<P, F::World>()?, position::<P, F::World>(30, 30)?);
    let far = Position::new(P::WIDTH - 1, P::HEIGHT - 1)?;
    send!(lcd:
        Polygon::new(&[a, b, near])?.filled(),
        RoundedBox::new(near, far, 1 + F::World::below(8))?.filled(),
    )
}

#[inline(always)]
pub fn parallax<M: parallax_lcd::Model, F: Front<parallax_lcd::Module<M>>>(
    lcd: &mut Driver<parallax_lcd::Module<M>, F::Parts>,
) -> Outcome {
    use parallax_lcd::command::*;
    let (below, slot) = (F::World::below, Slot::new(F::World::below(8))?);
    send!(lcd:
        MoveTo::<M>::new(below(M::COLUMNS), below(M::ROWS))?,
        DefineGlyph(slot, Glyph::new([below(32); 8])?),
        ShowGlyph(slot),
        CursorDown,
        Note::new(Pitch::C, 4 + below(4), Length::Sixteenth)?,
    )
}
