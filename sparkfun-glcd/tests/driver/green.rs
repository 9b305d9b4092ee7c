//! Green's firmware: each command's bytes and effect, the return line, and the backlog in its ring.

use std::time::Duration;

use fastrand::Rng;
use serial_lcd_sim::{Fault, Model, Quirk, Sim};
use serial_lcd_tests::assertions::refused;
use serial_lcd_tests::pictures::{Whole, picture};
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig, Stop};
use serial_lcd_tests::subjects::{Large, LargeGreen, Small, SmallGreen, SmallGreenTwoWay, Subject};
use sparkfun_glcd::command::{
    Circle, Clear, EraseBlock, Ink, Line, Outline, Pixel, Print, RunDemo, StoreBacklight,
};
use sparkfun_glcd::green::command::*;
use sparkfun_glcd::{Error, Panel128x64, Position};

fn at(x: u8, y: u8) -> Position<Panel128x64> {
    Position::new(x, y).unwrap()
}

#[test]
fn init_ends_any_command_and_sets_the_modes_without_writing_the_eeprom() {
    let sim = SmallGreen::sim();
    Rig::<SmallGreen>::on(&sim, Front::Blocking).init().unwrap();
    let modes = b"|\x52\x01|\x0D\x01|\x0A\x01|\x48\x00|\x00";
    assert_eq!(
        sim.take_bytes(),
        [&[0x0E; 6][..], &[0x80, 0x80, 0xFF], &[0x0E; 1024], modes].concat()
    );
    assert_eq!((sim.violations(), sim.status().stored_writes), (vec![], 0));
}

#[test]
fn bitmaps_and_fills() {
    Rig::<SmallGreen>::on_every_front(|rig| {
        let bitmap = Bitmap::new(at(3, 8), 2, 9, &[0x01, 0x80, 0x00, 0xFF])?;
        let bytes = |mode| {
            [0x7C, 0x16, 3, 8, mode, 2, 8, 0x01, 0x80, 0x7C, 0x16, 3, 16, mode, 2, 1, 0x00, 0xFF]
        };
        rig.sends(bitmap, &bytes(1));
        assert_eq!(rig.lit(), [(3, 8), (4, 15), (4, 16)]);
        rig.sends(bitmap.with_mode(Mode::Invert), &bytes(5));
        assert_eq!(rig.lit(), []);
        rig.sends(Fill::new(at(9, 4), at(0, 0)), &[0x7C, 0x46, 0, 0, 9, 4]);
        rig.sends(
            Fill::new(at(0, 0), at(9, 3)).with_mode(Mode::Invert),
            &[0x7C, 0x0D, 5, 0x7C, 0x46, 0, 0, 9, 3],
        );
        assert_eq!(rig.lit(), (0..10).map(|x| (x, 4)).collect::<Vec<_>>());
        Ok(())
    });
}

#[test]
fn shapes() {
    Rig::<SmallGreen>::on_every_front(|rig| {
        let corners = [at(0, 0), at(8, 0), at(0, 8)];
        rig.sends(Polyline::new(&corners[..2])?, &[0x7C, 0x11, 1, 0, 0, 8, 0x80]);
        assert_eq!(rig.lit().len(), 9);
        let edge = |x0, y0, x1, y1| [0x7C, 0x0C, x0, y0, x1, y1, 0x81];
        let edges = [edge(0, 0, 8, 0), edge(8, 0, 0, 8), edge(0, 8, 0, 0)];
        rig.sends(Polygon::new(&corners)?, edges.as_flattened());
        let upper =
            [0x7C, 0x16, 0, 0, 3, 9, 8, 0xFF, 0xFF, 0x7F, 0x3F, 0x1F, 0x0F, 0x07, 0x03, 0x01];
        let lower = [0x7C, 0x16, 0, 8, 3, 1, 8, 0x01];
        rig.sends(Polygon::new(&corners)?.filled(), &[&upper[..], &lower].concat());
        let bar = [at(0, 56), at(99, 56), at(99, 63), at(0, 63)];
        rig.sends(Polygon::new(&bar)?.filled(), &[0x7C, 0x46, 0, 56, 99, 63]);
        assert!(rig.lit().contains(&(2, 2)));
        rig.sends(QuickCircle::new(at(40, 30), 9)?.filled(), &[0x7C, 0x03, 40, 30, 9, 9]);
        assert!(rig.lit().contains(&(40, 30)));
        rig.sends(RoundedBox::new(at(60, 2), at(90, 20), 4)?, &[0x7C, 0x09, 60, 2, 90, 20, 4, 1]);
        assert!(rig.lit().contains(&(70, 2)) && !rig.lit().contains(&(60, 2)));
        Ok(())
    });
}

