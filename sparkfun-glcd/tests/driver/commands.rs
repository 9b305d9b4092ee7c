//! Each command's bytes and its effect on the simulated module, through every front.

use fastrand::Rng;
use serial_lcd_sim::Cause;
use serial_lcd_tests::assertions::refused;
use serial_lcd_tests::rig::{Front, Outcome, Rig};
use serial_lcd_tests::subjects::{Large, Large2009, Small, Small2009, Subject};
use sparkfun_glcd::command::*;
use sparkfun_glcd::{Baud, Config, Lcd, Module, Panel, Panel128x64, Panel160x128};
use sparkfun_glcd::{Micros, Position};

#[test]
fn init_is_silent_through_start_up_then_fills_and_homes() {
    let sim = Small::sim();
    Rig::<Small>::on(&sim, Front::Blocking).init().unwrap();
    assert_eq!(sim.take_bytes(), b"\x7F\x7F\x7F\x7F\x7F|\x18\0|\x19\0|\0");
    assert_eq!(sim.violations(), []);
}

#[test]
fn the_guides_shapes() {
    Rig::<Large>::on_every_front(|rig| {
        let (centre, a, b) =
            (Position::new(80, 64)?, Position::new(0, 10)?, Position::new(50, 60)?);
        rig.sends(Pixel::new(centre), &[0x7C, 0x10, 0x50, 0x40, 0x01]);
        assert_eq!(rig.lit(), [(80, 64)]);
        rig.sends(Pixel::new(centre).with_ink(Ink::Off), &[0x7C, 0x10, 0x50, 0x40, 0x00]);
        rig.sends(Line::new(a, b), &[0x7C, 0x0C, 0x00, 0x0A, 0x32, 0x3C, 0x01]);
        assert_eq!(rig.lit().len(), 51);
        rig.sends(Outline::new(a, b), &[0x7C, 0x0F, 0x00, 0x0A, 0x32, 0x3C, 0x01]);
        assert_eq!(rig.lit().len(), 249);
        rig.sends(EraseBlock::new(a, b), &[0x7C, 0x05, 0x00, 0x0A, 0x32, 0x3C]);
        rig.sends(Circle::new(centre, 10)?, &[0x7C, 0x03, 0x50, 0x40, 0x0A, 0x01]);
        assert_eq!(rig.lit().iter().min(), Some(&(70, 61)));
        rig.sends(Sprite([1, 2, 3, 4, 5]), &[0x7C, 0x0B, 1, 2, 3, 4, 5]);
        let sprite = Sprite::new(a, SpriteIndex::new(127)?, SpriteAngle::Deg180);
        rig.sends(sprite, &[0x7C, 0x0B, 0, 10, 127, b'6', 1]);
        rig.sends(sprite.with_ink(Ink::Off), &[0x7C, 0x0B, 0, 10, 127, b'6', 0]);
        rig.sends(Clear, &[0x7C, 0x00]);
        assert_eq!(rig.lit(), []);
        Ok(())
    });
}

#[test]
fn the_guides_settings() {
    Rig::<Large>::on_every_front(|rig| {
        rig.sends(StoreBacklight::new(50)?, &[0x7C, 0x02, 0x32]);
        rig.sends(StoreBacklight::new(50)?, &[]);
        rig.sends(ToggleStoredReverse, &[0x7C, 0x12]);
        rig.sends(ToggleStoredSplash, &[0x7C, 0x13]);
        let status = rig.sim.status();
        assert_eq!(
            (status.backlight, status.reversed, status.splash, status.stored_writes),
            (50, true, false, 3)
        );
        rig.sends(RunDemo, &[0x7C, 0x04]);
        rig.sends(Print::new("a"), b"|\x18\0|\x19\0a");
        rig.sends(StoreBaud(Baud::B19200), &[0x7C, 0x07, 0x33]);
        assert_eq!(rig.sim.status().baud, 19_200);
        Ok(())
    });
}

#[test]
fn text_ignores_the_firmwares_moving_origin() {
    Rig::<Large>::on_every_front(|rig| {
        rig.sends(Locate::new(80, 8)?, &[0x7C, 0x18, 0x50, 0x7C, 0x19, 0x08]);
        rig.sends(Print::new("ab"), b"ab");
        rig.sends(Backspace, &[8]);
        rig.sends(Print::new("\nc"), b"|\x18\0|\x19\x10c");
        rig.sends(MoveTo::new(1, 2)?, b"|\x18\x06|\x19\x10");
        rig.sends(Backspace, b"|\x05\0\x10\x04\x17");
        rig.sends(Backspace, b"");
        assert_eq!(rig.sim.text()[..3], ["", "             a", ""]);
        rig.sends(Clear, b"|\0");
        rig.sends(RawChar::new(b'd')?, b"|\x18\0|\x19\0d");
        rig.sends(Print::new("\n|\\~"), b"\r |\x0C\x02\x08\x02\x0E\x01]~");
        rig.sends(Print::new("]"), b" |\x0C\x14\x08\x14\x0E\x01|\x10\x13\x08\x01|\x10\x13\x0E\x01");
        Ok(())
    });
}

