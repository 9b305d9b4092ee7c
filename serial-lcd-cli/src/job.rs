//! What to show, with all of its input already read, so that bad input sends nothing.

use serial_lcd_sim::Screen;

#[derive(Debug)]
pub enum Job {
    Demo,
    Text(String),
    Show(Vec<Screen>),
    TestCard,
}