#[test]
fn an_inverted_circle_of_no_radius_is_a_dot() {
    Rig::<SmallGreen>::on_every_front(|rig| {
        rig.sends(QuickCircle::new(at(9, 7), 0)?.with_mode(Mode::Invert), &[0x7C, 0x10, 9, 7, 5]);
        assert_eq!(rig.lit(), [(9, 7)]);
        Ok(())
    });
}

#[test]
fn the_font_is_set_again_once_the_demo_has_been_seen() {
    Rig::<SmallGreen>::on_every_front(|rig| {
        rig.sends(SetFont(Font::Small), &[0x7C, 0x48, 1]);
        rig.print("AB")?;
        let before = rig.lit();
        rig.sim.take_bytes();
        rig.sends(RunDemo, &[0x7C, 0x04]);
        rig.sends(Print::new("AB"), b"|\x48\x01|\x58\0\0AB");
        assert_eq!(rig.lit(), before);
        Ok(())
    });
}

#[test]
fn sprites() {
    Rig::<SmallGreen>::on_every_front(|rig| {
        let (loaded, stored) =
            (LoadSprite::new(2, 2, 8, &[1, 2])?, StoreSprite::new(13, 1, 3, &[4])?);
        rig.sends(loaded, &[0x7C, 0x15, 2, 2, 8, 1, 2]);
        rig.sends(loaded.at(at(10, 20))?, &[0x7C, 0x14, 10, 20, 2, 1]);
        assert_eq!(rig.sim.status().stored_writes, 0);
        rig.sends(stored, &[0x7C, 0x15, 0x8D, 1, 3, 4]);
        rig.sends(stored.at(at(0, 30))?.with_mode(Mode::Set), &[0x7C, 0x14, 0, 30, 0x8D, 3]);
        assert_eq!(rig.lit(), [(10, 20), (11, 21), (0, 32)]);
        Ok(())
    });
}

#[test]
fn only_a_store_writes_the_eeprom() {
    Rig::<SmallGreen>::on_every_front(|rig| {
        rig.sends(SetBacklight::new(40)?, &[0x7C, 0x42, 40]);
        rig.sends(Video::Reverse, &[0x7C, 0x52, 0]);
        rig.sends(Video::Reverse, &[]);
        rig.sends(SetFont(Font::Small), &[0x7C, 0x48, 1]);
        let status = rig.sim.status();
        assert_eq!((status.backlight, status.reversed, status.stored_writes), (40, true, 0));
        rig.sends(StoreBacklight::new(50)?, &[0x7C, 0x02, 50]);
        assert_eq!(rig.sim.status().stored_writes, 1);
        Ok(())
    });
}

#[test]
fn a_value_that_would_wrap_or_hang_is_refused() {
    refused(Bitmap::new(at(127, 0), 2, 8, &[0, 0]), "width 2 is outside 1..=1");
    refused(Bitmap::new(at(0, 60), 1, 5, &[0]), "height 5 is outside 1..=4");
    refused(Bitmap::new(at(0, 0), 2, 9, &[0, 0]), "length 2 is outside 4..=4");
    refused(QuickCircle::new(at(3, 30), 4), "radius 4 is outside 0..=3");
    refused(RoundedBox::new(at(0, 0), at(9, 9), 6), "radius 6 is outside 1..=4");
    refused(Polygon::new(&[at(0, 0), at(1, 1)]), "length 2 is outside 3..=16");
    refused(LoadSprite::new(6, 1, 8, &[0]), "sprite 6 is outside 0..=5");
    refused(LoadSprite::new(0, 33, 8, &[0; 33]), "width 33 is outside 1..=32");
    refused(LoadSprite::new(5, 17, 8, &[0; 17]), "width 17 is outside 1..=16");
    refused(LoadSprite::new(0, 2, 8, &[0; 2]).unwrap().at(at(127, 0)), "width 2 is outside 1..=1");
    refused(SetBacklight::new(101), "brightness (%) 101 is outside 0..=100");
}

