//! After `resume`, only `clear`, `init` and `restore` touch cells that were never written.

use embedded_io::ErrorKind;
use serial_lcd_common::api::{Backlog, Position, TextBuffer};
use serial_lcd_common::kit::Clear;
use serial_lcd_sim::{Fault, Hal};
use serial_lcd_tests::hosts::Options;
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig, TextRig};
use serial_lcd_tests::subjects::{Small, Subject};
use serial_lcd_tests::test_on;

/// A new driver with DMA that has taken over "T 21" above "fan", and has changed the first row to "T 9".
fn resumed<S: Subject>(front: Front) -> Outcome<TextRig<S>> {
    let mut hal = Hal::RP2040_HAL;
    hal.dma = true;
    let mut before = Rig::<S>::started_on(hal, front);
    before.print("T 21\nfan")?;
    before.sim.finish();
    let options = Options { dma: true, ..Backlog::NONE.into() };
    let mut rig = TextRig::<S>::with_buffer(&before.sim, front, options, TextBuffer::new());
    rig.resume().and_then(|()| rig.set_cursor(2, 0))?;
    rig.type_text("9 ");
    rig.flush()?;
    Ok(rig)
}

#[test]
fn a_pixel_in_a_written_cell_is_removed_and_the_rest_is_kept() -> Outcome {
    for front in FRONTS {
        let mut rig = resumed::<Small>(front)?;
        let before = rig.sim.screen();
        rig.send(sparkfun_glcd::command::Pixel::new(Position::new(20, 3)?))?;
        assert_eq!(rig.flushed(), b"|\x18\x0C|\x19\x009 ");
        assert_eq!((rig.sim.screen(), &rig.sim.text()[1]), (before, &"fan".to_owned()));
    }
    Ok(())
}

#[test]
fn a_buffer_that_is_written_all_over_after_resume_may_clear_the_screen() -> Outcome {
    let mut before = Rig::<Small>::started(Front::Blocking);
    before.send(sparkfun_glcd::command::Pixel::new(Position::new(127, 3)?))?;
    let mut rig = TextRig::<Small>::with_buffer(
        &before.sim,
        Front::Blocking,
        Backlog::NONE,
        TextBuffer::new(),
    );
    rig.resume()?;
    rig.sim.take_bytes();
    rig.retype(" 21");
    assert_eq!(rig.flushed(), b"|\0|\x18\x06|\x19\x0021");
    Ok(())
}

fn a_cut_dma_write_wipes_nothing<S: Subject>() {
    for front in FRONTS {
        let mut rig = resumed::<S>(front).unwrap();
        rig.set_cursor(2, 0).unwrap();
        rig.type_text("8");
        rig.sim.inject(Fault::WriteError { after: 0, kind: ErrorKind::Other });
        assert!(rig.flush().is_err());
        rig.flush().unwrap();
        let text = rig.sim.text();
        // The SGX-120 has no filler that is sure to be invisible.
        assert_eq!([text[0].trim_end_matches(['_', ' ']), &text[1]], ["T 8", "fan"]);
    }
}

fn a_clear_ends_the_keeping<S: Subject>() {
    let mut rig = resumed::<S>(Front::Blocking).unwrap();
    rig.send(Clear).and_then(|()| rig.print("around the buffer")).unwrap();
    rig.flush().unwrap();
    assert_eq!(rig.sim.text()[..2], ["  9", ""]);

    let mut rig = resumed::<S>(Front::Blocking).unwrap();
    rig.retype("new");
    rig.print("\n\naround").and_then(|()| rig.flush()).unwrap();
    assert_eq!(rig.sim.text().concat(), "new");
}

test_on!(a_cut_dma_write_wipes_nothing: SgdA, SgdAWriteOnly, Sgx120, Small, Large, SmallGreen, LargeGreenTwoWay, P27977);
test_on!(a_clear_ends_the_keeping: SgdA, Sgx120, Small, SmallGreen, P27977);
