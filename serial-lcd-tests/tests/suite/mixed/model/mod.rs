//! What the manual says that a module shows after each call. It knows nothing of how the drivers work.

mod characters;
mod drawing;
mod figures;
mod glass;
mod modes;
mod picture;
mod queue;
mod slots;
mod starts;
mod text;

use serial_lcd_common::api::Error;
use serial_lcd_sim::{Sim, Status};

use self::characters::Alphabet;
use self::glass::Glass;
use self::modes::Modes;
use self::picture::{Canvas, Dot, Orientation, Picture};
use self::text::{Cell, Cursor, Sheet};
use super::calls::{Buffer, Call, Command, Display, Font, Outcome, Setting, Start, Stop};
use super::facts::{Facts, Family};
use super::tables::Tables;

/// What the driver holds of the picture.
#[derive(Clone)]
enum Held {
    Nothing,
    Text(Sheet),
    Pixels(Picture),
    /// Only the SGD-A's direct target remembers what was drawn.
    Direct(Option<Picture>),
}

impl Held {
    /// The picture of a pixel buffer, or of a text buffer's canvas.
    fn picture(&mut self) -> Option<&mut Picture> {
        match self {
            Self::Pixels(picture) => Some(picture),
            Self::Text(sheet) => sheet.canvas.as_mut().map(|canvas| &mut canvas.picture),
            _ => None,
        }
    }
}

pub struct Model<'a> {
    facts: &'a Facts,
    dma: bool,
    glass: Glass<'a>,
    modes: Modes,
    held: Held,
    alphabet: Alphabet,
    orientation: Orientation,
    /// The module's text cursor, where the manual says where it is.
    cursor: Option<Cursor>,
    /// The cell in which a flush has left the Parallax's cursor, if no text has moved it since.
    flushed_cursor: Option<Cell>,
    /// The last call that used the port succeeded, so it has put a visible cursor in its place.
    has_placed_cursor: bool,
    /// Whether a text buffer must leave the cells that it never wrote, or `None` if it may.
    spares_cells: Option<bool>,
    /// The first `Video` after `resume` clears the screen, unless the driver can ask for the mode.
    video_may_clear: bool,
    /// A `restore` has cleared the screen, so the SGD-A's direct target has its picture to send again.
    owes_direct_picture: bool,
    queue: Vec<Command>,
    /// Some of the queue may have been sent already.
    queue_in_doubt: bool,
    /// Settings that may or may not have been taken, which the program has to repeat.
    pub to_repeat: Vec<Setting>,
    /// This driver has been asked to start the module.
    pub is_started: bool,
    /// The next call that uses the port has a start to complete.
    pub is_starting: bool,
    /// A call was stopped, and none has used the port to its end since.
    pub is_interrupted: bool,
    /// A call was stopped while it recovered from a cut write, so it may have cut a mode that it was sending again.
    pub may_have_cut_mode: bool,
    /// A restore was requested, and no call has carried it out yet.
    pub is_restoring: bool,
    /// A command that stores was given, and may not be over yet.
    may_store: bool,
    stored_writes: usize,
}

impl<'a> Model<'a> {
    pub fn new(facts: &'a Facts, dma: bool, status: &Status) -> Self {
        Self {
            facts,
            dma,
            glass: Glass::new(facts),
            modes: Modes::new(facts.family == Family::Green, status),
            held: Held::Nothing,
            alphabet: Alphabet::new(facts.family, Tables::Empty),
            orientation: Orientation::default(),
            cursor: None,
            flushed_cursor: None,
            has_placed_cursor: false,
            spares_cells: None,
            video_may_clear: false,
            owes_direct_picture: false,
            queue: Vec::new(),
            queue_in_doubt: false,
            to_repeat: Vec::new(),
            is_started: false,
            is_starting: false,
            is_interrupted: false,
            may_have_cut_mode: false,
            is_restoring: false,
            may_store: false,
            stored_writes: 0,
        }
    }

    pub fn can_draw(&self) -> bool {
        matches!(
            self.held,
            Held::Pixels(_) | Held::Direct(_) | Held::Text(Sheet { canvas: Some(_), .. })
        )
    }

    /// Whether the call goes to a text buffer.
    fn edits_text(&self, call: &Call) -> bool {
        let is_edit = match call {
            Call::Send(Command::Print(_) | Command::RightAligned(_)) => false,
            Call::Send(command) => drawing::is_text(command),
            _ => matches!(call, Call::Write(_)),
        };
        is_edit && matches!(self.held, Held::Text(_))
    }

