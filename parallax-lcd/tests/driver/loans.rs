//! Slots that are lent to text.

use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use parallax_lcd::command::{DefineGlyph, Print, SetCursor, Slot};
use parallax_lcd::{Backlog, Error, Glyph, GlyphCanvas, glyph, glyphs};
use serial_lcd_sim::Screen;
use serial_lcd_tests::pictures::Whole;
use serial_lcd_tests::rig::{CanvasRig, Front, Outcome, Rig, Stop, TextRig};
use serial_lcd_tests::subjects::{P27977, Subject};

const TABLES: &[&[(char, Glyph)]] = &[glyphs::ARROWS, glyphs::BLOCKS_UP];

/// A picture with so many different cells.
fn dots(cells: i32) -> Screen {
    let mut picture = Screen::new(Size::new(45, 8));
    let Ok(()) = picture.draw_iter((0..cells).map(|n| Pixel(Point::new(5 * n + n / 8, n % 8), On)));
    picture
}

#[test]
fn plain_text_gives_a_slot_back_when_its_last_cell_is_overwritten() {
    Rig::<P27977>::on_every_front(|rig| {
        rig.set_glyphs(TABLES)?;
        rig.sends(Print::new("▂▂"), &[255, 0, 0, 0, 0, 0, 0, 31, 31, 7, 7]);
        rig.print("↑→↓↖↗↘°▁")?;
        assert_eq!(rig.sim.shown_text_with(TABLES)[0], "▂▂↑→↓↖↗↘°?");
        rig.send(SetCursor::new(0, 0))?;
        rig.sim.take_bytes();
        rig.sends(Print::new("▁"), b"\x80?");
        rig.sends(Print::new("▁"), &[255, 0, 0, 0, 0, 0, 0, 0, 31, 7]);
        assert_eq!(rig.sim.shown_text_with(TABLES)[0], "?▁↑→↓↖↗↘°?");
        Ok(())
    });
}

#[test]
fn a_buffer_puts_a_replacement_right_once_a_slot_is_free() -> Outcome {
    let mut rig = TextRig::<P27977>::with_text(Front::Blocking, false);
    rig.set_glyphs(TABLES)?;
    for (text, shown) in [
        ("←↑→↓↖↗↘↙▁\\▁", "←↑→↓↖↗↘↙???"),
        ("x↑→↓↖↗↘↙▁\\▁", "x↑→↓↖↗↘↙▁?▁"),
        ("xy→↓↖↗↘↙▁\\▁", "xy→↓↖↗↘↙▁\\▁"),
        ("██▇▆▅▄▃▂▁▂▃", "██▇▆▅▄▃▂▁▂▃"),
    ] {
        rig.retype(text);
        rig.flush()?;
        assert_eq!((rig.sim.shown_text_with(TABLES)[0].as_str(), rig.flushed()), (shown, vec![]));
    }
    Ok(())
}

#[test]
fn the_users_own_glyph_moves_the_cells_of_the_slot_that_it_takes() {
    Rig::<P27977>::on_every_front(|rig| {
        rig.set_glyphs(TABLES)?;
        rig.print("←↑←\\")?;
        for slot in (0..8).rev() {
            assert_eq!(rig.sim.shown_text_with(TABLES)[0].contains('?'), slot < 2, "{slot}");
            rig.send(DefineGlyph(Slot::new(slot)?, glyph![1, 2, 3, 4, 5, 6, 7, 8]))?;
        }
        assert_eq!(rig.sim.text()[0], "????");
        Ok(())
    });
}

#[test]
fn a_canvas_comes_before_text_and_one_that_cannot_fit_sends_nothing() -> Outcome {
    let mut rig =
        CanvasRig::<P27977, 9, 1>::with_canvas(&P27977::sim(), Front::Blocking, (7, 1)).start();
    for (cells, shown) in [(0, "9°\\"), (8, "9??"), (6, "9°\\")] {
        rig.retype("9°\\");
        rig.draw_on_canvas(&Whole(&dots(cells)));
        rig.flush()?;
        assert_eq!(rig.sim.shown_text()[0], shown);
        assert_eq!(rig.sim.screen().lit().filter(|at| at.y >= 8).count(), cells as usize);
    }
    rig.retype("new");
    rig.draw_on_canvas(&Whole(&dots(9)));
    rig.sim.take_bytes();
    assert_eq!(rig.flush(), Err(Stop::Error(Error::TooManyGlyphs { needed: 9, available: 8 })));
    assert_eq!(rig.sim.take_bytes(), []);
    Ok(())
}

#[test]
fn a_backslash_outside_its_own_slot_gives_way_to_a_tilde_and_a_picture() -> Outcome {
    let canvas = GlyphCanvas::<_, 7, 1>::new(0, 1)?;
    let mut rig =
        Rig::<P27977, _>::with_buffer(&P27977::sim(), Front::Blocking, Backlog::NONE, canvas)
            .start();
    rig.send(DefineGlyph(Slot::new(0)?, glyph![1, 2, 3, 4, 5, 6, 7, 8]))?;
    rig.sim.take_bytes();
    rig.sends(Print::new("a\\"), &[b'a', 250, 0, 16, 8, 4, 2, 1, 0, 0, 2]);
    rig.draw(&Whole(&dots(7)));
    rig.flush()?;
    assert_eq!(rig.sim.text(), ["a?", "▒▒▒▒▒▒▒"]);
    Ok(())
}
