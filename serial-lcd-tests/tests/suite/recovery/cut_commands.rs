//! Single commands that are cut, where what comes next depends on which command that was.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_io::ErrorKind;
use serial_lcd_sim::{Fault, Sim};
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig};
use serial_lcd_tests::subjects::*;
use serial_lcd_tests::test_on;

fn fail_after(sim: &Sim, bytes: usize) {
    sim.inject(Fault::WriteError { after: bytes, kind: ErrorKind::Other });
}

#[test]
fn a_flush_does_not_take_another_open_command_for_its_own() -> Outcome {
    use sparkfun_glcd::green::command::LoadSprite;
    let area = Rectangle::new(Point::zero(), Size::new(23, 8));
    let lit = Vec::from_iter(area.points().filter(|at| (at.x + at.y) % 2 == 0));
    // After 30 bytes the sprite lacks as many as the flush's bitmap did.
    for after in 25..45 {
        let mut rig = Rig::<SmallGreen>::started(Front::Blocking);
        lit.iter().for_each(|at| rig.draw(&Pixel(*at, BinaryColor::On)));
        fail_after(&rig.sim, 0);
        assert!(rig.flush().is_err());
        fail_after(&rig.sim, after);
        assert!(rig.send(LoadSprite::new(0, 32, 8, &[0xFF; 32])?).is_err());
        rig.flush()?;
        assert_eq!((rig.sim.screen().lit().collect(), rig.sim.violations()), (lit.clone(), vec![]));
    }
    Ok(())
}
