//! The characters that the program adds to a module's font.

use embedded_graphics::mono_font::{MonoTextStyleBuilder, iso_8859_5, iso_8859_7};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use serial_lcd_sim::{Model, Screen};

use crate::{MODULES, TABLES, Workdir};

#[test]
fn units_arrows_and_blocks_are_themselves_on_every_module() {
    let workdir = Workdir::new();
    for (module, model) in MODULES {
        for command in ["text -", "follow"] {
            workdir.succeed(&format!("--module {module} {command}"), "5µA 2Ω ↑\n£█▍▂ ☃".as_bytes());
            let rows = workdir.replayed(model).shown_text_with(TABLES);
            assert_eq!(rows[..2], ["5µA 2Ω ↑", "£█▍▂ ?"], "{module} {command}");
        }
    }
}

#[test]
fn greek_and_cyrillic_have_the_pixels_of_their_fonts() {
    let workdir = Workdir::new();
    let scripts = [
        (iso_8859_7::FONT_5X8, "ΆΑΒΓΘΛΞΠΣΦΨαβγδεζηθικλ\nνξοπρςστυφχψωϊϋόύώ"),
        (iso_8859_5::FONT_5X8, "ЁЂЄЇАБВГДЕЖЗИЙКЛМНОПРС\nЩЪЫЬЭЮЯабвэюяёєїџ№"),
    ];
    for (mut font, text) in scripts {
        font.character_spacing = 1;
        let style = MonoTextStyleBuilder::new().font(&font).text_color(BinaryColor::On).build();
        let mut expected = Screen::new(Size::new(160, 128));
        Text::with_baseline(text, Point::zero(), style, Baseline::Top).draw(&mut expected).unwrap();
        workdir.succeed("--module sparkfun-160x128 text -", text.as_bytes());
        assert_eq!(workdir.snapshot(), expected, "{text}");
    }
}

#[test]
fn letters_that_look_like_latin_ones_take_no_slot_of_the_parallax() {
    let rows = Workdir::new().rows_on_2x16("text -", "ВНЕ СЕТИ\nБГДЖЗЛФЦ".as_bytes());
    assert_eq!(rows, "BHE CET▒/▒▒▒▒▒▒▒?");
}

#[test]
fn a_character_that_the_module_has_is_printed_and_not_drawn() {
    let workdir = Workdir::new();
    workdir.succeed("--module sgd-a text µ", b"");
    assert!(workdir.trace().bytes().ends_with(&[230]));
    assert_eq!(workdir.replayed(Model::SgdA).text()[0], "µ");
}