/// On a black screen, erasing must take exactly the pixels that drawing gives on a white one.
fn erasing_mirrors_drawing<P: Panel, S: Subject<Module = Module<P>>>() -> Outcome {
    let (mut rig, mut rng) = (Rig::<S>::started(Front::Blocking), Rng::with_seed(3));
    for round in 0..90 {
        let [a, b] =
            [(); 2].map(|()| Position::<P>::new(rng.u8(..P::WIDTH), rng.u8(..P::HEIGHT)).unwrap());
        let radius = if round < 9 { round / 3 } else { rng.u8(..=96) };
        let shape = |rig: &mut Rig<S>, ink| match round % 3 {
            0 => rig.send(Line::new(a, b).with_ink(ink)),
            1 => rig.send(Outline::new(a, b).with_ink(ink)),
            _ => rig.send(Circle::new(a, radius)?.with_ink(ink)),
        };
        rig.send(Clear)?;
        shape(&mut rig, Ink::On)?;
        let drawn = rig.sim.screen();
        for y in 0..P::HEIGHT {
            rig.send(Line::new(Position::<P>::new(0, y)?, Position::new(P::WIDTH - 1, y)?))?;
        }
        shape(&mut rig, Ink::Off)?;
        assert!(
            rig.sim
                .screen()
                .pixels()
                .zip(drawn.pixels())
                .all(|(erased, drawn)| erased.1 != drawn.1),
            "{drawn}"
        );
    }
    assert_eq!(rig.sim.violations(), []);
    Ok(())
}

#[test]
fn erasing_really_erases() -> Outcome {
    erasing_mirrors_drawing::<_, Small>()?;
    erasing_mirrors_drawing::<_, Large>()?;
    erasing_mirrors_drawing::<_, Small2009>()?;
    erasing_mirrors_drawing::<_, Large2009>()
}

#[test]
fn no_circle_that_is_accepted_leaves_a_phantom_arc() -> Outcome {
    let mut rig = Rig::<Large>::started(Front::Blocking);
    for (x, y) in [(0, 0), (159, 0), (0, 127), (159, 127), (80, 64), (30, 100)] {
        let centre = Position::<Panel160x128>::new(x, y)?;
        let radius = Circle::new(centre, 255).unwrap_err().max as u8;
        rig.send(Clear)?;
        rig.send(Circle::new(centre, radius)?)?;
        let distance =
            |(px, py): (i32, i32)| f64::from(px - i32::from(x)).hypot(f64::from(py - i32::from(y)));
        assert!(
            rig.lit().into_iter().all(|pixel| (distance(pixel) - f64::from(radius)).abs() < 1.5)
        );
    }
    Ok(())
}

#[test]
fn the_host_can_switch_its_port_as_soon_as_a_baud_change_returns() {
    for &hal in serial_lcd_sim::Hal::ALL {
        let sim = Small::sim().with_hal(hal);
        let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64));
        lcd.init().unwrap();
        for (baud, digit) in [
            (Baud::B4800, "a"),
            (Baud::B115200, "b"),
            (Baud::B9600, "c"),
            (Baud::B38400, "d"),
            (Baud::B57600, "e"),
        ] {
            (0..20).for_each(|x| lcd.send(Pixel::new(Position::new(x, 60).unwrap())).unwrap());
            lcd.send(StoreBaud(baud)).unwrap();
            lcd.port_mut().set_baud(baud.bits_per_second());
            lcd.print(digit).unwrap();
        }
        assert_eq!((sim.text()[0].as_str(), sim.violations()), ("abcde", vec![]));
    }
}

#[test]
fn a_forgotten_baud_rate_is_recovered() {
    let sim = Small::sim().with_baud(9600);
    sim.port().set_baud(115_200);
    let mut lcd =
        Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64).with_baud(Baud::B9600));
    lcd.send(ResetStoredBaud::during(Micros::from_millis(300))).unwrap();
    assert_eq!((sim.take_bytes(), sim.status().baud), (vec![0x7F; 3], 115_200));
    assert!(sim.take_violations().iter().all(|violation| violation.cause == Cause::DuringStartUp));
    lcd.init().and_then(|()| lcd.print("back")).unwrap();
    assert_eq!((sim.text()[0].as_str(), sim.violations()), ("back", vec![]));
}

#[test]
fn bad_values_are_named() {
    refused(Position::<Panel128x64>::new(0, 64), "y 64 is outside 0..=63");
    refused(Position::<Panel160x128>::new(255, 0), "x 255 is outside 0..=159");
    refused(
        Circle::new(Position::<Panel128x64>::new(10, 10).unwrap(), 250),
        "radius 250 is outside 0..=138",
    );
    refused(Locate::<Panel128x64>::new(123, 0), "x 123 is outside 0..=122");
    refused(MoveTo::<Panel160x128>::new(26, 0), "column 26 is outside 0..=25");
    refused(StoreBacklight::new(101), "brightness (%) 101 is outside 0..=100");
    refused(SpriteIndex::new(128), "sprite 128 is outside 0..=127");
    refused(RawChar::new(b'|'), "character code 124 is reserved within 32..=126");
}
