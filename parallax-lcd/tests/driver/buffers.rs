//! The Parallax's text buffer and glyph canvas.

use std::collections::{HashSet, VecDeque};

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use fastrand::Rng;
use parallax_lcd::command::{
    Clear, CursorLeft, DefineGlyph, DisplayMode, Glyph, MoveTo, RawChar, ShowGlyph, Slot,
};
use parallax_lcd::{Backlog, Error, GlyphCanvas, Lcd, Model27977, TextBuffer};
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig, Stop};
use serial_lcd_tests::subjects::{P27977, Subject};

type TextRig = Rig<P27977, TextBuffer<Model27977>>;

fn text_rig(front: Front) -> TextRig {
    Rig::with_buffer(&P27977::sim(), front, Backlog::NONE, TextBuffer::new()).start()
}

fn show(rig: &mut TextRig, text: &str) -> Vec<u8> {
    rig.retype(text);
    rig.flushed()
}

#[test]
fn only_changed_cells_are_sent() {
    for front in FRONTS {
        let rig = &mut text_rig(front);
        assert_eq!(show(rig, "T 21.5 C\nfan on"), b"T\x8221.5\x87C\x94fan\x98on");
        assert_eq!(show(rig, "T 21.5 C\nfan on"), b"");
        assert_eq!(show(rig, "T 22.0 C\nfan on"), b"\x832\x850");
        assert_eq!(show(rig, "€\\"), [12, b'?', 248, 0, 16, 8, 4, 2, 1, 0, 0, 0]);
        rig.send(DefineGlyph(Slot::new(0).unwrap(), Glyph::default())).unwrap();
        assert_eq!((rig.flushed(), rig.sim.text()[0].as_str()), (vec![], "?▒"));
        assert_eq!(rig.sim.status().glyphs[2], [0, 16, 8, 4, 2, 1, 0, 0]);
        assert_eq!(rig.sim.violations(), []);
    }
}

/// A breadth-first search over every byte that could help: the wanted character, a jump, a form feed.
fn fewest_bytes(shown: &[u8; 32], wanted: &[u8; 32], cursor: usize) -> usize {
    let wrong = |screen: &[u8; 32]| {
        (0..32).map(|cell| u32::from(screen[cell] != wanted[cell]) << cell).sum::<u32>()
    };
    let mut seen = HashSet::new();
    let mut queue = VecDeque::from([(wrong(shown), cursor, 0)]);
    loop {
        let (left, cursor, bytes) = queue.pop_front().unwrap();
        if left == 0 {
            return bytes;
        }
        let moves = (0..32)
            .map(|cell| (left, cell))
            .chain([(left & !(1 << cursor), (cursor + 1) % 32), (wrong(&[b' '; 32]), 0)]);
        queue.extend(
            moves
                .filter(|state| seen.insert(*state))
                .map(|(left, cursor)| (left, cursor, bytes + 1)),
        );
    }
}

#[test]
fn the_text_buffer_sends_the_fewest_bytes_possible() -> Outcome {
    let (rig, mut rng) = (&mut text_rig(Front::Blocking), Rng::with_seed(5));
    let mut shown = [b' '; 32];
    for round in 0..300 {
        // Seven cells in a row, across a row's end or the screen's.
        let start = [12, 28, 0][round / 100];
        let mut wanted = [b' '; 32];
        (start..start + 7).for_each(|cell| wanted[cell % 32] = b"  ab"[rng.usize(..4)]);
        let cursor = (start + rng.usize(..9) + 31) % 32;
        rig.send(MoveTo::new(cursor as u8 % 16, cursor as u8 / 16)?)?;
        let text = std::str::from_utf8(&wanted).unwrap();
        assert_eq!(show(rig, text).len(), fewest_bytes(&shown, &wanted, cursor));
        assert_eq!(rig.sim.text(), [text[..16].trim_end(), text[16..].trim_end()]);
        shown = wanted;
    }
    Ok(())
}

#[test]
fn the_text_buffer_takes_formatting_cursor_moves_and_glyphs_and_is_restored() -> Outcome {
    let sim = P27977::sim();
    let mut lcd = Lcd::new(sim.port(), sim.delay(), P27977::config(Backlog::NONE))
        .into_buffered_with(TextBuffer::new());
    lcd.init()?;
    lcd.send(DefineGlyph(Slot::new(7)?, Glyph::new([31; 8])?))?;
    write!(lcd, "{}~", 1).unwrap();
    ufmt::uwrite!(lcd, "{}", 2)?;
    lcd.move_to(MoveTo::new(2, 1)?);
    lcd.put_raw(Slot::new(7)?);
    lcd.flush()?;
    let screen = sim.screen();
    sim.power_cycle();
    lcd.restore()?;
    assert_eq!((sim.text(), sim.screen()), (vec!["1▒2".to_owned(), "  ▒".to_owned()], screen));
    Ok(())
}

