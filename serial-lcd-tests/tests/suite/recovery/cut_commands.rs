//! Single commands that are cut, where what comes next depends on which command that was.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use serial_lcd_common::api::Command;
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig};
use serial_lcd_tests::subjects::*;
use serial_lcd_tests::test_on;
use sparkfun_glcd::command::StoreBacklight;
use sparkfun_glcd::green::command::{Font, SetFont};

use super::{assert_only_filler_was_odd, failure};

#[test]
fn a_flush_does_not_take_another_open_command_for_its_own() -> Outcome {
    use sparkfun_glcd::green::command::LoadSprite;
    let area = Rectangle::new(Point::zero(), Size::new(23, 8));
    let lit = Vec::from_iter(area.points().filter(|at| (at.x + at.y) % 2 == 0));
    // After 30 bytes the sprite lacks as many as the flush's bitmap did.
    for after in 25..45 {
        let mut rig = Rig::<SmallGreen>::started(Front::Blocking);
        lit.iter().for_each(|at| rig.draw(&Pixel(*at, BinaryColor::On)));
        rig.sim.inject(failure(0));
        assert!(rig.flush().is_err());
        rig.sim.inject(failure(after));
        assert!(rig.send(LoadSprite::new(0, 32, 8, &[0xFF; 32])?).is_err());
        rig.flush()?;
        assert_eq!((rig.sim.screen().lit().collect(), rig.sim.violations()), (lit.clone(), vec![]));
    }
    Ok(())
}

#[test]
fn a_direct_draw_that_fails_blanks_no_earlier_pixel() -> Outcome {
    let row = |y| Rectangle::new(Point::new(3, y), Size::new(40, 1));
    for after in 0..48 {
        let sim = SgdAWriteOnly::sim();
        let config = sgd_a::Config::write_only();
        let mut lcd = sgd_a::Lcd::new(sim.port(), sim.delay(), config).into_direct();
        lcd.init_cold()?;
        sim.take_bytes();
        lcd.fill_solid(&row(7), BinaryColor::On)?;
        assert_eq!(sim.take_bytes(), [&b"P\x03\0B\x28"[..], &[0x80; 40]].concat());
        sim.inject(failure(after));
        assert!(lcd.fill_solid(&row(0), BinaryColor::On).is_err());
        lcd.send(sgd_a::command::Locate::new(0, 40)?)?;
        assert!(row(7).points().all(|at| sim.screen().is_on(at)), "after {after} bytes");
        lcd.flush()?;
        assert!(sim.screen().lit().eq(row(0).points().chain(row(7).points())), "{after}");
    }
    Ok(())
}

fn a_start_stores_the_backlight_only_if_it_cut_that_command<S: Subject>()
where
    StoreBacklight: Command<S::Module, Output = ()>,
{
    let starts: [fn(&mut Rig<S>) -> Outcome; 3] = [Rig::restore, Rig::init, Rig::resume];
    for (front, start) in FRONTS.into_iter().flat_map(|front| starts.map(|start| (front, start))) {
        let mut rig = Rig::<S>::started(front);
        rig.send(StoreBacklight::new(40).unwrap()).unwrap();
        (0..3).for_each(|_| start(&mut rig).and_then(|()| rig.flush()).unwrap());
        assert_eq!((rig.sim.status().stored_writes, rig.sim.status().backlight), (1, 40));

        for (after, level) in (0..3).zip(50..) {
            rig.sim.inject(failure(after));
            assert!(rig.send(StoreBacklight::new(level).unwrap()).is_err());
            start(&mut rig).and_then(|()| rig.flush()).unwrap();
            let writes = rig.sim.status().stored_writes;
            rig.sim.power_cycle();
            rig.restore().unwrap();
            assert_eq!(
                (rig.sim.status().stored_writes, rig.sim.status().backlight),
                (writes, level)
            );
        }
    }
}

test_on!(a_start_stores_the_backlight_only_if_it_cut_that_command: Small, Large2009, SmallGreen, LargeGreenTwoWay);

#[test]
fn a_dropped_start_still_waits_for_the_tone_that_its_filler_completed() -> Outcome {
    for patience in 0..600 {
        let sim = SgdA::sim();
        sim.finish();
        embedded_io::Write::write_all(&mut sim.port(), b"T\xC8\xF9").unwrap();
        let mut rig = Rig::<SgdA>::on(&sim, Front::Polled);
        rig.patience = Some(patience);
        let _ = rig.init();
        rig.patience = None;
        rig.flush()?;
        assert_only_filler_was_odd(&sim, patience);
    }
    Ok(())
}

fn the_small_font_leaves_no_cursor_at_which_filler_would_print_off_the_screen<S: Subject>()
where
    SetFont: Command<S::Module, Output = ()>,
{
    for length in 28..44 {
        let mut rig = Rig::<S>::started(Front::Blocking);
        rig.send(SetFont(Font::Small)).and_then(|()| rig.print(&"8".repeat(length))).unwrap();
        // The next driver sets the normal font, and knows nothing of the cursor.
        let mut rig = Rig::<S>::on(&rig.sim, Front::Blocking);
        rig.sim.finish();
        rig.resume().and_then(|()| rig.init()).unwrap();
        assert_eq!(rig.sim.violations(), [], "{length} characters");
    }
}

test_on!(the_small_font_leaves_no_cursor_at_which_filler_would_print_off_the_screen: SmallGreenTwoWay, LargeGreen);
