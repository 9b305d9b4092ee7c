//! The ways of using a driver. Each function owns its driver, so its frame is large, and none multiplies.

use embedded_graphics_core::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics_core::prelude::{DrawTarget, Pixel, Point, Size};
use embedded_graphics_core::primitives::Rectangle;
use serial_lcd_common::api::bounds::{
    BlockingWiring, Buffer, GraphicModule, HasPixelBuffer, Module, PagedModule,
};
use serial_lcd_common::api::{Bar, Driver, Glyph, Margin, Rotation, TextBuffer, glyphs};
use serial_lcd_common::kit::{ClearToEndOfRow, Paged, SetCursor};

use crate::front::{Front, Outcome, Waiting};
use crate::subjects::Subject;
use crate::world::{Io, Request, World};

const FRAMES: u8 = 8;
const TEXTS: [&str; 4] =
    ["21°C [é|~]\t7\n", "fan 98\\", "\r\n", "a row that is too long to fit in"];

#[inline(always)]
fn text<W: World>() -> &'static str {
    TEXTS[usize::from(W::below(4) & 3)]
}

/// Lets the emulator see how much RAM is in use besides the driver.
#[inline(always)]
fn built<W: World, M, F, B>(lcd: &Driver<M, F, B>) {
    built_with_tables::<W, M, F, B>(lcd, 0);
}

/// The same for a driver that has so many `entries` in its glyph tables, which an AVR keeps in RAM.
#[inline(always)]
fn built_with_tables<W: World, M, F, B>(_: &Driver<M, F, B>, entries: usize) {
    let driver = size_of::<Driver<M, F, B>>() + entries * size_of::<(char, Glyph)>();
    W::call(Request::Built, (driver as u32) << 16 | size_of::<B>() as u32);
}

/// `ufmt` multiplies, so it is kept out of the large frame. The check of multiplications knows this name.
#[inline(never)]
fn format_reading<T: ufmt::uWrite>(target: &mut T, reading: u8) -> Result<(), T::Error> {
    ufmt::uwrite!(target, "Boiler\n{}°C", reading)
}

pub fn plain<S: Subject, F: Front<S::Module>>() -> Outcome {
    // A margin that is not constant has the time table scaled when the program runs.
    let mut lcd = F::new(S::with_margin(Margin::from_percent(10 + F::World::below(40))));
    built::<F::World, _, _, _>(&lcd);
    F::init(&mut lcd)?;
    for _ in 0..4 * FRAMES {
        let size = lcd.size_in_cells();
        let (column, row) = (F::World::below(size.columns), F::World::below(size.rows));
        F::send(&mut lcd, SetCursor::new(column, row))?;
        F::print(&mut lcd, text::<F::World>())?;
        F::send(&mut lcd, ClearToEndOfRow::new())?;
    }
    Ok(())
}

pub fn commands<S: Subject, F: Front<S::Module>>() -> Outcome {
    let mut lcd = F::new(S::CONFIG);
    built::<F::World, _, _, _>(&lcd);
    F::init(&mut lcd)?;
    for _ in 0..FRAMES {
        S::commands::<F>(&mut lcd)?;
    }
    Ok(())
}

pub fn readings<S: Subject, F: Front<S::Module>>() -> Outcome {
    let mut lcd = F::new(S::CONFIG).into_buffered_with(TextBuffer::new());
    built::<F::World, _, _, _>(&lcd);
    F::init(&mut lcd)?;
    for _ in 0..4 * FRAMES {
        lcd.clear();
        let Ok(()) = format_reading(&mut lcd, 98 + F::World::below(4));
        let size = lcd.size_in_cells();
        lcd.set_cursor(F::World::below(size.columns), F::World::below(size.rows))?;
        lcd.print(text::<F::World>());
        lcd.clear_to_end_of_row();
        F::flush(&mut lcd)?;
    }
    F::restore(&mut lcd)
}

/// A scrolling text buffer that is borrowed.
pub fn log<S: Subject, F: Front<S::Module>>() -> Outcome {
    let mut buffer = TextBuffer::<<S::Module as Module>::Grid>::scrolling();
    let mut lcd = F::new(S::CONFIG).into_buffered_with(&mut buffer);
    built::<F::World, _, _, _>(&lcd);
    F::init(&mut lcd)?;
    for _ in 0..4 * FRAMES {
        lcd.print(text::<F::World>());
        F::flush(&mut lcd)?;
    }
    Ok(())
}

