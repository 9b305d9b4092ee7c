//! The characters that the program adds to a module's font.

use embedded_graphics::mono_font::{MonoTextStyleBuilder, iso_8859_5, iso_8859_7};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use serial_lcd_sim::{Model, Quirk, Screen, Sim};

use crate::{COMMANDS, MODULES, TABLES, Workdir, input};

#[test]
fn units_arrows_and_blocks_are_themselves_on_every_module() {
    let workdir = Workdir::new();
    for (module, model) in MODULES {
        for command in COMMANDS {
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
    let rows = Workdir::new().rows_on_2x16("text -", "ВНЕ СЕТИ\nБГДЖЗЛФ".as_bytes());
    assert_eq!(rows, "BHE CET▒/▒▒▒▒▒▒▒");
}

#[test]
fn a_character_that_the_module_has_is_printed_and_not_drawn() {
    let workdir = Workdir::new();
    workdir.succeed("--module sgd-a text µ", b"");
    assert!(workdir.trace().bytes().ends_with(&[230]));
    assert_eq!(workdir.replayed(Model::SgdA).text()[0], "µ");
}

#[test]
fn a_character_with_no_glyph_has_a_stand_in_of_its_width() {
    let workdir = Workdir::new();
    for command in COMMANDS {
        for (text, expected) in [
            (input("more-letters.txt"), "Viet Bucuresti/Wait. 7C * v"),
            ("✔ ▶ © ™ þ ÷\na\u{202A}b\u{2066}c".into(), "v > C T t //abc"),
            ("★★☆ ●○ ▰▱ ■□ ⠋⠙\n10⁶ 2¹⁰ ⌀12 CO₃".into(), "**. *o #. #. ::/10? 2?? ?12 CO3"),
            // The start of these transliterations would be a wrong number, or mean nothing.
            ("½ ⑪ Ⅲ ‰ ☃ \u{F0000}".into(), "? ? ? ? ? ?/"),
        ] {
            assert_eq!(workdir.rows_on_2x16(command, &text), expected, "{command}");
        }
        for (module, model) in MODULES.into_iter().filter(|module| module.0 != "parallax-2x16") {
            workdir.succeed(&format!("--module {module} {command}"), &input("box-utf8.txt"));
            let rows = workdir.replayed(model).shown_text();
            assert_eq!(rows[..4], ["+----+", "| 70 |", "+----+", "--- 1."], "{module} {command}");
        }
    }
}

#[test]
fn what_a_driver_can_show_by_itself_is_shown_the_same() {
    let (workdir, sim) = (Workdir::new(), Sim::new(Model::Sparkfun160x128));
    let config = sparkfun_glcd::Config::new(sparkfun_glcd::Panel160x128);
    let mut lcd = sparkfun_glcd::Lcd::new(sim.port(), sim.delay(), config);
    lcd.init().unwrap();
    let mut has_look_alike = |character: &char| {
        lcd.set_cursor(0, 0).and_then(|()| write!(lcd, "{character}?")).unwrap();
        lcd.flush().unwrap();
        !sim.text()[0].starts_with('?')
    };
    let candidates = ('\u{A0}'..'\u{300}').chain('\u{2000}'..'\u{2300}');
    let text: String = candidates.filter(&mut has_look_alike).collect();
    assert!(text.chars().count() > 200, "{text}");
    lcd.clear().and_then(|()| lcd.print(&text)).and_then(|()| lcd.flush()).unwrap();
    workdir.succeed("--module sparkfun-160x128 text -", text.as_bytes());
    assert_eq!(workdir.replayed(Model::Sparkfun160x128).text(), sim.text());

    assert_eq!(workdir.rows_on_2x16("text ¥ñ", b""), "¥n/");
    workdir.succeed("--module sgd-a text ¥ñÑ", b"");
    assert_eq!(workdir.replayed(Model::SgdA).text()[0], "YñÑ");
}

#[test]
fn greens_small_font_has_stand_ins_for_the_glyphs_too() {
    let (workdir, sim) = (Workdir::new(), Sim::new(Model::Sparkfun128x64));
    workdir.succeed("--firmware green text --font small -", "Жара 5µA ↑€".as_bytes());
    let sim = sim.with_quirk(Quirk::FirmwareGreen);
    sim.replay(&workdir.trace());
    assert_eq!(sim.text()[0], "Zara 5uA ^E");
}

#[test]
fn a_character_that_finds_no_slot_of_the_parallax_has_a_stand_in_and_one_warning() {
    let workdir = Workdir::new();
    for (text, expected, example) in [
        (input("nine-glyphs-russian.txt"), "Te▒▒e▒a▒▒▒a 21°C/B▒a▒noc▒' 45%", "n for н"),
        (input("nine-glyphs-chart.txt"), "▁▂▃▄▅▆▇█/21oC", "o for °"),
        ("▁▂▃▄▅▆▇█\n~\\".into(), "▁▂▃▄▅▆##/~\\", "# for ▇"),
    ] {
        for (command, text) in [("text -", text.clone()), ("follow", [&text[..]; 3].join(&0x0C))] {
            let arguments = format!("--module parallax-2x16 --trace out.trace {command}");
            let output = workdir.run_with_input(&arguments, &text);
            let rows = workdir.replayed(Model::Parallax27977).shown_text_with(TABLES).join("/");
            let warning = format!(
                "warning: the Parallax has room for 8 glyphs at once, so more get stand-ins, such as {example}\n"
            );
            assert_eq!(
                (rows.as_str(), String::from_utf8(output.stderr).unwrap(), output.status.code()),
                (expected, warning, Some(0))
            );
        }
    }
}

#[test]
fn slots_pass_from_one_screens_characters_to_the_next() {
    let workdir = Workdir::new();
    let screens = ["▁▂▃▄▅▆▇█ →", "←↑→↓↖↗↘↙ █", "█ ←"];
    let arguments = "--module parallax-2x16 --trace out.trace follow";
    workdir.run_with_input(arguments, screens.join("\x0C").as_bytes());
    let frames = workdir.frames(Model::Parallax27977, |sim| sim.shown_text_with(TABLES).concat());
    assert_eq!(frames, ["▁▂▃▄▅▆▇█ >", "←↑→↓↖↗↘↙ #", "█ ←"]);
}
