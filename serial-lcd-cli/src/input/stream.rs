//! Standard input as screens, as it arrives. Threads read it, so that a slow module never holds up the writer.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};

use super::limit::TEXT;
use super::text::Decoder;
use crate::page::terminal::{Page, Progress, Terminal};

const READ_BYTES: usize = 1 << 16;
const MOST_PAGES_WAITING: usize = 64;

/// What becomes of screens that arrive faster than they are taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backlog {
    /// All are kept, up to the limit for text.
    Kept,
    /// Only the latest is kept, however long the input runs. The terminal still gets every character.
    Skipped,
}

#[derive(Debug)]
pub enum Arrival {
    Page(Page),
    Nothing,
    End,
}

#[derive(Debug, Default)]
struct Inbox {
    pages: VecDeque<Page>,
    last_taken: Option<Page>,
    has_ended: bool,
    error: Option<anyhow::Error>,
}

#[derive(Clone, Debug, Default)]
pub struct Stream(Arc<(Mutex<Inbox>, Condvar)>);

fn read(texts: &SyncSender<String>, backlog: Backlog) -> Result<()> {
    let (mut decoder, mut bytes, mut total) = (Decoder::default(), vec![0; READ_BYTES], 0_u64);
    loop {
        let count = match io::stdin().read(&mut bytes) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            result => result?,
        };
        total += count as u64;
        if backlog == Backlog::Kept {
            TEXT.check(total)?;
        }
        texts.send(decoder.decode(&bytes[..count], count == 0)?)?;
        if count == 0 {
            return Ok(());
        }
    }
}

impl Stream {
    pub fn of_standard_input(mut terminal: Terminal, backlog: Backlog) -> Self {
        // Where all is kept, the reading runs ahead, so that an input which is too long is soon refused.
        let (sender, texts) = sync_channel(if backlog == Backlog::Kept { 4096 } else { 1 });
        let stream = Self::default();
        let (reader, parser) = (stream.clone(), stream.clone());
        thread::spawn(move || {
            let error = read(&sender, backlog).context("cannot read standard input").err();
            reader.change(|inbox| inbox.error = error);
        });
        thread::spawn(move || {
            texts.iter().for_each(|text| terminal.feed(&text, |page| parser.put(page, backlog)));
            terminal.finish().into_iter().for_each(|page| parser.put(page, backlog));
            parser.change(|inbox| inbox.has_ended = true);
        });
        stream
    }

    fn inbox(&self) -> MutexGuard<'_, Inbox> {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn change(&self, change: impl FnOnce(&mut Inbox)) {
        change(&mut self.inbox());
        self.0.1.notify_all();
    }

    /// A page takes the place of an earlier state of the same screen.
    fn put(&self, page: Page, backlog: Backlog) {
        let is_full = |inbox: &mut Inbox| inbox.pages.len() >= MOST_PAGES_WAITING;
        drop(self.0.1.wait_while(self.inbox(), is_full));
        let skips = backlog == Backlog::Skipped && page.progress == Progress::Ended;
        self.change(|inbox| {
            inbox.pages.retain(|earlier| !skips && earlier.progress == Progress::Ended);
            inbox.pages.push_back(page);
        });
    }

    /// Waits for a page, for at most `time`.
    pub fn next(&self, time: Duration) -> Result<Arrival> {
        let is_idle =
            |inbox: &mut Inbox| inbox.pages.is_empty() && !inbox.has_ended && inbox.error.is_none();
        let waited = self.0.1.wait_timeout_while(self.inbox(), time, is_idle);
        let mut inbox = waited.unwrap_or_else(PoisonError::into_inner).0;
        inbox.error.take().map_or(Ok(()), Err)?;
        let Some(page) = inbox.pages.pop_front() else {
            return Ok(if inbox.has_ended { Arrival::End } else { Arrival::Nothing });
        };
        inbox.last_taken = Some(page.clone());
        self.0.1.notify_all();
        Ok(Arrival::Page(page))
    }

    /// Fails if the input could not be read.
    pub fn check(&self) -> Result<()> {
        self.inbox().error.take().map_or(Ok(()), Err)
    }

    /// Has the last page come again, unless a later one is waiting.
    pub fn repeat(&self) {
        self.change(|inbox| {
            if inbox.pages.is_empty() {
                inbox.pages.extend(inbox.last_taken.take());
            }
        });
    }
}
