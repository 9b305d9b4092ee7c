//! SparkFun's 2013 firmware: the time that the driver allows for each command, against what the firmware takes.

use fastrand::Rng;
use serial_lcd_sim::{Delay, Hal, Model, Port, Sim};
use serial_lcd_tests::rig::Outcome;
use sparkfun_glcd::command::*;
use sparkfun_glcd::{
    Backlog, Baud, Config, Lcd, Margin, Panel, Panel128x64, Panel160x128, Position,
};

const KINDS: [&str; 10] = [
    "pixel", "line", "outline", "erase", "circle", "sprite", "text", "glyphs", "clear", "settings",
];

/// A module on the fastest line that the driver allows for.
fn started<S: Panel>(config: Config<S>, baud: Baud) -> (Sim, Lcd<S, Port, Delay>) {
    let model = if S::HEIGHT == 64 { Model::Sparkfun128x64 } else { Model::Sparkfun160x128 };
    let mut hal = Hal::DRAINING;
    hal.baud_error_per_mille = 35;
    let sim = Sim::new(model).with_hal(hal).with_baud(baud.bits_per_second());
    let config = config.with_baud(baud).with_backlog(Backlog::NONE);
    let mut lcd = Lcd::new(sim.port(), sim.delay(), config);
    lcd.init_cold().and_then(|()| lcd.flush()).unwrap();
    sim.take_bytes();
    (sim, lcd)
}

/// Sends a random command of one kind. Shapes are small, as the time of each pixel is rounded up.
fn send<S: Panel>(lcd: &mut Lcd<S, Port, Delay>, kind: &str, rng: &mut Rng) -> Outcome {
    let (x, y) = ([127, rng.u8(4..S::WIDTH)][rng.usize(..2)], rng.u8(4..S::HEIGHT));
    let (a, b) = (Position::new(x, y)?, Position::new(x - rng.u8(..4), y - rng.u8(..4))?);
    match kind {
        "pixel" => lcd.send(Pixel::new(a)),
        "line" => lcd.send(Line::new(a, b)),
        "outline" => lcd.send(Outline::new(a, b)),
        "erase" => lcd.send(EraseBlock::new(a, b)),
        "circle" => lcd.send(Circle::new(a, rng.u8(..6))?),
        "sprite" => lcd.send(Sprite([x - 4, y - 4, 1, b'0', 1])),
        "text" => lcd.print(["a", "b\n", "c\n\nd"][rng.usize(..3)]),
        "glyphs" => lcd.print("|]°"),
        "clear" => lcd.clear(),
        _ => match rng.u8(..3) {
            0 => lcd.send(StoreBacklight::new(rng.u8(..=100))?),
            1 => lcd.send(ToggleStoredSplash),
            _ => lcd.send(ToggleStoredReverse),
        },
    }?;
    Ok(())
}

/// The kinds of command that are overrun in a stream with no margin, and "mixed" for a stream of all kinds.
fn overrun<S: Panel>(panel: S, baud: Baud) -> Vec<&'static str> {
    let is_overrun = |stream: &&str| {
        let (sim, mut lcd) = started(Config::new(panel).with_margin(Margin::from_percent(0)), baud);
        let mut rng = Rng::with_seed(30);
        for _ in 0..400 {
            let kind = if *stream == "mixed" { KINDS[rng.usize(..KINDS.len())] } else { stream };
            send(&mut lcd, kind, &mut rng).unwrap();
        }
        !sim.violations().is_empty()
    };
    KINDS.into_iter().chain(["mixed"]).filter(is_overrun).collect()
}

#[test]
fn no_time_is_short_in_a_stream_even_with_no_margin() {
    for baud in Baud::ALL {
        let both = [overrun(Panel128x64, *baud), overrun(Panel160x128, *baud)];
        assert_eq!(both, [[""; 0]; 2], "{baud:?}");
    }
}

/// A wait would bring a flush with it, which on a PC takes five times as long as a pixel's bytes.
#[test]
fn pixels_need_no_wait_with_the_default_margin() -> Outcome {
    let (sim, mut lcd) = started(Config::new(Panel128x64), Baud::B115200);
    let start = sim.now();
    for x in 0..127 {
        lcd.send(Pixel::new(Position::new(x, 7)?))?;
    }
    let wire_time = f64::from(127 * 5 * 10) / 115_200.0 / 1.035;
    assert!((sim.finished_at() - start).as_secs_f64() < wire_time + 160e-6);
    assert_eq!(sim.violations(), []);
    Ok(())
}
