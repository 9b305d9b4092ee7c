//! Every rotation and inversion of every pixel target, against a plain target that is turned afterwards.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use fastrand::Rng;
use serial_lcd_common::api::Rotation;
use serial_lcd_common::kit::{GraphicModule, Paged, PagedModule};
use serial_lcd_sim::Screen;
use serial_lcd_tests::pictures::Doodle;
use serial_lcd_tests::rig::{Front, Rig};
use serial_lcd_tests::subjects::{Small, Subject};
use serial_lcd_tests::test_on;

use crate::drawing::direct;

const ROTATIONS: [Rotation; 4] =
    [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];

fn quarter_turn(picture: &Screen) -> Screen {
    let Size { width, height } = picture.size();
    Screen::from_fn(Size::new(height, width), |at| {
        picture.is_on(Point::new(at.y, height as i32 - 1 - at.x))
    })
}

/// Calls `show` with each orientation and some drawings, and checks the screen that it returns.
fn check<S: Subject>(mut show: impl FnMut(Rotation, bool, &[Doodle]) -> Screen) {
    let (mut rng, panel) = (Rng::with_seed(14), S::sim().screen());
    for (turns, rotation) in ROTATIONS.into_iter().enumerate() {
        for inverted in [false, true, false, true] {
            let mut expected = if turns % 2 == 0 { panel.clone() } else { quarter_turn(&panel) };
            let doodles = [(); 5].map(|()| Doodle(rng.u64(..), expected.size()));
            let Ok(()) = expected.clear(BinaryColor::Off);
            let Ok(()) = doodles.iter().try_for_each(|doodle| doodle.draw(&mut expected));
            let turned = (0..turns).fold(expected, |picture, _| quarter_turn(&picture));
            let expected = Screen::from_fn(panel.size(), |at| turned.is_on(at) != inverted);
            assert_eq!(
                show(rotation, inverted, &doodles),
                expected,
                "{rotation:?}, inverted: {inverted}"
            );
        }
    }
}

fn the_buffered_target_turns<S: Subject<Module: GraphicModule>>() {
    check::<S>(|rotation, inverted, doodles| {
        let mut rig = Rig::<S>::started(Front::Blocking);
        rig.orient(rotation, inverted);
        doodles.iter().for_each(|doodle| rig.draw(doodle));
        rig.flush().unwrap();
        assert_eq!(rig.sim.violations(), []);
        rig.sim.screen()
    });
}

fn the_direct_target_turns<S: Subject<Module: GraphicModule>>() {
    let (sim, mut lcd) = direct::<S>();
    check::<S>(|rotation, inverted, doodles| {
        lcd.set_rotation(rotation);
        lcd.set_invert(inverted);
        assert_eq!((lcd.size(), lcd.rotation()), (doodles[0].1, rotation));
        lcd.clear(BinaryColor::Off).unwrap();
        doodles.iter().try_for_each(|doodle| doodle.draw(&mut lcd)).unwrap();
        assert_eq!(sim.violations(), []);
        sim.screen()
    });
}

fn the_paged_target_turns<S: Subject<Module: PagedModule>>() {
    let mut rig = Rig::<S>::started(Front::Blocking);
    check::<S>(|rotation, inverted, doodles| {
        rig.orient(rotation, inverted);
        rig.send(Paged::new(|page| {
            assert_eq!(page.size(), doodles[0].1);
            doodles.iter().try_for_each(|doodle| doodle.draw(page))
        }))
        .unwrap();
        assert_eq!(rig.sim.violations(), []);
        rig.sim.screen()
    });
}

test_on!(graphic: the_buffered_target_turns, the_direct_target_turns);
test_on!(the_paged_target_turns: SgdA, SgdAFlipped, Sgx120, SmallGreen, LargeGreen);

#[test]
fn a_quarter_turn_is_clockwise() {
    let mut rig = Rig::<Small>::started(Front::Blocking);
    rig.orient(Rotation::Deg90, false);
    rig.draw(&Pixel(Point::new(1, 0), BinaryColor::On));
    assert_eq!(rig.flushed(), [0x7C, 0x10, 127, 1, 1]);
}

#[test]
fn inverting_swaps_the_picture_that_the_buffer_already_has() {
    let mut rig = Rig::<Small>::started(Front::Blocking);
    rig.draw(&Pixel(Point::new(1, 2), BinaryColor::On));
    rig.flush().unwrap();
    rig.orient(Rotation::Deg0, true);
    rig.flush().unwrap();
    assert_eq!(rig.sim.screen(), Screen::from_fn(Size::new(128, 64), |at| at != Point::new(1, 2)));
}
