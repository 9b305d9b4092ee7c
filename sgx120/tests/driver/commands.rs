//! Each command's bytes and its effect on the simulated module, through every front.

use embedded_graphics::prelude::Point;
use serial_lcd_tests::assertions::refused;
use serial_lcd_tests::rig::{Front, Outcome, Rig, Stop};
use serial_lcd_tests::subjects::{Sgx120, Subject};
use sgx120::Position;
use sgx120::command::*;

type Sgx = Rig<Sgx120>;

#[test]
fn init_fills_any_command_and_sets_every_mode() {
    let sim = Sgx120::sim();
    Sgx::on(&sim, Front::Blocking).init().unwrap();
    assert_eq!(sim.take_bytes(), [&b"____"[..], &[0; 480], b"\x03\x1BF@\x1BIA\x1BM@\x0C"].concat());
    assert_eq!(sim.violations(), []);
}

#[test]
fn control_codes() {
    Sgx::on_every_front(|rig| {
        rig.sends(MoveTo::new(5, 1)?, &[16, 89]);
        rig.sends(Print::new("ab"), b"ab");
        rig.sends(Backspace, &[8]);
        rig.sends(Tab, &[9]);
        rig.sends(CursorUp, &[11]);
        rig.sends(RawChar::new(0x5C)?, &[0x5C]);
        rig.sends(CursorDown, &[10]);
        rig.sends(Print::new("c\n"), b"c\r");
        rig.sends(CursorDown, &[17, 10]);
        rig.sends(Print::new("d"), b"d");
        rig.sends(Home, &[1]);
        rig.sends(Print::new("e"), b"e");
        assert_eq!(rig.sim.text(), ["e       ¥", "     a   c", "", "d"]);
        rig.sends(Backlight::On, &[14]);
        assert_eq!(rig.sim.status().backlight, 100);
        rig.sends(Backlight::Off, &[15]);
        rig.sends(Clear, &[12]);
        assert_eq!((rig.lit(), rig.sim.status().backlight), (vec![], 0));
        Ok(())
    });
}

#[test]
fn fonts_and_inverse() {
    Sgx::on_every_front(|rig| {
        rig.sends(Inverse::On, &[2]);
        for (font, code, corner) in [
            (Font::Wide, 65, (11, 7)),
            (Font::Tall, 66, (5, 15)),
            (Font::Large, 67, (11, 15)),
            (Font::Small, 64, (5, 7)),
        ] {
            rig.sends(Clear, &[3, 12, 2]);
            rig.sends(SetFont(font), &[27, b'F', code]);
            rig.sends(Print::new(" "), b" ");
            assert_eq!(rig.lit().last(), Some(&corner));
        }
        rig.sends(Inverse::Off, &[3]);
        rig.sends(SetFont(Font::Large), b"\x1BFC");
        rig.sends(Print::new("123456789\n0"), b"\x10A1234567890");
        assert_eq!(rig.sim.text(), ["  1 2 3 4 5 6 7 8 9", "", "0", ""]);
        let Err(Stop::Error(error)) = rig.send(MoveTo::new(10, 0)?) else { panic!("accepted") };
        assert_eq!(
            (error.to_string().as_str(), rig.sim.take_bytes()),
            ("column 10 is outside 0..=9", vec![])
        );
        Ok(())
    });
}

#[test]
fn no_more_than_48_bytes_ever_wait() -> Outcome {
    let mut rig = Sgx::started(Front::Blocking);
    rig.send(SetFont(Font::Large))?;
    rig.print(&"x".repeat(20_000))?;
    rig.send(Download::new(&[1; 480]))?;
    rig.send(RecallPage::new(2)?)?;
    rig.send(Download::new(&[1; 480]))?;
    assert!(matches!(rig.sim.status().peak_buffer, 40..=48), "{}", rig.sim.status().peak_buffer);
    Ok(())
}

#[test]
fn right_aligned_fields() {
    Sgx::on_every_front(|rig| {
        rig.sends(Print::new("xxxxxxxxx"), b"xxxxxxxxx");
        rig.sends(RightAligned::new(9, "123456789")?, b"\x129123456789");
        rig.sends(RightAligned::new(4, "7\u{1b}")?, b"\x1247?\x03");
        assert_eq!(rig.sim.text()[0], "12345  7?");
        rig.sends(RightAligned::new(3, "42.5\u{c}")?, b"\x12342\x03.5?");
        assert_eq!(rig.sim.text()[0], "12345  42.5?");
        Ok(())
    });
}