    pub fn uses_port(&self, call: &Call) -> bool {
        match call {
            // A move goes to the module as well as to a text buffer.
            Call::Send(Command::SetCursor(..) | Command::MoveTo(..) | Command::Move(_)) => true,
            Call::Write(_) | Call::Send(_) => !self.edits_text(call),
            Call::Draw(patch) => matches!(self.held, Held::Direct(_)) && self.is_on_screen(*patch),
            Call::Start(start) => *start != Start::RequestRestore,
            _ => matches!(call, Call::Flush | Call::Update),
        }
    }

    /// The call that takes an unknown cursor to the top left, if `call` works from that cursor.
    pub fn cursor_for(&self, call: &Call) -> Option<Call> {
        let (Call::Write(command) | Call::Send(command)) = call else { return None };
        let is_placed = matches!(command, Command::SetCursor(..) | Command::MoveTo(..));
        let is_known = match &self.held {
            _ if is_placed || !drawing::is_text(command) => true,
            Held::Text(sheet) if self.edits_text(call) => sheet.cursor.is_some(),
            // With a text buffer, nothing but a clear places the module's own cursor.
            Held::Text(_) => true,
            _ => self.cursor.is_some(),
        };
        (!is_known).then_some(Call::Write(Command::SetCursor(0, 0)))
    }

    /// Follows a call that ended in `outcome`, unless it should not have ended so.
    pub fn follow(&mut self, call: &Call, outcome: Outcome) -> Result<(), String> {
        self.may_store |=
            matches!(call, Call::Send(command) | Call::Queue(command) if command.stores());
        if self.uses_port(call) {
            self.has_placed_cursor =
                outcome.is_ok() || (outcome == Err(Stop::Refused) && self.has_placed_cursor);
        }
        let is_refused = outcome == Err(Stop::Refused);
        if is_refused != self.refuses(call) {
            return Err(format!("it returned {outcome:?}"));
        }
        match outcome {
            Err(Stop::Refused) => Ok(()),
            Err(Stop::Failed(Error::QueueFull)) if self.queue.len() >= 4 => Ok(()),
            Ok(()) | Err(Stop::Failed(Error::TooManyGlyphs { .. })) => {
                self.finished(call, outcome.is_ok())
            }
            Err(stop @ (Stop::Dropped | Stop::Failed(Error::Port(_) | Error::Timeout))) => {
                self.stopped(call, stop);
                Ok(())
            }
            Err(stop) => Err(format!("it returned {stop:?}")),
        }
    }

    fn refuses(&self, call: &Call) -> bool {
        let (Call::Write(command) | Call::Send(command)) = call else {
            return *call == Call::SetGlyphs(Tables::TooLong);
        };
        let (Command::SetCursor(column, row) | Command::MoveTo(column, row)) = *command else {
            return false;
        };
        // `MoveTo::new` of the SparkFun knows only the normal font.
        let is_typed = matches!(command, Command::MoveTo(..));
        let (columns, rows) = self.grid(is_typed || self.edits_text(call));
        column >= columns || row >= rows
    }

    fn finished(&mut self, call: &Call, had_slots: bool) -> Result<(), String> {
        self.begin(call);
        let flushes = matches!(call, Call::Flush | Call::Update | Call::Start(Start::Restore));
        if self.uses_port(call) {
            let is_start = matches!(call, Call::Start(_));
            // A restore leaves the SGD-A asleep or awake, and a flush wakes it only if it has something to send.
            if !is_start || (flushes && !self.queue.is_empty()) {
                self.modes.asleep =
                    self.modes.asleep.filter(|asleep| !asleep && !self.queue_in_doubt);
            }
            if flushes || !is_start {
                self.send_queue(*call == Call::Update, had_slots);
            }
            (self.is_starting, self.is_interrupted, self.is_restoring) = Default::default();
            self.may_have_cut_mode = false;
        }
        let is_among_text = matches!(self.held, Held::Text(_));
        let has_room = match self.held.picture() {
            Some(picture) if flushes => self.glass.has_room_for(picture, is_among_text),
            _ => Some(true),
        };
        if has_room == Some(!had_slots) {
            return Err(format!(
                "it should {}return `TooManyGlyphs`",
                if had_slots { "" } else { "not " }
            ));
        }
        if had_slots {
            self.apply(call);
        }
        Ok(())
    }