macro_rules! same_pixels {
    ($stock:ty, $green:ty, $width:expr, $height:expr) => {{
        let (mut stock, mut green) =
            (Rig::<$stock>::started(Front::Blocking), Rig::<$green>::started(Front::Blocking));
        let mut rng = Rng::with_seed(13);
        for step in 0..400 {
            // Small ranges make thin boxes and short lines.
            let (x, y) = if rng.bool() { ($width, $height) } else { (4, 4) };
            let [a, b] = [(); 2].map(|()| Position::new(rng.u8(..x), rng.u8(..y)).unwrap());
            let ink = if rng.u8(..3) > 0 { Ink::On } else { Ink::Off };
            macro_rules! both {
                ($command:expr) => {{
                    let command = $command;
                    stock.send(command).and(green.send(command))?
                }};
            }
            match rng.u8(..11) {
                0 => both!(Clear),
                1 => both!(Pixel::new(a).with_ink(ink)),
                2..5 => both!(Line::new(a, b).with_ink(ink)),
                5..8 => both!(Outline::new(a, b).with_ink(ink)),
                8 => both!(EraseBlock::new(a, b)),
                _ => both!(Circle::new(a, rng.u8(..40))?.with_ink(ink)),
            }
            assert_eq!(green.sim.screen(), stock.sim.screen(), "step {step}");
        }
        assert_eq!(green.sim.violations(), []);
    }};
}

#[test]
fn the_stock_commands_draw_the_same_pixels() -> Outcome {
    same_pixels!(Small, SmallGreen, 128, 64);
    same_pixels!(Large, LargeGreen, 160, 128);
    Ok(())
}

#[test]
fn at_most_160_bytes_ever_wait() {
    fn peak<S: Subject>() -> usize {
        let (mut rig, mut rng) = (Rig::<S>::started(Front::Blocking), Rng::with_seed(13));
        for _ in 0..40 {
            rig.draw(&Whole(&picture(&mut rng, &rig.sim.screen())));
            rig.flush().unwrap();
        }
        rig.print(&"Text does not keep up with the line. ".repeat(30)).unwrap();
        rig.sim.status().peak_buffer
    }
    for peak in [peak::<SmallGreen>(), peak::<LargeGreen>()] {
        assert!((90..=160).contains(&peak), "{peak}");
    }
}

#[test]
fn the_backpack_answers() {
    Rig::<SmallGreenTwoWay>::on_every_front(|rig| {
        rig.sends(Ping, &[0x7C, 0x17, 0x01]);
        let version = rig.sends(ReadVersion::new(), &[0x7C, 0x1E, 0x20, 0x7C, 0x1E, 0x21]);
        assert_eq!((version.major, version.minor), (1, 38));
        assert_eq!(rig.sends(ReadPanel, &[0x7C, 0x1E, 0x0A]), PanelSize::Small);
        Ok(())
    });
}

#[test]
fn a_return_line_makes_init_quicker() {
    let sim = SmallGreenTwoWay::sim();
    Rig::<SmallGreenTwoWay>::on(&sim, Front::Blocking).init().unwrap();
    assert!(
        sim.take_bytes().len() < 40 && sim.now() < Duration::from_millis(250),
        "{:?}",
        sim.now()
    );
}

#[test]
fn init_reports_the_wrong_panel_and_the_wrong_firmware() {
    let large = Sim::new(Model::Sparkfun160x128).with_quirk(Quirk::FirmwareGreen);
    for front in FRONTS {
        assert_eq!(
            Rig::<SmallGreenTwoWay>::on(&large, front).init(),
            Err(Stop::Error(Error::WrongPanel))
        );
        assert_eq!(
            Rig::<SmallGreenTwoWay>::on(&Small::sim(), front).init(),
            Err(Stop::Error(Error::Timeout))
        );
    }
}

#[test]
fn xon_and_xoff_are_never_taken_for_an_answer() {
    for byte in [0x11, 0x13] {
        let mut rig = Rig::<SmallGreenTwoWay>::started(Front::Blocking);
        (0..100).for_each(|step| {
            rig.sim.inject(Fault::Noise { byte, after: Duration::from_micros(150 * step) })
        });
        assert_eq!(
            rig.send(ReadVersion::new()).map(|version| (version.major, version.minor)),
            Ok((1, 38))
        );
    }
}
