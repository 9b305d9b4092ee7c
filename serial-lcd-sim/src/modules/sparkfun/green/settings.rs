//! The firmware's EEPROM: its settings by id, and then its sprites.

use std::time::Duration;

use super::super::backpack::{BAUD_RATES, EEPROM_WRITE, Panel};
use crate::modules::firmware::Board;
use crate::status::Status;

pub const BAUD: usize = 1;
pub const BACKLIGHT: usize = 2;
pub const SPLASH: usize = 3;
pub const VIDEO: usize = 4;
pub const LINE_FEED: usize = 6;
pub const SCROLL: usize = 9;
pub const FONT: usize = 11;
pub const COUNT: usize = 12;

/// A sprite's width, height and up to 32 bytes of data.
pub const SPRITE_BYTES: usize = 34;
pub const STORED_SPRITES: usize = 14;

/// Gives a new module its defaults, as if it had been booted once, and applies the stored settings.
pub fn boot(panel: Panel, status: &mut Status) {
    if status.eeprom.is_empty() {
        status.eeprom = vec![0xD5, 6, 100, 1, 1, 0, 0, 20, 166, 0, panel.either(0, 8), 0];
        status.eeprom.resize(COUNT + STORED_SPRITES * SPRITE_BYTES, 0);
    }
    status.backlight = status.eeprom[BACKLIGHT].min(100);
    (status.splash, status.reversed) = (status.eeprom[SPLASH] != 0, status.eeprom[VIDEO] == 0);
    status.hung = false;
}

/// The EEPROM writes while the firmware goes on, but its next use has to wait.
#[derive(Debug, Default)]
pub struct Eeprom {
    ready_at: Duration,
}

impl Eeprom {
    pub fn wait(&self, board: &mut Board) {
        board.idle_at = board.idle_at.max(self.ready_at);
    }

    pub fn write(&mut self, address: usize, value: u8, board: &mut Board) {
        self.wait(board);
        board.status.eeprom[address] = value;
        board.status.stored_writes += 1;
        self.ready_at = board.idle_at + EEPROM_WRITE;
    }

    /// Writes a setting, if that changes it.
    pub fn store(&mut self, address: usize, value: u8, board: &mut Board) {
        self.wait(board);
        if board.status.eeprom[address] != value {
            self.write(address, value, board);
        }
    }

    pub fn store_baud(&mut self, code: u8, board: &mut Board) {
        let code = if matches!(code, 1..=6 | b'1'..=b'6') { code & 7 } else { 6 };
        board.status.baud = BAUD_RATES[usize::from(code - 1)];
        self.store(BAUD, code, board);
    }
}
