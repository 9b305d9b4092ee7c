//! A text buffer with a module's own fonts, highlights and cursor commands.

use serial_lcd_common::api::Backlog;
use serial_lcd_common::kit::{ClearToEndOfRow, SetCursor};
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig, TextRig};
use serial_lcd_tests::subjects::{LargeGreen, P27977, Sgx120, SmallGreen, Subject};
use sparkfun_glcd::command::Locate;
use sparkfun_glcd::green::command as green;

#[test]
fn greens_small_font_fills_the_right_cells() -> Outcome {
    for front in FRONTS {
        let mut plain = Rig::<SmallGreen>::started(front);
        plain.send(green::SetFont(green::Font::Small))?;
        plain.print("123456789012345678901\nHello")?;
        let mut rig = TextRig::<SmallGreen>::with_text(front, false);
        rig.send(green::SetFont(green::Font::Small))?;
        rig.type_text("123456789012345678901\nHello");
        rig.flush()?;
        assert_eq!(rig.sim.screen(), plain.sim.screen());
        rig.retype("");
        assert_eq!((rig.flush(), rig.lit()), (Ok(()), vec![]));
    }
    Ok(())
}

#[test]
fn every_way_to_move_in_a_buffer_refuses_the_same_cells() -> Outcome {
    let mut rig = TextRig::<SmallGreen>::with_text(Front::Blocking, false);
    rig.send(green::SetFont(green::Font::Small))?;
    for (column, row, fits) in [(20, 7, true), (21, 0, false), (0, 8, false), (40, 0, false)] {
        let result = rig.set_cursor(column, row);
        assert_eq!((result.is_ok(), rig.send(SetCursor::new(column, row))), (fits, result));
    }
    // A pixel is in a cell of the present font.
    rig.send(Locate::new(20, 18)?)?;
    assert_eq!(rig.buffer().cursor(), (5, 3));
    assert_eq!(rig.send(Locate::new(84, 0)?), rig.set_cursor(21, 0));
    Ok(())
}

#[test]
fn a_relative_move_goes_to_the_module_as_well_as_to_the_buffer() -> Outcome {
    let mut rig = TextRig::<P27977>::with_text(Front::Blocking, false);
    rig.send(parallax_lcd::command::CursorDown)?;
    rig.print("x")?;
    assert_eq!(rig.sim.text(), ["", "x"]);
    Ok(())
}

#[test]
fn a_move_in_the_row_below_the_last_scrolls_first() -> Outcome {
    let mut rig = TextRig::<P27977>::with_text(Front::Blocking, true);
    rig.type_text("one\ntwo\n");
    rig.send(parallax_lcd::command::CursorRight)?;
    rig.type_text("3");
    rig.flush()?;
    assert_eq!(rig.sim.text(), ["two", " 3"]);

    let mut rig = TextRig::<Sgx120>::with_text(Front::Blocking, true);
    rig.type_text("1\n2\n3\n4\n");
    rig.send(sgx120::command::Tab)?;
    rig.type_text("5");
    rig.flush()?;
    assert_eq!(rig.sim.text(), ["2", "3", "4", "    5"]);
    Ok(())
}

/// Checks a menu with a moving highlight against the same calls without a buffer, also after a power cut.
macro_rules! menu_test {
    ($name:ident: $subject:ty, $inverse:ty) => {
        #[test]
        fn $name() -> Outcome {
            for (front, is_left_on) in FRONTS.into_iter().zip([false, true, false]) {
                let mut rig = TextRig::<$subject>::with_text(front, false);
                for chosen in [0, 2, 1, 3] {
                    let sim = <$subject>::sim();
                    let mut plain = Rig::<$subject>::with_buffer(
                        &sim,
                        front,
                        Backlog::NONE,
                        Default::default(),
                    )
                    .start();
                    rig.retype("");
                    for (row, item) in ["Heat\t21°", "Fan |~", "Quit"].into_iter().enumerate() {
                        let inverse = if row == chosen { <$inverse>::On } else { <$inverse>::Off };
                        plain.send(inverse).and_then(|()| rig.send(inverse))?;
                        plain.print(item)?;
                        rig.type_text(item);
                        plain.send(ClearToEndOfRow::new()).and_then(|()| plain.print("\n"))?;
                        rig.clear_to_end_of_row();
                        rig.type_text("\n");
                    }
                    rig.send(if is_left_on { <$inverse>::On } else { <$inverse>::Off })?;
                    rig.flush()?;
                    assert_eq!(rig.sim.screen(), sim.screen(), "{front:?} {chosen}");
                    assert_eq!(sim.screen().lit().count() > 800, chosen < 3);
                    if chosen == 2 {
                        rig.sim.power_cycle();
                        rig.restore()?;
                        assert_eq!(rig.sim.screen(), sim.screen(), "{front:?}");
                    }
                }
                assert_eq!(rig.sim.violations(), []);
            }
            Ok(())
        }
    };
}

menu_test!(a_highlight_on_the_sgx120_is_that_of_the_plain_driver: Sgx120, sgx120::command::Inverse);
menu_test!(a_highlight_on_greens_small_panel_is_that_of_the_plain_driver: SmallGreen, green::Inverse);
menu_test!(a_highlight_on_greens_large_panel_is_that_of_the_plain_driver: LargeGreen, green::Inverse);

#[test]
fn a_highlight_scrolls_with_its_row_and_only_changes_are_sent() -> Outcome {
    use sgx120::command::{Inverse, Slot};
    let mut rig = TextRig::<Sgx120>::with_text(Front::Blocking, true);
    rig.type_text("\n");
    rig.send(Inverse::On)?;
    rig.type_text(&format!("a{}", Slot::new(63)?.to_char()));
    rig.send(Inverse::Off)?;
    rig.type_text("b");
    assert_eq!(rig.flushed(), b"\r\x02a\xBF\x03b");
    rig.type_text("\n\n\n ");
    assert_eq!(rig.flushed(), b"\x01\x02a\xBF\x03b\r   ");
    Ok(())
}
