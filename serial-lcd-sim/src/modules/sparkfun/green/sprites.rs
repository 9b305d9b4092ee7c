//! The sprites in the firmware's RAM and EEPROM. Each is a width, a height and its bands.

use super::settings::{self, Eeprom, SPRITE_BYTES};
use super::times;
use crate::modules::firmware::Board;

const RAM_SPRITES: usize = 6;
const FIRST_STORED: u8 = 0x80;

/// A sprite that is arriving.
#[derive(Debug)]
pub struct Upload {
    id: u8,
    received: usize,
    length: usize,
}

#[derive(Debug)]
pub struct Sprites {
    ram: Vec<u8>,
}

fn length(width: u8, height: u8) -> usize {
    2 + usize::from(width) * usize::from(height.div_ceil(8))
}

impl Upload {
    pub fn new(id: u8, width: u8, height: u8, board: &mut Board) -> Self {
        board.require(matches!(id, 0..=5 | 0x80..=0x8D), "a sprite id that does not exist");
        if length(width, height) > SPRITE_BYTES {
            board.firmware_fault(
                "a sprite of over 32 bytes overwrites what follows it, and in slot 5 crashes",
            );
        }
        Self { id, received: 0, length: length(width, height) }
    }
}

impl Sprites {
    pub fn new() -> Self {
        Self { ram: vec![0; RAM_SPRITES * SPRITE_BYTES] }
    }

    /// Keeps a sprite's next byte, and returns the upload unless that has ended it.
    pub fn receive(
        &mut self,
        upload: Upload,
        byte: u8,
        eeprom: &mut Eeprom,
        board: &mut Board,
    ) -> Option<Upload> {
        let Upload { id, received, length } = upload;
        let cell = usize::from(id % FIRST_STORED) * SPRITE_BYTES + received;
        times::spend(times::SPRITE_BYTE, board);
        match id {
            _ if received >= SPRITE_BYTES => board.status.hung |= id == 5 && received + 1 == length,
            0..=5 => self.ram[cell] = byte,
            0x80..=0x8D => eeprom.write(settings::COUNT + cell, byte, board),
            _ => {}
        }
        (received + 1 < length).then_some(Upload { received: received + 1, ..upload })
    }

    pub fn read(&self, id: u8, eeprom: &Eeprom, board: &mut Board) -> Option<Vec<u8>> {
        let memory =
            if id < FIRST_STORED { &self.ram[..] } else { &board.status.eeprom[settings::COUNT..] };
        let sprite = memory.chunks(SPRITE_BYTES).nth((id % FIRST_STORED).into())?.to_vec();
        if id >= FIRST_STORED {
            eeprom.wait(board);
            times::spend(times::EEPROM_READ * length(sprite[0], sprite[1]) as f64, board);
        }
        Some(sprite)
    }
}
