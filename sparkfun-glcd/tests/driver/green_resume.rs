//! `resume` on Green's firmware, which leaves the video mode as it is.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{Drawable, Point, Primitive, Size};
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use serial_lcd_sim::Sim;
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig};
use serial_lcd_tests::subjects::{SmallGreen, SmallGreenTwoWay};
use sparkfun_glcd::command::{Backspace, EraseBlock, Ink, Line, Print};
use sparkfun_glcd::green::command::{Fill, Inverse, Video};
use sparkfun_glcd::green::{Config, Lcd};
use sparkfun_glcd::{Panel128x64, Position, TextBuffer};

/// A backpack that an earlier driver left in `video`, with text in its second row.
fn left_in(video: Video) -> Outcome<Sim> {
    let mut rig = Rig::<SmallGreen>::started(Front::Blocking);
    rig.send(video)?;
    rig.print("\nkept")?;
    Ok(rig.sim.clone())
}

#[test]
fn everything_is_drawn_as_in_normal_video() -> Outcome {
    let [normal, reverse] = [Video::Normal, Video::Reverse].map(|video| -> Outcome<_> {
        let sim = left_in(video)?;
        let (kept, mut screens) = (sim.screen(), Vec::new());
        let resumed = || {
            let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64));
            lcd.resume().map(|()| lcd)
        };
        let mut lcd = resumed()?;
        assert_eq!(sim.screen(), kept);
        lcd.send(Fill::new(Position::new(40, 0)?, Position::new(90, 40)?))?;
        lcd.send(EraseBlock::new(Position::new(50, 5)?, Position::new(60, 30)?))?;
        lcd.send(Line::new(Position::new(40, 0)?, Position::new(90, 40)?).with_ink(Ink::Off))?;
        for inverse in [Inverse::On, Inverse::Off] {
            lcd.send(Print::new("21°|x")).and_then(|()| lcd.send(Backspace))?;
            lcd.send(inverse)?;
        }
        lcd.print("ab").and_then(|()| lcd.send(Backspace))?;
        screens.push(sim.screen());

        let mut lcd = resumed()?.into_buffered_with(TextBuffer::new());
        lcd.send(Inverse::On)?;
        lcd.print("buffered");
        lcd.flush()?;
        assert!(sim.text()[0].starts_with("buffered") && sim.text()[1] == "kept");
        screens.push(sim.screen());

        let blocks = [(0, BinaryColor::On), (9, BinaryColor::Off)].map(|(at, color)| {
            Rectangle::new(Point::new(at, at), Size::new(50, 20))
                .into_styled(PrimitiveStyle::with_fill(color))
        });
        let mut lcd = resumed()?.into_direct();
        blocks.iter().try_for_each(|block| block.draw(&mut lcd))?;
        lcd.flush()?;
        screens.push(sim.screen());

        let mut lcd = resumed()?.into_buffered();
        let Ok(()) = blocks.iter().try_for_each(|block| block.draw(&mut lcd));
        lcd.flush()?;
        assert_eq!(sim.screen().lit().count(), 50 * 20 - 41 * 11);
        assert_eq!((sim.status().reversed, sim.violations()), (video == Video::Reverse, vec![]));
        Ok(screens)
    });
    assert_eq!(normal?, reverse?);
    Ok(())
}

#[test]
fn a_two_way_driver_asks_for_the_mode_once_and_keeps_the_picture() -> Outcome {
    for front in FRONTS {
        for (before, after, bytes) in [
            (Video::Reverse, Video::Reverse, &b"|\x1E\x04"[..]),
            (Video::Reverse, Video::Normal, b"|\x1E\x04|\x52\x01"),
            (Video::Normal, Video::Normal, b"|\x1E\x04"),
            (Video::Normal, Video::Reverse, b"|\x1E\x04|\x52\0"),
        ] {
            let sim = left_in(before)?;
            let (kept, mut rig) = (sim.screen(), Rig::<SmallGreenTwoWay>::on(&sim, front));
            rig.resume()?;
            sim.take_bytes();
            rig.sends(after, bytes);
            rig.sends(after, &[]);
            assert_eq!((sim.screen(), sim.status().reversed), (kept, after == Video::Reverse));
            assert_eq!(sim.violations(), []);
        }
    }
    Ok(())
}

#[test]
fn a_write_only_driver_clears_the_screen_once() -> Outcome {
    let mut rig = Rig::<SmallGreen>::on(&left_in(Video::Reverse)?, Front::Blocking);
    rig.resume()?;
    rig.sim.take_bytes();
    rig.sends(Video::Reverse, b"|\x52\0|\0");
    assert_eq!(rig.lit(), []);
    rig.sends(Video::Normal, b"|\x52\x01");
    Ok(())
}
