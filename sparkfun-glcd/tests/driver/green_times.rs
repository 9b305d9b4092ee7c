//! Green's firmware: the time that the driver allows for each command, against what the firmware takes.

use std::time::Duration;

use fastrand::Rng;
use serial_lcd_sim::{Delay, Model, Port, Quirk, Sim};
use serial_lcd_tests::rig::Outcome;
use sparkfun_glcd::command::{EraseBlock, Line, Locate, Outline, Pixel, RunDemo, StoreBacklight};
use sparkfun_glcd::embedded_io::Write;
use sparkfun_glcd::green::command::*;
use sparkfun_glcd::green::{Config, Lcd, WriteOnly};
use sparkfun_glcd::{Backlog, Margin, Panel, Panel128x64, Panel160x128, Position};

type Plain<S> = Lcd<S, WriteOnly, Port, Delay>;

const MODES: [Mode; 5] = [Mode::Copy, Mode::CopyInverted, Mode::Set, Mode::Clear, Mode::Invert];
const KINDS: [&str; 19] = [
    "pixel",
    "line",
    "outline",
    "erase",
    "fill",
    "circle",
    "filled circle",
    "rounded box",
    "filled rounded box",
    "polyline",
    "polygon",
    "filled polygon",
    "bitmap",
    "sprite",
    "stored sprite",
    "text",
    "small text",
    "settings",
    "demo",
];

fn started<S: Panel>(panel: S, margin: Margin) -> (Sim, Plain<S>) {
    let model = if S::HEIGHT == 64 { Model::Sparkfun128x64 } else { Model::Sparkfun160x128 };
    let sim = Sim::new(model).with_quirk(Quirk::FirmwareGreen);
    let config = Config::new(panel).with_backlog(Backlog::NONE).with_margin(margin);
    let mut lcd = Lcd::new(sim.port(), sim.delay(), config);
    lcd.init_cold().and_then(|()| lcd.flush()).unwrap();
    sim.finish();
    sim.take_bytes();
    (sim, lcd)
}

/// Sends a random command of one kind `count` times. It spans at least `least` pixels each way.
fn burst<S: Panel>(lcd: &mut Plain<S>, kind: &str, least: u8, count: u8, rng: &mut Rng) -> Outcome {
    let mut span = |limit: u8| {
        let length = [rng.u8(least..=16), rng.u8(least..=limit), 8 * rng.u8(1..4)][rng.usize(..3)];
        (rng.u8(..=limit - length) & if rng.u8(..3) == 0 { !7 } else { !0 }, length)
    };
    let ((x, width), (y, height)) = (span(S::WIDTH), span(S::HEIGHT));
    let at = |right: u8, down: u8| Position::<S>::new(x + right, y + down).unwrap();
    let (a, b, mode) = (at(0, 0), at(width - 1, height - 1), MODES[rng.usize(..5)]);
    let radius = (width.min(height) - 1) / 2;
    let circle = QuickCircle::new(at(radius, radius), radius)?.with_mode(mode);
    let rounded = RoundedBox::new(a, b, rng.u8(1..=radius))?.with_mode(mode);
    let mut points = vec![a, b];
    points.extend((0..rng.u8(1..15)).map(|_| at(rng.u8(..width), rng.u8(..height))));
    let polygon = Polygon::new(&points)?.with_mode(mode);
    let data = vec![0x7C; usize::from(width) * usize::from(height.div_ceil(8))];
    let size = (width.min(16), height.min(16));
    let sprite = &data[..usize::from(size.0 * size.1.div_ceil(8))];
    let (loaded, stored) =
        (LoadSprite::new(1, size.0, size.1, sprite)?, StoreSprite::new(1, size.0, size.1, sprite)?);
    // A band that the small panel holds back waits for an empty ring, whatever its time.
    let corner = Position::new(x, if least >= 8 && S::HEIGHT == 64 { y & !7 } else { y })?;
    for turn in 0..count {
        match kind {
            "pixel" => lcd.send(Pixel::new(a)),
            "line" => lcd.send(Line::new(a, b)),
            "outline" => lcd.send(Outline::new(a, b)),
            "erase" => lcd.send(EraseBlock::new(a, b)),
            "fill" => lcd.send(Fill::new(a, b).with_mode(mode)),
            "circle" => lcd.send(circle),
            "filled circle" => lcd.send(circle.filled()),
            "rounded box" => lcd.send(rounded),
            "filled rounded box" => lcd.send(rounded.filled()),
            "polyline" => lcd.send(Polyline::new(&points)?.with_mode(mode)),
            "polygon" => lcd.send(polygon),
            "filled polygon" => lcd.send(polygon.filled()),
            "bitmap" => lcd.send(Bitmap::new(corner, width, height, &data)?.with_mode(mode)),
            "sprite" if turn == 0 => lcd.send(loaded),
            "sprite" => lcd.send(loaded.at(a)?.with_mode(mode)),
            "stored sprite" if turn == 0 => lcd.send(stored),
            "stored sprite" => lcd.send(stored.at(a)?.with_mode(mode)),
            "text" | "small text" => {
                lcd.send(SetFont(if kind == "text" { Font::Normal } else { Font::Small }))?;
                lcd.send(Locate::<S>::new(x / 2, y / 2)?).and_then(|()| lcd.print("12.5°C ok"))
            }
            "settings" => {
                lcd.send(StoreBacklight::new(turn)?).and_then(|()| lcd.clear())?;
                lcd.send([Video::Reverse, Video::Normal][usize::from(turn % 2)])
            }
            _ => lcd.send(RunDemo),
        }?;
    }
    Ok(())
}

