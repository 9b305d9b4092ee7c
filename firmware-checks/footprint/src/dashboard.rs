//! Glyph tables, a bar, word wrap and a canvas among text.

use core::convert::Infallible;
use core::hint::black_box;

use serial_lcd_common::api::bounds::{BlockingWiring, HasPixelBuffer};
use serial_lcd_common::api::{Bar, Error, TextBuffer, glyphs, wrap_words};
use ufmt::uwrite;

use crate::{Lcd, Uart, any, draw, text};

pub fn dashboard<M: HasPixelBuffer<Wiring: BlockingWiring<Uart>>>(
    config: M::Config,
) -> Result<(), Error<Infallible>> {
    let mut lcd = Lcd::<M>::new(Uart, Uart, config);
    lcd.set_glyphs(black_box(&[glyphs::UNITS, glyphs::BLOCKS_ACROSS]))?;
    wrap_words(text(), any()).try_for_each(|row| lcd.print(row))?;

    let mut lcd =
        lcd.into_buffered_with(TextBuffer::scrolling().with_canvas::<5, 2>(any(), any())?);
    let lcd = black_box(&mut lcd);
    let Ok(()) = uwrite!(lcd, "{}{}", text(), Bar::new(black_box(1), black_box(2), any()));
    draw(&mut lcd.canvas());
    lcd.flush().and_then(|()| lcd.restore())
}
