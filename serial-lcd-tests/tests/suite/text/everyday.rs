//! Text as a new user would try it.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use serial_lcd_common::api::{
    Async, AsyncTextDisplay, Backlog, Blocking, Driver, Error, Polled, TextBuffer, TextDisplay,
};
use serial_lcd_sim::{Model, Port, PortError};
use serial_lcd_tests::rig::{Front, Rig, clock};
use serial_lcd_tests::subjects::Subject;
use serial_lcd_tests::test_on;

use super::rules::{grid, reading};

fn what_people_type_is_shown<S: Subject>() {
    let mut rig = Rig::<S>::started(Front::Blocking);
    rig.print("21.5°C −5 It’s\nCafé 9:41\u{202F}AM").unwrap();
    assert_eq!(
        rig.sim.text()[..2],
        [format!("21.5{}C -5 It's", reading::<S>('°')), "Cafe 9:41 AM".into()]
    );
    let pitch = if S::HAS_SLOTS { 5 } else { 6 };
    let ring = [(1, 0), (2, 0), (3, 0), (1, 1), (3, 1), (1, 2), (2, 2), (3, 2)].map(Point::from);
    let screen = rig.sim.screen();
    let in_cell = screen.lit().filter(|at| at.x / pitch == 4 && at.y < 8);
    assert!(in_cell.map(|at| at - Point::new(4 * pitch, 0)).eq(ring), "{screen}");
    assert_eq!(rig.sim.violations(), []);
}

fn count_down(lcd: &mut dyn TextDisplay<Error = Error<PortError>>) -> Result<(), Error<PortError>> {
    lcd.clear()?;
    for level in [100, 99] {
        lcd.set_cursor(lcd.size_in_cells().columns - 5, 1)?;
        write!(lcd, "{level}")?;
        lcd.clear_to_end_of_row()?;
        lcd.flush()?;
    }
    lcd.print("%").and_then(|()| lcd.flush())?;
    lcd.set_cursor(0, lcd.size_in_cells().rows)
}

async fn count_down_async<D: AsyncTextDisplay>(lcd: &mut D) -> Result<(), D::Error> {
    lcd.clear().await?;
    for level in [100, 99] {
        lcd.set_cursor(lcd.size_in_cells().columns - 5, 1).await?;
        write!(lcd, "{level}").await?;
        lcd.clear_to_end_of_row().await?;
        lcd.flush().await?;
    }
    lcd.print("%").await?;
    lcd.flush().await?;
    lcd.set_cursor(0, lcd.size_in_cells().rows).await
}

fn one_function_drives_any_display<S: Subject>() {
    let (columns, rows) = grid(S::MODEL);
    for kind in 0..4 {
        let (sim, config) = (S::sim(), S::config(Backlog::DEFAULT));
        let result = if kind < 2 {
            let mut lcd =
                Driver::<S::Module, Blocking<Port, _>>::new(sim.port(), sim.delay(), config);
            lcd.init_cold().unwrap();
            if kind == 0 {
                count_down(&mut lcd)
            } else {
                count_down(&mut lcd.into_buffered_with(TextBuffer::new()))
            }
        } else {
            let mut lcd = Driver::<S::Module, Async<Port, _>>::new(sim.port(), sim.delay(), config);
            block_on(lcd.init_cold()).unwrap();
            if kind == 2 {
                block_on(count_down_async(&mut lcd))
            } else {
                block_on(count_down_async(&mut lcd.into_buffered_with(TextBuffer::new())))
            }
        };
        assert_eq!(
            result.unwrap_err().to_string(),
            format!("row {rows} is outside 0..={}", rows - 1)
        );
        assert_eq!(
            (&sim.text()[1], sim.violations()),
            (&format!("{}99%", " ".repeat(columns - 5)), vec![])
        );
    }
}

test_on!(all: what_people_type_is_shown, one_function_drives_any_display);
test_on!(what_people_type_is_shown_flipped: SgdAFlipped);

fn what_people_type_is_shown_flipped<S: Subject>() {
    what_people_type_is_shown::<S>();
}

#[test]
fn async_and_polled_formatting_refuse_text_that_does_not_fit() {
    let sim = serial_lcd_sim::Sim::new(Model::Parallax27977);
    let config = parallax_lcd::Config::new(parallax_lcd::Model27977);
    let mut lcd = parallax_lcd::AsyncLcd::new(sim.port(), sim.delay(), config);
    block_on(lcd.init()).unwrap();
    sim.take_bytes();
    let error = block_on(async { write!(lcd, "a{:256}", 1).await }).unwrap_err();
    assert_eq!(
        (error.to_string().as_str(), sim.take_bytes()),
        ("length 257 is outside 0..=256", vec![])
    );

    let mut lcd = Driver::<parallax_lcd::Module<_>, Polled<_>>::new(lcd.release().0, config);
    assert_eq!(write!(lcd, "a{:256}", 1).map(drop), Err(error));
    drop(lcd.start_resume());
    let mut moving = lcd.start_set_cursor(2, 1).unwrap();
    assert_eq!(lcd.poll(&mut moving, clock(&sim)), Ok(()));
    let mut writing = write!(lcd, "{:3}%", 7).unwrap();
    while lcd.poll(&mut writing, clock(&sim)).is_err() {
        sim.advance(Duration::from_millis(1));
    }
    assert_eq!(sim.text(), ["", "    7%"]);
}