/// How long the firmware takes over `bytes`, from a host that never leaves it idle and never overruns it.
fn least_time<S: Panel>(panel: S, bytes: &[u8]) -> Duration {
    let (sim, _) = started(panel, Margin::DEFAULT);
    let start = sim.now();
    for byte in bytes {
        sim.port().write_all(&[*byte]).and_then(|()| sim.port().flush()).unwrap();
        sim.advance((sim.finished_at() - sim.now()).saturating_sub(Duration::from_millis(9)));
    }
    sim.finished_at() - start
}

/// The least and the greatest ratio of the driver's time to the firmware's, for one kind of command, alone and in bursts.
fn ratios<S: Panel>(panel: S, kind: &str, least: u8, margin: Margin) -> (f64, f64) {
    let mut rng = Rng::with_seed(20);
    let ratio = |turn: usize| {
        let (sim, mut lcd) = started(panel, margin);
        let start = sim.now();
        burst(&mut lcd, kind, least, [6, 1][turn % 2], &mut rng).unwrap();
        lcd.flush().unwrap();
        (sim.now() - start).div_duration_f64(least_time(panel, &sim.take_bytes()))
    };
    (0..80).map(ratio).fold((f64::MAX, 0.0), |(low, high), ratio| (low.min(ratio), high.max(ratio)))
}

#[test]
fn no_time_is_short_even_with_no_margin() {
    let none = Margin::from_percent(0);
    let least =
        |kind| (kind, ratios(Panel128x64, kind, 3, none).0, ratios(Panel160x128, kind, 3, none).0);
    let short: Vec<_> = KINDS.map(least).into_iter().filter(|(_, a, b)| a.min(*b) < 1.0).collect();
    assert_eq!(short, []);
}

#[test]
fn from_8_pixels_up_no_time_is_over_one_and_a_half_times_the_firmwares() {
    let usual = Margin::DEFAULT;
    let most = |kind| {
        (kind, ratios(Panel128x64, kind, 8, usual).1, ratios(Panel160x128, kind, 8, usual).1)
    };
    let long: Vec<_> = KINDS.map(most).into_iter().filter(|(_, a, b)| a.max(*b) > 1.5).collect();
    assert_eq!(long, []);
}

#[test]
fn a_wide_band_across_two_pages_and_a_polyline_of_short_edges_get_their_times() -> Outcome {
    let (sim, mut lcd) = started(Panel128x64, Margin::from_percent(0));
    lcd.send(Bitmap::new(Position::new(0, 1)?, 128, 8, &[0x55; 128])?)?;
    lcd.flush()?;
    assert_eq!(sim.finished_at(), sim.now());

    let (sim, mut lcd) = started(Panel128x64, Margin::DEFAULT);
    let points: Vec<_> = (0..16).map(|n| Position::new(10 + 2 * n, 10 + n).unwrap()).collect();
    let start = sim.now();
    lcd.send(Polyline::new(&points)?).and_then(|()| lcd.flush())?;
    let ratio = (sim.now() - start).div_duration_f64(least_time(Panel128x64, &sim.take_bytes()));
    assert!((1.0..=1.5).contains(&ratio), "{ratio}");
    Ok(())
}

#[test]
fn a_whole_bitmap_after_a_long_burst_never_fills_the_ring() {
    fn peak<S: Panel>(panel: S, kind: &str) -> Outcome<usize> {
        let ((sim, mut lcd), mut rng) = (started(panel, Margin::DEFAULT), Rng::with_seed(21));
        let picture = b"|\x12".repeat(usize::from(S::WIDTH) * usize::from(S::HEIGHT) / 16);
        for _ in 0..8 {
            burst(&mut lcd, kind, 3, 20, &mut rng)?;
            lcd.send(Bitmap::new(Position::new(0, 0)?, S::WIDTH, S::HEIGHT, &picture)?)?;
        }
        assert_eq!(sim.violations(), [], "{kind}");
        Ok(sim.status().peak_buffer)
    }
    for kind in KINDS {
        let peaks = [peak(Panel128x64, kind).unwrap(), peak(Panel160x128, kind).unwrap()];
        assert!(peaks.iter().all(|peak| *peak <= 166), "{kind}: {peaks:?}");
    }
}

#[test]
fn the_clear_that_ends_the_demo_is_allowed_for_however_late_it_comes() -> Outcome {
    let (sim, mut lcd) = started(Panel160x128, Margin::DEFAULT);
    lcd.send(RunDemo).and_then(|()| lcd.flush())?;
    lcd.send(Bitmap::new(Position::new(0, 0)?, 160, 128, &[0; 2560])?)?;
    assert!(sim.status().peak_buffer <= 166, "{}", sim.status().peak_buffer);
    Ok(())
}

#[test]
fn a_sprite_is_timed_by_what_its_slot_holds_now() -> Outcome {
    let (sim, mut lcd) = started(Panel160x128, Margin::DEFAULT);
    let draw = LoadSprite::new(0, 1, 1, &[1])?.at(Position::new(6, 0)?)?;
    lcd.send(LoadSprite::new(0, 4, 64, &[0xFF; 32])?)?;
    (0..60).try_for_each(|_| lcd.send(draw))?;
    assert_eq!(sim.violations(), []);
    Ok(())
}
