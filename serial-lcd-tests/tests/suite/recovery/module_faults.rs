//! The module alone loses power, or a byte is corrupted on the wire.

use fastrand::Rng;
use serial_lcd_sim::{Fault, Status};
use serial_lcd_tests::rig::{FRONTS, Front, Rig};
use serial_lcd_tests::subjects::{P27979, Sgx120, Subject};
use serial_lcd_tests::test_on;

fn modes(status: Status) -> impl PartialEq + std::fmt::Debug {
    (
        status.backlight,
        status.contrast,
        status.display_off,
        status.cursor,
        status.blink,
        status.glyphs,
        status.baud,
    )
}

fn restore_follows_a_power_cut<S: Subject>() {
    for front in FRONTS {
        let [mut steady, mut cut] = [(); 2].map(|()| Rig::<S>::started(front));
        for rig in [&mut steady, &mut cut] {
            rig.every_command().unwrap();
            rig.flush().unwrap();
        }
        cut.sim.power_cycle();
        cut.restore().unwrap();
        assert_eq!(
            (cut.sim.screen(), modes(cut.sim.status())),
            (steady.sim.screen(), modes(steady.sim.status()))
        );
        // Text shows whether the font and inverse came back.
        for rig in [&mut steady, &mut cut] {
            rig.send(serial_lcd_common::kit::Clear).and_then(|()| rig.print("AB\\")).unwrap();
        }
        assert_eq!((cut.sim.screen(), cut.sim.violations()), (steady.sim.screen(), vec![]));
    }
}

/// A SparkFun can be hung, set to another baud rate or sent into its demo, which only power can undo.
/// Green's firmware can be made to swallow more bytes than any filler has.
fn restore_follows_a_corrupted_or_lost_byte<S: Subject>() {
    let (mut rng, mut restored) = (Rng::with_seed(11), 0);
    for after in 0..300 {
        let mut rig = Rig::<S>::started(Front::Blocking);
        let picture = rig.draw_tiles(&mut rng);
        let after = after % 60;
        rig.sim.inject(if rng.u8(..4) == 0 {
            Fault::Lose { after, count: 1 }
        } else {
            Fault::Corrupt { after, mask: 1 << rng.u8(..8) }
        });
        rig.flush().unwrap();
        rig.sim.heal();
        let status = rig.sim.status();
        let swallows =
            rig.sim.violations().iter().any(|violation| violation.to_string().contains("swallows"));
        if !status.hung
            && !swallows
            && status.baud == S::MODEL.default_baud()
            && rig.sim.finished_at() < rig.sim.now() + std::time::Duration::from_secs(3)
        {
            assert_eq!((rig.restore(), rig.sim.screen()), (Ok(()), picture));
            restored += 1;
        }
    }
    assert!(restored > if S::IS_GREEN { 270 } else { 280 }, "{restored}");
}

test_on!(all: restore_follows_a_power_cut, restore_follows_a_corrupted_or_lost_byte);

#[test]
fn restore_sends_the_note_settings_again() {
    use parallax_lcd::command::{Length, Note};
    Rig::<P27979>::on_every_front(|rig| {
        rig.sends(Note::rest(Length::Half), &[0xD5, 0xD7, 0xE8]);
        rig.sim.power_cycle();
        rig.restore()?;
        rig.sim.take_bytes();
        rig.sends(Note::rest(Length::Half), &[0xD5, 0xD7, 0xE8]);
        Ok(())
    });
}

#[test]
fn init_forgets_the_modes_that_restore_keeps() {
    use sgx120::command::{Font, SetFont};
    Rig::<Sgx120>::on_every_front(|rig| {
        rig.send(SetFont(Font::Wide))?;
        rig.restore().and_then(|()| rig.print("ab"))?;
        assert_eq!(rig.sim.text()[0], "a b");
        rig.init().and_then(|()| rig.print("ab"))?;
        assert_eq!(rig.sim.text()[0], "ab");
        Ok(())
    });
}

fn restore_leaves_a_sleeping_module_asleep<S: Subject>()
where
    sgd_a::command::Sleep: serial_lcd_common::api::Command<S::Module>,
{
    use serial_lcd_tests::rig::{CanvasRig, FRONTS};
    for front in FRONTS {
        let mut rig = CanvasRig::<S, 2, 1>::with_canvas(&S::sim(), front, (12, 5)).start();
        rig.retype(&"8".repeat(80));
        rig.flush().and_then(|()| rig.send(sgd_a::command::Sleep)).unwrap();
        let picture = rig.sim.screen();
        rig.sim.power_cycle();
        for _ in 0..2 {
            rig.restore().unwrap();
            assert_eq!((rig.sim.screen(), rig.sim.status().asleep), (picture.clone(), true));
        }
        rig.retype("awake");
        rig.flush().and_then(|()| rig.restore()).unwrap();
        assert_eq!((rig.sim.status().asleep, rig.sim.violations()), (false, vec![]));
    }
}

test_on!(restore_leaves_a_sleeping_module_asleep: SgdA, SgdAWriteOnly);
