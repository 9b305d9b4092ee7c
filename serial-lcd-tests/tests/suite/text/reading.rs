//! One assertion on the simulator's `shown_text` covers every module.

use serial_lcd_common::api::Command;
use serial_lcd_tests::rig::{Front, Rig};
use serial_lcd_tests::subjects::{Sgx120, SmallGreen, Subject};
use serial_lcd_tests::test_on;
use sparkfun_glcd::green;

fn ascii_and_the_degree_sign_read_as_themselves<S: Subject>() {
    let characters: Vec<_> = ('!'..='~').chain(['°']).collect();
    let mut rig = Rig::<S>::started(Front::Blocking);
    for row in characters.chunks(12).map(String::from_iter) {
        rig.init().and_then(|()| rig.print(&row)).unwrap();
        assert_eq!(rig.sim.shown_text()[0], row);
    }
}

test_on!(all: ascii_and_the_degree_sign_read_as_themselves);

fn shown_in<S: Subject>(font: impl Command<S::Module>, inverse: impl Command<S::Module>) -> String {
    let mut rig = Rig::<S>::started(Front::Blocking);
    rig.send(font).and_then(|_| rig.send(inverse)).and_then(|_| rig.print(r"9° \~|]")).unwrap();
    rig.sim.shown_text().concat()
}

#[test]
fn the_sgx120s_signs_are_read_in_every_font_and_highlighted() {
    use sgx120::command::{Font, Inverse, SetFont};
    let (narrow, wide) = (r"9° \~|]", r"9 °   \ ~ | ]");
    for (font, expected) in
        [(Font::Small, narrow), (Font::Tall, narrow), (Font::Wide, wide), (Font::Large, wide)]
    {
        for inverse in [Inverse::Off, Inverse::On] {
            assert_eq!(
                shown_in::<Sgx120>(SetFont(font), inverse),
                expected,
                "{font:?} {inverse:?}"
            );
        }
    }
}

#[test]
fn greens_signs_are_read_in_both_fonts_and_highlighted() {
    use green::command::{Font, Inverse, SetFont};
    for font in [Font::Normal, Font::Small] {
        for inverse in [Inverse::Off, Inverse::On] {
            let shown = shown_in::<SmallGreen>(SetFont(font), inverse);
            assert_eq!(shown, r"9° \~|]", "{font:?} {inverse:?}");
        }
    }
}
