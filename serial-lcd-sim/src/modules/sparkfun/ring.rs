//! The 2009 firmware's receive buffer, and how it is split into commands.

use super::backpack::PREFIX;

pub const SIZE: usize = 416;

/// How many arguments follow `opcode`, or `None` if it is not one.
pub fn arguments(opcode: u8) -> Option<usize> {
    match opcode {
        0x00 | 0x04 | 0x12 | 0x13 => Some(0),
        0x02 | 0x07 | 0x18 | 0x19 => Some(1),
        0x10 => Some(3),
        0x03 | 0x05 | 0x0F => Some(4),
        0x0C => Some(5),
        _ => None,
    }
}

/// What a byte completes.
#[derive(Debug)]
pub enum Input {
    Text(u8),
    /// An opcode and its arguments.
    Command(Vec<u8>),
    /// A command whose arguments lie on both sides of the ring's end.
    Straddling,
}

#[derive(Debug)]
pub struct Ring {
    bytes: [u8; SIZE],
    /// Where the next byte goes.
    head: usize,
    /// What has followed a `|`.
    command: Option<Vec<u8>>,
}

impl Ring {
    pub fn zeroed() -> Self {
        Self { bytes: [0; SIZE], head: 0, command: None }
    }

    pub fn push(&mut self, byte: u8) -> Option<Input> {
        let place = self.head;
        self.bytes[place] = byte;
        self.head = (place + 1) % SIZE;
        let mut command = self.command.take();
        // An unknown opcode is not consumed, so it is read again as text or as another prefix.
        command.take_if(|command| command.is_empty() && arguments(byte).is_none());
        let Some(mut command) = command else {
            self.command = (byte == PREFIX).then(Vec::new);
            return (byte != PREFIX).then_some(Input::Text(byte));
        };
        command.push(byte);
        if Some(command.len() - 1) != arguments(command[0]) {
            self.command = Some(command);
            return None;
        }
        Some(if place + 1 < command.len() { Input::Straddling } else { Input::Command(command) })
    }

    /// The old bytes that are replayed after `opcode`, if the firmware takes the first for an opcode.
    ///
    /// A zero is never taken for one, as a fresh ring is harmless.
    pub fn replay_after(&self, opcode: u8) -> Option<Vec<u8>> {
        let (newer, older) = self.bytes.split_at(self.head);
        let reads_on = matches!(opcode, 0x02 | 0x03 | 0x05 | 0x07 | 0x10 | 0x18 | 0x19);
        (reads_on && older[0] != 0 && arguments(older[0]).is_some())
            .then(|| [&[PREFIX], older, newer].concat())
    }
}
