//! Any embedded-graphics drawing looks as it does on a plain in-memory target.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle};
use proptest::prelude::*;
use serial_lcd_common::api::{Backlog, Blocking, Direct, Driver, Error};
use serial_lcd_common::kit::{Clear, GraphicModule, Print};
use serial_lcd_sim::{Delay, Fault, Port, Screen, Sim};
use serial_lcd_tests::pictures::Doodle;
use serial_lcd_tests::rig::{FRONTS, Rig, Stop};
use serial_lcd_tests::subjects::{SgdA, Sgx120, Small, Subject};
use serial_lcd_tests::test_on;

type DirectLcd<S> =
    Driver<<S as Subject>::Module, Blocking<Port, Delay>, Direct<<S as Subject>::Module>>;

pub fn direct<S: Subject<Module: GraphicModule>>() -> (Sim, DirectLcd<S>) {
    let sim = S::sim();
    let mut lcd =
        Driver::<S::Module, Blocking<_, _>>::new(sim.port(), sim.delay(), S::config(Backlog::NONE));
    lcd.init_cold().unwrap();
    sim.take_bytes();
    (sim, lcd.into_direct())
}

fn different_cells(screen: &Screen) -> usize {
    let mut cells = std::collections::HashMap::<_, u64>::new();
    screen.lit().for_each(|at| {
        *cells.entry((at.x / 5, at.y / 8)).or_default() |= 1 << (at.x % 5 * 8 + at.y % 8)
    });
    cells.into_values().collect::<std::collections::HashSet<_>>().len()
}

fn any_drawing_is_flushed_exactly<S: Subject>() {
    let check = |frames: Vec<Vec<u64>>| {
        for front in FRONTS {
            let mut rig = Rig::<S>::started(front);
            let mut expected = rig.sim.screen();
            for seeds in &frames {
                for &seed in seeds {
                    let doodle = Doodle(seed, expected.size());
                    rig.draw(&doodle);
                    let Ok(()) = doodle.draw(&mut expected);
                }
                rig.sim.take_bytes();
                let needed = different_cells(&expected) as u8;
                if S::HAS_SLOTS && needed > 8 {
                    prop_assert_eq!(
                        rig.flush(),
                        Err(Stop::Error(Error::TooManyGlyphs { needed, available: 8 }))
                    );
                    prop_assert_eq!(rig.sim.take_bytes(), []);
                } else {
                    prop_assert_eq!((rig.flush(), &rig.sim.screen()), (Ok(()), &expected));
                    prop_assert_eq!(rig.flushed(), []);
                }
            }
            prop_assert_eq!(rig.sim.violations(), []);
        }
        Ok(())
    };
    crate::seeded(30)
        .run(&prop::collection::vec(prop::collection::vec(any::<u64>(), 1..4), 1..6), check)
        .unwrap();
}

fn a_flush_repairs_what_was_sent_around_the_buffer<S: Subject>() {
    Rig::<S>::on_every_front(|rig| {
        let picture = rig.draw_tiles(&mut fastrand::Rng::with_seed(2));
        rig.flush()?;
        rig.print("over the picture")?;
        rig.flush()?;
        assert_eq!(rig.sim.screen(), picture);
        rig.send(Clear)?;
        rig.flush()?;
        assert_eq!(rig.sim.screen(), picture);
        Ok(())
    });
}

test_on!(all: any_drawing_is_flushed_exactly, a_flush_repairs_what_was_sent_around_the_buffer);

/// With a port error now and then, after which the drawing is made again.
fn any_drawing_is_sent_directly<S: Subject<Module: GraphicModule>>() {
    let check = |doodles: Vec<(u64, Option<usize>)>| {
        let (sim, mut lcd) = direct::<S>();
        let mut expected = sim.screen();
        for (seed, failing_byte) in doodles {
            let doodle = Doodle(seed, expected.size());
            failing_byte.into_iter().for_each(|after| sim.inject(Fault::WriteZero { after }));
            let result = doodle.draw(&mut lcd);
            sim.heal();
            if result == Err(Error::WriteZero) {
                doodle.draw(&mut lcd).unwrap();
            }
            let Ok(()) = doodle.draw(&mut expected);
            prop_assert_eq!(&sim.screen(), &expected);
        }
        prop_assert_eq!(sim.violations(), []);
        Ok(())
    };
    crate::seeded(60)
        .run(&prop::collection::vec((any::<u64>(), prop::option::of(0..60usize)), 1..10), check)
        .unwrap();
}