    fn stopped(&mut self, call: &Call, stop: Stop) {
        self.begin(call);
        let (cursor, video_may_clear) = (self.cursor, self.video_may_clear);
        self.doubt_queue();
        self.glass.picture.is_smudging = true;
        self.apply(call);
        self.glass.picture.is_smudging = false;
        // A call that returns an error puts the cursor back.
        let is_text = matches!(call, Call::Write(command) | Call::Send(command) if drawing::is_relative(command));
        let is_put_back = is_text && stop != Stop::Dropped;
        (self.cursor, self.flushed_cursor) = (cursor.filter(|_| is_put_back), None);
        if self.edits_text(call) {
            self.lose_buffer_cursor();
        }
        (self.video_may_clear, self.modes.asleep) = (video_may_clear, None);
        if let Call::Send(Command::Set(setting)) = call {
            self.to_repeat.push(*setting);
        }
        if self.dma {
            self.may_have_cut_mode |= self.is_interrupted;
            self.cut_write(matches!(call, Call::Flush | Call::Update));
        }
        self.is_interrupted = true;
    }

    /// The effect of a call, apart from any start that it makes.
    fn apply(&mut self, call: &Call) {
        match *call {
            Call::Write(ref command) | Call::Send(ref command) if self.edits_text(call) => {
                self.edit_text(command);
                if self.uses_port(call) {
                    self.send(command);
                }
            }
            Call::Write(ref command) | Call::Send(ref command) => self.send(command),
            Call::Queue(ref command) => self.enqueue(command),
            Call::Draw(patch) => self.draw(patch),
            Call::Orient(rotation, inverted) => {
                if let Some(picture) = self.held.picture()
                    && inverted != self.orientation.inverted
                {
                    picture.change_all(Dot::inverted);
                }
                self.orientation = Orientation { rotation, inverted };
            }
            Call::Use(buffer) => self.hold(buffer),
            Call::SetGlyphs(tables) => self.alphabet = Alphabet::new(self.facts.family, tables),
            Call::Flush | Call::Update | Call::Start(Start::Restore) => self.flush(),
            Call::Start(_) => {}
            Call::PowerCycle(_) | Call::NewDriver(..) | Call::FillSlots(_) | Call::Sprite(..) => {
                unreachable!("{call:?} is made of other calls")
            }
        }
    }

    fn hold(&mut self, buffer: Buffer) {
        self.owes_direct_picture = false;
        let blank = |lit: bool| Picture::new(self.facts.size, lit.into());
        let room = self.facts.grid(Font::Normal);
        self.held = match buffer {
            Buffer::None => Held::Nothing,
            Buffer::Text { scrolls, .. } => Held::Text(Sheet::new(room, scrolls, None)),
            Buffer::Canvas { scrolls, cells, corner } => {
                let size = self.facts.span(cells, Font::Normal);
                let canvas = Canvas {
                    corner: self.facts.area(corner, Font::Normal).top_left,
                    picture: Picture::new(size, self.orientation.inverted.into()),
                };
                Held::Text(Sheet::new(room, scrolls, Some(canvas)))
            }
            Buffer::Pixels => Held::Pixels(blank(self.orientation.inverted)),
            Buffer::Direct => {
                Held::Direct((self.facts.family == Family::SgdA).then(|| blank(false)))
            }
        };
    }

    pub fn font(&self) -> Font {
        self.modes.style.font
    }

    fn visible_cursor(&self) -> Option<Cell> {
        self.cursor.map(|cursor| cursor.cell).or(self.flushed_cursor)
    }

    /// Compares the module with the model, unless the driver has work left that would change it.
    pub fn check(&mut self, sim: &Sim) -> Result<(), String> {
        let is_waiting = self.queue.iter().any(|command| *command != Command::Sleep);
        let is_unsettled = self.is_starting || self.is_interrupted || !self.to_repeat.is_empty();
        let status = sim.status();
        if std::mem::replace(&mut self.stored_writes, status.stored_writes) < status.stored_writes
            && !self.may_store
        {
            return Err("stored memory was written".into());
        }
        if !self.is_started || is_waiting || is_unsettled {
            return Ok(());
        }
        self.may_store = false;
        self.modes.check(&status)?;
        if let Some(cell) = self.visible_cursor()
            && (status.cursor || status.blink)
            && !status.display_off
            && self.has_placed_cursor
            && sim.cursor() != cell
        {
            return Err(format!("the cursor shows in {:?}, not in {cell:?}", sim.cursor()));
        }
        if self.modes.style.display == Display::Off {
            Ok(())
        } else {
            self.glass.check(&sim.screen())
        }
    }
}
