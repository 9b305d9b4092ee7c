//! Standard input as it arrives. A thread reads it, so that a slow module never holds up the writer.

use std::io::{self, Read};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use anyhow::{Context, Result};

use super::limit::TEXT;
use super::text::Decoder;

pub const FORM_FEED: char = '\x0C';

/// Far more than any screen shows, in bytes.
const MOST_KEPT: usize = 1 << 16;

/// What becomes of text that arrives faster than it is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backlog {
    /// All is kept, up to the limit for text.
    Kept,
    /// Only the latest is kept, however long the input runs.
    Skipped,
}

#[derive(Debug, Default)]
struct Inbox {
    text: String,
    has_ended: bool,
    error: Option<anyhow::Error>,
}

#[derive(Clone, Debug, Default)]
pub struct Stream(Arc<(Mutex<Inbox>, Condvar)>);

/// Drops all but the last whole screen and what follows it, and the start of any screen that has scrolled far.
fn keep_latest(text: &mut String) {
    let mut ends = text.rmatch_indices(FORM_FEED).map(|(index, _)| index);
    if let Some(end_before_last) = ends.nth(1) {
        // That form feed stays, as it ends whatever the screen shows now.
        text.drain(..end_before_last);
    }
    if text.len() > 2 * MOST_KEPT {
        let cut =
            (text.len() - MOST_KEPT..).find(|index| text.is_char_boundary(*index)).unwrap_or(0);
        let stays = if text[..cut].contains(FORM_FEED) { "\x0C" } else { "" };
        text.replace_range(..cut, stays);
    }
}

impl Stream {
    pub fn of_standard_input(backlog: Backlog) -> Self {
        let stream = Self::default();
        let reader = stream.clone();
        std::thread::spawn(move || {
            let error = reader.read(backlog).context("cannot read standard input").err();
            let mut inbox = reader.inbox();
            (inbox.has_ended, inbox.error) = (true, error);
            reader.0.1.notify_one();
        });
        stream
    }

    fn inbox(&self) -> MutexGuard<'_, Inbox> {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn read(&self, backlog: Backlog) -> Result<()> {
        let (mut decoder, mut bytes, mut total) = (Decoder::default(), vec![0; MOST_KEPT], 0_u64);
        loop {
            let count = match io::stdin().read(&mut bytes) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                result => result?,
            };
            total += count as u64;
            let text = decoder.printable(&bytes[..count], count == 0)?;
            let mut inbox = self.inbox();
            inbox.text.push_str(&text);
            match backlog {
                Backlog::Kept => TEXT.check(total)?,
                Backlog::Skipped => keep_latest(&mut inbox.text),
            }
            self.0.1.notify_one();
            if count == 0 {
                return Ok(());
            }
        }
    }

    /// Fails if the reading has.
    pub fn check(&self) -> Result<()> {
        self.inbox().error.take().map_or(Ok(()), Err)
    }

    /// Waits for text, and takes all that there is. It is empty if `deadline` comes first, and `None` at the end.
    pub fn next(&self, deadline: Option<Instant>) -> Result<Option<String>> {
        let (arrival, is_idle) =
            (&self.0.1, |inbox: &mut Inbox| inbox.text.is_empty() && !inbox.has_ended);
        let mut inbox =
            match deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())) {
                Some(time) => {
                    arrival
                        .wait_timeout_while(self.inbox(), time, is_idle)
                        .unwrap_or_else(PoisonError::into_inner)
                        .0
                }
                None => arrival
                    .wait_while(self.inbox(), is_idle)
                    .unwrap_or_else(PoisonError::into_inner),
            };
        inbox.error.take().map_or(Ok(()), Err)?;
        let text = std::mem::take(&mut inbox.text);
        Ok((!text.is_empty() || !inbox.has_ended).then_some(text))
    }
}