/// A bar, a block and some dots, small enough for the Parallax's eight glyphs. `level` is below 8.
#[inline(always)]
fn picture<D: DrawTarget<Color = BinaryColor>>(target: &mut D, level: u8) -> Result<(), D::Error> {
    let block = |x: u8, y: u8, width: u8, height: u8| {
        Rectangle::new(Point::new(x.into(), y.into()), Size::new(width.into(), height.into()))
    };
    target.clear(Off)?;
    target.fill_solid(&block(0, 1, 20 + (level << 2), 5), On)?;
    target.fill_solid(&block(level + 9, level + 6, 5, 8), On)?;
    let dot = |x: u8| Pixel(Point::new((x + 60).into(), ((x + level) & 7).into()), On);
    target.draw_iter((0..5).map(dot))
}

#[inline(always)]
fn animate<M: Module, F: Front<M>, B: Buffer<M>>(lcd: &mut Driver<M, F::Parts, B>) -> Outcome
where
    Driver<M, F::Parts, B>: DrawTarget<Color = BinaryColor, Error: Into<crate::Failure>>,
{
    for _ in 0..FRAMES {
        picture(lcd, F::World::below(8)).map_err(Into::into)?;
        F::flush(lcd)?;
    }
    F::restore(lcd)
}

pub fn buffered<S: Subject<Module: HasPixelBuffer>, F: Front<S::Module>>() -> Outcome {
    let mut lcd = F::new(S::CONFIG).into_buffered();
    built::<F::World, _, _, _>(&lcd);
    F::init(&mut lcd)?;
    animate::<_, F, _>(&mut lcd)
}

/// A text buffer with characters from tables, a bar and a canvas.
pub fn dashboard<S: Subject<Module: HasPixelBuffer>, F: Front<S::Module>>() -> Outcome {
    let buffer = TextBuffer::new().with_canvas::<4, 2>(9, 1)?;
    let mut lcd = F::new(S::CONFIG).into_buffered_with(buffer);
    built_with_tables::<F::World, _, _, _>(&lcd, glyphs::UNITS.len() + glyphs::BLOCKS_ACROSS.len());
    lcd.set_glyphs(&[glyphs::UNITS, glyphs::BLOCKS_ACROSS])?;
    F::init(&mut lcd)?;
    for _ in 0..2 * FRAMES {
        lcd.clear();
        let bar = Bar::new(F::World::below(101).into(), 100, 8);
        let Ok(()) = ufmt::uwrite!(lcd, "{}\n±2 µs\n{}", bar, text::<F::World>());
        let Ok(()) = picture(&mut lcd.canvas(), F::World::below(8));
        F::flush(&mut lcd)?;
    }
    F::restore(&mut lcd)
}

/// A pixel buffer that is given to a driver in use, and dropped again.
pub fn switched<S: Subject<Module: GraphicModule>, F: Front<S::Module>>() -> Outcome {
    let mut lcd = {
        let mut lcd = F::new(S::CONFIG);
        F::init(&mut lcd)?;
        lcd.set_rotation(if F::World::below(2) == 0 { Rotation::Deg180 } else { Rotation::Deg90 });
        lcd.set_invert(F::World::below(1) == 0);
        lcd.into_buffered_with(<S::Module as HasPixelBuffer>::Pixels::default())
    };
    built::<F::World, _, _, _>(&lcd);
    animate::<_, F, _>(&mut lcd)?;
    F::print(&mut lcd.into_unbuffered(), "end")
}

pub fn paged<S: Subject<Module: PagedModule>, F: Front<S::Module>>() -> Outcome {
    let mut lcd = F::new(S::CONFIG);
    built::<F::World, _, _, _>(&lcd);
    F::init(&mut lcd)?;
    for _ in 0..FRAMES / 2 {
        let level = F::World::below(8);
        F::send(&mut lcd, Paged::new(|page| picture(page, level)))?;
    }
    Ok(())
}

pub fn direct<S: Subject<Module: GraphicModule<Wiring: BlockingWiring<Io<W>>>>, W: World>()
-> Outcome {
    let mut lcd = <Waiting<W> as Front<S::Module>>::new(S::CONFIG).into_direct();
    built::<W, _, _, _>(&lcd);
    lcd.init()?;
    animate::<_, Waiting<W>, _>(&mut lcd)
}

pub fn blocking_dashboard<S: Subject<Module: HasPixelBuffer>, W: World>() -> Outcome
where
    Waiting<W>: Front<S::Module>,
{
    dashboard::<S, Waiting<W>>()
}