#[test]
fn the_canvas_shares_slots_and_redefines_only_what_changed() {
    let canvas = GlyphCanvas::<Model27977, 3, 1>::new(4, 1).unwrap();
    let mut rig =
        Rig::<P27977, _>::with_buffer(&P27977::sim(), Front::Blocking, Backlog::NONE, canvas)
            .start();
    let mut change = |pixels: &[(i32, i32, _)]| {
        pixels.iter().for_each(|&(x, y, color)| rig.draw(&Pixel(Point::new(x, y), color)));
        rig.flushed()
    };
    assert_eq!(
        change(&[(0, 0, On), (10, 0, On), (15, 0, On)]),
        [255, 16, 0, 0, 0, 0, 0, 0, 0, 152, 7, 154, 7]
    );
    assert_eq!(change(&[(5, 7, On)]), [254, 0, 0, 0, 0, 0, 0, 0, 16, 153, 6]);
    assert_eq!(change(&[(6, 7, On)]), [254, 0, 0, 0, 0, 0, 0, 0, 24]);
    assert_eq!(change(&[(10, 0, Off)]), [b' ']);
    rig.print("text").and_then(|()| rig.flush()).unwrap();
    assert_eq!(rig.sim.text(), ["text", "    ▒▒"]);
    assert_eq!(
        GlyphCanvas::<Model27977, 3, 1>::new(14, 0).unwrap_err().to_string(),
        "column 14 is outside 0..=13"
    );
}

#[test]
fn the_canvas_and_text_never_take_a_slot_from_each_other() {
    Rig::<P27977>::on_every_front(|rig| {
        (0..8).for_each(|cell| rig.draw(&Pixel(Point::new(cell * 5, cell), On)));
        rig.print("~")?;
        assert_eq!(rig.flush(), Err(Stop::Error(Error::TooManyGlyphs { needed: 8, available: 7 })));
        rig.send(Clear)?;
        rig.flushed();
        rig.sends(parallax_lcd::command::Print::new("~"), b"\x80?");
        Ok(())
    });
}

#[test]
fn commands_for_the_cursor_and_for_one_cell_reach_the_text_buffer() -> Outcome {
    for front in FRONTS {
        let rig = &mut text_rig(front);
        rig.send(DefineGlyph(Slot::new(3)?, Glyph::new([31; 8])?))?;
        rig.send(MoveTo::new(3, 1)?)?;
        rig.send(ShowGlyph(Slot::new(3)?))?;
        rig.type_text(&format!("{}ab", Slot::new(3)?.to_char()));
        rig.send(CursorLeft).and_then(|()| rig.send(RawChar::new(0x5C)?))?;
        rig.flush()?;
        assert_eq!((rig.sim.text(), rig.flushed()), (vec!["".into(), "   ▒▒a¥".into()], vec![]));
    }
    Ok(())
}

#[test]
fn a_visible_cursor_ends_at_the_buffers() -> Outcome {
    let rig = &mut text_rig(Front::Blocking);
    rig.send(DisplayMode::Cursor)?;
    rig.retype("set 21");
    rig.set_cursor(4, 0)?;
    assert_eq!((rig.flushed(), rig.flushed()), (b"set\x8421\x84".to_vec(), vec![]));
    Ok(())
}

#[test]
fn the_degree_sign_gives_up_its_slot_to_a_glyph_or_a_canvas() {
    Rig::<P27977>::on_every_front(|rig| {
        rig.print("°a°")?;
        let before = rig.sim.screen();
        for slot in [2, 3, 4, 5, 6, 7, 0] {
            rig.send(DefineGlyph(Slot::new(slot)?, Glyph::new([31; 8])?))?;
            assert_eq!(rig.sim.screen(), before);
        }
        rig.send(DefineGlyph(Slot::new(1)?, Glyph::new([31; 8])?))?;
        assert_eq!(rig.sim.text()[0], "?a?");
        Ok(())
    });
    let canvas = GlyphCanvas::<Model27977, 8, 1>::new(0, 1).unwrap();
    let mut rig =
        Rig::<P27977, _>::with_buffer(&P27977::sim(), Front::Blocking, Backlog::NONE, canvas)
            .start();
    rig.send(Clear).and_then(|()| rig.print("21°")).unwrap();
    for (cells, text) in [(7, "21▒"), (8, "21?")] {
        (0..cells).for_each(|cell| rig.draw(&Pixel(Point::new(cell * 5, cell), On)));
        assert_eq!((rig.flush(), rig.sim.text()[0].as_str()), (Ok(()), text));
        assert_eq!(rig.lit().iter().filter(|(_, y)| *y >= 8).count(), cells as usize);
    }
}

#[test]
fn any_free_slot_serves_the_degree_sign() {
    Rig::<P27977>::on_every_front(|rig| {
        for slot in 2..8 {
            rig.send(DefineGlyph(Slot::new(slot)?, Glyph::new([31; 8])?))?;
        }
        rig.sim.take_bytes();
        rig.sends(parallax_lcd::command::Print::new("°"), &[248, 14, 10, 14, 0, 0, 0, 0, 0, 0]);
        // The backslash finds its own slot taken, and leaves none for the tilde.
        rig.sends(
            parallax_lcd::command::Print::new("\\~°\\"),
            &[249, 0, 16, 8, 4, 2, 1, 0, 0, 1, b'?', 0, 1],
        );
        Ok(())
    });
}
