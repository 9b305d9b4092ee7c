//! From bytes to text, a piece at a time.

use anyhow::{Result, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// It goes by a byte-order mark, or by the look of UTF-16. Anything else is UTF-8, or Windows-1252 where it is not.
#[derive(Default)]
pub struct Decoder {
    /// The start of a mark or of a character, whose rest has not come.
    held: Vec<u8>,
    has_begun: bool,
    utf_16: Option<encoding_rs::Decoder>,
}

/// In UTF-16, every other byte of an alphabet's letters is 0 or a control code that text never has.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.chunks_exact(2).take(512);
    let mostly = |high: usize| {
        2 * units.clone().filter(|unit| unit[high] < 7 && unit[1 - high] > 0).count() > units.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find_map(|(high, encoding)| mostly(high).then_some(encoding))
}

impl Decoder {
    /// Settles the encoding, unless the bytes so far may be part of a mark.
    fn begin(&mut self, is_last: bool) -> Result<()> {
        if !is_last
            && self.held.len() < 4
            && matches!(self.held[..], [] | [0 | 0xEF | 0xFE | 0xFF, ..])
        {
            return Ok(());
        }
        let is_utf_32 =
            self.held.starts_with(b"\xFF\xFE\0\0") || self.held.starts_with(b"\0\0\xFE\xFF");
        ensure!(!is_utf_32, "it is UTF-32; save it as UTF-8 or UTF-16");
        let marked = Encoding::for_bom(&self.held);
        let (encoding, mark) =
            marked.unwrap_or_else(|| (unmarked_utf_16(&self.held).unwrap_or(UTF_8), 0));
        self.held.drain(..mark);
        self.utf_16 = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        self.has_begun = true;
        Ok(())
    }

    /// The text that `bytes` complete.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool) -> Result<String> {
        self.held.extend(bytes);
        if !self.has_begun {
            self.begin(is_last)?;
        }
        if !self.has_begun {
            return Ok(String::new());
        }
        let (bytes, mut text) = (std::mem::take(&mut self.held), String::new());
        if let Some(decoder) = &mut self.utf_16 {
            text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
            _ = decoder.decode_to_string(&bytes, &mut text, is_last);
            return Ok(text);
        }
        let mut chunks = bytes.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            text.push_str(chunk.valid());
            let may_go_on = std::str::from_utf8(chunk.invalid())
                .is_err_and(|error| error.error_len().is_none());
            if may_go_on && !is_last && chunks.peek().is_none() {
                self.held = chunk.invalid().to_vec();
            } else {
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
        }
        Ok(text)
    }
}