fn extreme_rectangles_are_clipped<S: Subject<Module: GraphicModule>>() {
    let (sim, mut lcd) = direct::<S>();
    let all = Rectangle::new(Point::new(i32::MIN, i32::MIN), Size::new(u32::MAX, u32::MAX));
    lcd.fill_solid(&Rectangle::new(Point::new(i32::MAX, 0), all.size), BinaryColor::On).unwrap();
    assert_eq!(sim.take_bytes(), []);
    lcd.fill_solid(&all, BinaryColor::On).unwrap();
    assert_eq!(sim.screen(), Screen::from_fn(lcd.size(), |_| true));
}

test_on!(graphic: any_drawing_is_sent_directly, extreme_rectangles_are_clipped);

fn direct_bytes<S: Subject<Module: GraphicModule>>() -> [Vec<u8>; 5] {
    let (sim, mut lcd) = direct::<S>();
    let block = Rectangle::new(Point::new(1, 1), Size::new(2, 6));
    let line = Line::new(Point::zero(), Point::new(3, 3))
        .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1));
    [0, 1, 2, 3, 4].map(|step| {
        match step {
            0 => lcd.fill_solid(&block, BinaryColor::On),
            1 => lcd.fill_solid(&block, BinaryColor::Off),
            2 => line.draw(&mut lcd),
            3 => lcd.clear(BinaryColor::Off),
            _ => lcd.clear(BinaryColor::On),
        }
        .unwrap();
        sim.take_bytes()
    })
}

#[test]
fn direct_targets_use_the_cheap_commands() {
    let [on, off, line, clear, black] = direct_bytes::<Small>();
    assert_eq!(on, b"|\x0C\x01\x01\x01\x06\x01|\x0C\x02\x01\x02\x06\x01");
    assert_eq!(
        [off, line, clear],
        [&b"|\x05\x01\x01\x02\x06"[..], b"|\x0C\0\0\x03\x03\x01", b"|\0"]
    );
    assert_eq!(black.len(), 64 * 7);

    let [on, off, line, clear, black] = direct_bytes::<Sgx120>();
    assert_eq!([on, off], [&b"\x1BLAAAF\x1BLBABF"[..], b"\x1BI@\x1BLAAAF\x1BLBABF"]);
    assert_eq!([line, clear], [&b"\x1BIA\x1BL@@CC"[..], b"\x0C"]);
    assert_eq!(black, [&b"\x1BDG"[..], &[0xFF; 480]].concat());

    let [on, off, line, clear, black] = direct_bytes::<SgdA>();
    assert_eq!([on, off], [b"P\x01\0B\x02\x7E\x7E", b"P\x01\0B\x02\0\0"]);
    assert_eq!([line, clear], [&b"P\0\0B\x04\x01\x02\x04\x08"[..], b"N"]);
    assert_eq!(black.len(), 6 * 89 - 3);
}

#[test]
fn the_sgd_a_direct_target_shares_the_screen_with_text_and_is_restored() {
    let (sim, mut lcd) = direct::<SgdA>();
    let dots = |y| [0, 4].map(|x| Pixel(Point::new(x, y), BinaryColor::On));
    lcd.draw_iter(dots(0)).unwrap();
    lcd.send(Clear).and_then(|()| lcd.send(Print::new("H"))).unwrap();
    sim.take_bytes();
    lcd.draw_iter(dots(7)).unwrap();
    assert_eq!(sim.take_bytes(), b"P\0\0B\x01\x80P\x04\0B\x01\x80");
    sim.power_cycle();
    lcd.restore().unwrap();
    assert_eq!(sim.screen().lit().collect::<Vec<_>>(), dots(7).map(|dot| dot.0));
}
