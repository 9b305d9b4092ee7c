//! Drawn characters, custom glyphs and the text buffer, in every font.

use embedded_graphics::prelude::*;
use serial_lcd_sim::Screen;
use serial_lcd_tests::rig::{Front, Outcome, Rig, TextRig};
use serial_lcd_tests::subjects::Sgx120;
use sgx120::command::*;

const DRAWN: [[u8; 6]; 3] = [[2, 4, 8, 16, 32, 0], [8, 4, 8, 16, 8, 0], [0, 7, 5, 7, 0, 0]];

#[test]
fn drawn_characters_follow_the_font_and_inverse_whatever_the_pen() {
    Rig::<Sgx120>::on_every_front(|rig| {
        rig.send(SetInk(Ink::Off)).and_then(|()| rig.send(SetMode(Mode::Xor)))?;
        for (font, wide, tall) in
            [(Font::Small, 1, 1), (Font::Wide, 2, 1), (Font::Tall, 1, 2), (Font::Large, 2, 2)]
        {
            for inverse in [Inverse::Off, Inverse::On] {
                rig.send(Clear)
                    .and_then(|()| rig.send(SetFont(font)))
                    .and_then(|()| rig.send(inverse))?;
                rig.print("\n\\~°")?;
                let expected = Screen::from_fn(Size::new(120, 32), |at| {
                    let (x, y) = (at.x as usize / wide, at.y as usize / tall);
                    x < 18
                        && y / 8 == 1
                        && (DRAWN[x / 6][x % 6] >> (y % 8) & 1 == 1) != (inverse == Inverse::On)
                });
                assert_eq!(rig.sim.screen(), expected);
            }
        }
        Ok(())
    });
}

#[test]
fn a_right_aligned_field_takes_a_degree_sign() -> Outcome {
    let [mut field, mut plain] = [(); 2].map(|()| Rig::<Sgx120>::started(Front::Blocking));
    field.print("xxxxxx").and_then(|()| field.send(RightAligned::new(5, "21°")?))?;
    field.print("C").and_then(|()| plain.print("x  21°C"))?;
    assert_eq!(field.sim.screen(), plain.sim.screen());
    Ok(())
}

#[test]
fn a_slot_has_a_character() {
    Rig::<Sgx120>::on_every_front(|rig| {
        let text = format!("{}a{}\u{E040}", Slot::new(0)?.to_char(), Slot::new(63)?.to_char());
        rig.sends(Print::new(text), b"\x80a\xBF?");
        Ok(())
    });
}

#[test]
fn the_text_buffer_follows_the_font_and_takes_the_short_moves() -> Outcome {
    let mut rig = TextRig::<Sgx120>::with_text(Front::Blocking, true);
    rig.retype("a b\nc   d   \n\n       e");
    assert_eq!(rig.flushed(), b"a b\rc\td\x10\x83e");
    rig.send(SetFont(Font::Large))?;
    rig.retype("one\ntwo\n0123456789x");
    rig.send(Backspace).and_then(|()| rig.send(RawChar::new(0x5C)?))?;
    rig.flush()?;
    assert_eq!(rig.sim.text(), ["0 1 2 3 4 5 6 7 8 9", "", "¥", ""]);
    assert!(rig.set_cursor(10, 0).is_err());
    Ok(())
}