#[test]
fn points_and_lines_in_each_ink_and_mode() {
    Sgx::on_every_front(|rig| {
        let at = Position::new;
        rig.sends(Pixel::new(at(119, 31)?), &[27, b'P', 183, 95]);
        rig.sends(Line::new(at(0, 0)?, at(2, 0)?), &[27, b'L', 64, 64, 66, 64]);
        rig.sends(LineTo::new(at(3, 1)?), &[27, b'T', 67, 65]);
        rig.sends(SetInk(Ink::Off), &[27, b'I', 64]);
        rig.sends(Pixel::new(at(1, 0)?), &[27, b'P', 65, 64]);
        assert_eq!(rig.lit(), [(0, 0), (2, 0), (3, 1), (119, 31)]);
        rig.sends(SetInk(Ink::On), &[27, b'I', 65]);
        rig.sends(SetMode(Mode::Xor), &[27, b'M', 65]);
        rig.send(Line::new(at(0, 0)?, at(2, 0)?))?;
        assert_eq!(rig.lit(), [(1, 0), (3, 1), (119, 31)]);
        Ok(())
    });
}

#[test]
fn a_flush_leaves_the_users_pen_and_line_end_alone() {
    Sgx::on_every_front(|rig| {
        rig.send(SetInk(Ink::Off))?;
        rig.send(Line::new(Position::new(0, 0)?, Position::new(2, 0)?))?;
        rig.draw(&embedded_graphics::Pixel(Point::zero(), true.into()));
        rig.restore()?;
        rig.sim.take_bytes();
        rig.sends(LineTo::new(Position::new(3, 1)?), b"\x1BI@\x1BLB@CA");
        Ok(())
    });
}

#[test]
fn byte_writes_downloads_and_reversed_rows() {
    Sgx::on_every_front(|rig| {
        rig.sends(WriteByte::new(1, 3, 191)?, &[27, b'A', 65, 67, 27, b'B', 255]);
        rig.sends(WriteByte::new(1, 3, 192)?, b"\x1BAAC\x1BB192 ");
        assert_eq!(rig.lit(), [(1, 30), (1, 31)]);
        let mut screen = [0; 480];
        screen[121] = 0x02;
        rig.sends(Download::new(&screen), &[&b"\x1BDG"[..], &screen].concat());
        assert_eq!(rig.lit(), [(1, 9)]);
        rig.sends(ReverseRows::new(0b0010)?, &[27, b'R', 66]);
        assert_eq!((rig.lit().len(), rig.lit()[0]), (959, (0, 8)));
        Ok(())
    });
}

#[test]
fn pages_configuration_and_the_font() {
    Sgx::on_every_front(|rig| {
        rig.sends(Pixel::new(Position::new(3, 4)?), b"\x1BPCD");
        rig.sends(StorePage::new(2)?, &[27, b'X', 66]);
        rig.sends(Clear, &[12]);
        rig.sends(RecallPage::new(2)?, &[27, b'E', 66]);
        assert_eq!(rig.lit(), [(3, 4)]);
        let mut glyphs = [0; 480];
        glyphs[(128 - 112) * 6] = 0x01;
        rig.sends(
            OverwriteFont::new(FontPage::Upper, &glyphs),
            &[&b"\x1BDG"[..], &glyphs, b"\x1BXA"].concat(),
        );
        rig.sends(Clear, &[12]);
        rig.sends(RawChar::new(128)?, &[128]);
        assert_eq!(rig.lit(), [(0, 0)]);
        rig.sends(StoreConfig::new(7)?, &[27, b'W', 71]);
        rig.sim.power_cycle();
        assert_eq!((rig.lit(), rig.sim.status().backlight), (vec![(3, 4)], 100));
        Ok(())
    });
}

#[test]
fn bad_values_are_named() {
    refused(StorePage::new(1), "page 1 is outside 2..=16");
    refused(RecallPage::new(17), "page 17 is outside 0..=16");
    refused(WriteByte::new(0, 4, 0), "row 4 is outside 0..=3");
    refused(ReverseRows::new(16), "mask 16 is outside 0..=15");
    refused(RightAligned::new(1, ""), "field width 1 is outside 2..=9");
    refused(RightAligned::new(2, "123.4"), "length 3 is outside 0..=2");
    refused(RawChar::new(27), "character code 27 is outside 32..=191");
    refused(MoveTo::new(20, 0), "column 20 is outside 0..=19");
}
