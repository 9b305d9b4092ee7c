//! The commands that have nothing to do with text or the queue, each in a box.
//!
//! A driver's `send` is compiled anew for each command, front and buffer. In a box, these commands count as two.

use serial_lcd_common::api::{Command as Typed, Position, RangeError};
use serial_lcd_common::kit::{Context, Size, Step, TwoWay, Wiring, proceed};
use serial_lcd_sim::Status;
use sparkfun_glcd::{Panel, green};

use crate::mixed::calls::{Block, Command, Figure, Own, Question, Stored};

/// The methods of a command, which checks its own output.
pub trait Steps<M> {
    fn draws(&self) -> bool;
    fn check(&self, module: &M) -> Result<(), RangeError>;
    fn advance(&mut self, cx: &mut Context<M>) -> Step;
}

/// A command, and the output that it must have.
impl<M, C: Typed<M, Output: PartialEq + std::fmt::Debug>> Steps<M> for (C, C::Output) {
    fn draws(&self) -> bool {
        assert!(!C::RELATIVE && C::IF_BUFFERED.is_none(), "a box would hide that it is for text");
        C::DRAWS
    }

    fn check(&self, module: &M) -> Result<(), RangeError> {
        self.0.check(module)
    }

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        assert_eq!(proceed!(self.0.advance(cx)), self.1);
        Step::DONE
    }
}

pub struct Boxed<M, const DRAWS: bool>(pub Box<dyn Steps<M>>);

impl<M, const DRAWS: bool> Typed<M> for Boxed<M, DRAWS> {
    type Output = ();
    const DRAWS: bool = DRAWS;

    fn check(&self, module: &M) -> Result<(), RangeError> {
        self.0.check(module)
    }

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        self.0.advance(cx)
    }
}

/// It is `None` for a command that does not go in a box.
pub type Built<M> = Result<Option<Box<dyn Steps<M>>>, RangeError>;

fn boxed<M>(command: impl Typed<M, Output = ()> + 'static) -> Built<M> {
    Ok(Some(Box::new((command, ()))))
}

fn corners<S: Size>(block: Block) -> Result<(Position<S>, Position<S>), RangeError> {
    let Block { x, y, width, height } = block;
    Ok((Position::new(x, y)?, Position::new(x + width - 1, y + height - 1)?))
}

/// The centre and the radius of a circle inside `block`.
fn circle<S: Size>(block: Block) -> Result<(Position<S>, u8), RangeError> {
    let radius = (block.width.min(block.height) - 1) / 2;
    Ok((Position::new(block.x + radius, block.y + radius)?, radius))
}

pub fn sgd_a<W: Wiring + 'static>(command: &Command, _: &Status) -> Built<sgd_a::Module<W>> {
    use sgd_a::command::*;
    match *command {
        Command::Line(left, right, y) => {
            boxed(Line::new(Position::new(left, y)?, Position::new(right, y)?))
        }
        Command::Paint(_, block) => boxed(Bitmap::new(block.x, block.y / 8, block.bitmap())?),
        Command::ShowOwn(_) => boxed(ShowFirmware),
        Command::WriteRam { is_slice: false } => boxed(WriteRam::new(5, b'W')?),
        Command::WriteRam { is_slice: true } => boxed(WriteRamSlice::new(4, b"WWW")?),
        Command::Store(Stored::Eeprom { is_slice: false }) => boxed(WriteEeprom::new(5, b'N')?),
        Command::Store(_) => boxed(WriteEepromSlice::new(4, b"TTT")?),
        _ => Ok(None),
    }
}

/// The program never writes to address 9, so a read of it must give what a new module holds.
pub fn sgd_a_two_way(command: &Command, status: &Status) -> Built<sgd_a::Module<TwoWay>> {
    use sgd_a::command::*;
    let Command::Read(question) = *command else { return sgd_a(command, status) };
    match question {
        Question::Ram { is_slice: false } => Ok(Some(Box::new((ReadRam::new(9)?, 0)))),
        Question::Ram { .. } => boxed(ReadRamSlice::new(4, vec![0; 3].leak())?),
        Question::Eeprom { is_slice: false } => Ok(Some(Box::new((ReadEeprom::new(9)?, 0xFF)))),
        _ => boxed(ReadEepromSlice::new(4, vec![0; 3].leak())?),
    }
}

pub fn sgx120(command: &Command, status: &Status) -> Built<sgx120::Module> {
    use sgx120::command::*;
    match *command {
        Command::Pixel(x, y) => boxed(Pixel::new(Position::new(x, y)?)),
        Command::Line(left, right, y) => {
            boxed(Line::new(Position::new(left, y)?, Position::new(right, y)?))
        }
        Command::LineTo(x, y) => boxed(LineTo::new(Position::new(x, y)?)),
        Command::Paint(_, block) => match *block.bitmap() {
            [pixels] => boxed(WriteByte::new(block.x, block.y / 8, pixels)?),
            _ => boxed(Download::new(block.bitmap().try_into().unwrap())),
        },
        Command::ReverseRows(mask) => boxed(ReverseRows::new(mask)?),
        Command::ShowOwn(Own::Page) => boxed(RecallPage::new(3)?),
        // The font is stored as it was, so that the model still knows it.
        Command::ShowOwn(_) => {
            let font = Box::leak(Box::new(status.eeprom[..480].try_into().unwrap()));
            boxed(OverwriteFont::new(FontPage::Lower, font))
        }
        Command::Store(Stored::Page) => boxed(StorePage::new(3)?),
        Command::Store(_) => boxed(StoreConfig::new(0)?),
        _ => Ok(None),
    }
}

/// The commands that every firmware of the SparkFun has.
macro_rules! stock {
    ($command:ident) => {{
        use sparkfun_glcd::command::*;
        match *$command {
            Command::Pixel(x, y) => boxed(Pixel::new(Position::<P>::new(x, y)?)),
            Command::Line(left, right, y) => {
                boxed(Line::new(Position::<P>::new(left, y)?, Position::new(right, y)?))
            }
            Command::Paint(figure, block) => {
                let ((first, last), (centre, radius)) = (corners::<P>(block)?, circle::<P>(block)?);
                match figure {
                    Figure::Erase => boxed(EraseBlock::new(first, last)),
                    Figure::Outline => boxed(Outline::new(first, last)),
                    _ => boxed(Circle::new(centre, radius)?),
                }
            }
            Command::ShowOwn(_) => boxed(RunDemo),
            Command::Store(Stored::Baud) => boxed(StoreBaud(sparkfun_glcd::Baud::B115200)),
            Command::Store(Stored::Reverse) => boxed(ToggleStoredReverse),
            Command::Store(_) => boxed(ToggleStoredSplash),
            _ => Ok(None),
        }
    }};
}

pub fn sparkfun<P: Panel>(command: &Command, _: &Status) -> Built<sparkfun_glcd::Module<P>> {
    use sparkfun_glcd::command::{ResetStoredBaud, Sprite, SpriteAngle, SpriteIndex};
    match *command {
        Command::Paint(Figure::BuiltInSprite, block) => {
            boxed(Sprite::new(corners::<P>(block)?.0, SpriteIndex::new(2)?, SpriteAngle::Deg0))
        }
        Command::Store(Stored::ResetBaud) => {
            boxed(ResetStoredBaud::during(sparkfun_glcd::Micros(200_000)))
        }
        _ => stock!(command),
    }
}

pub fn green<P: Panel, W: Wiring + 'static>(
    command: &Command,
    _: &Status,
) -> Built<green::Module<P, W>> {
    use green::command::*;
    let in_ram = |block: Block| LoadSprite::new(1, block.width, block.height, block.bitmap());
    let stored = |block: Block| StoreSprite::new(1, block.width, block.height, block.bitmap());
    let (figure, block) = match *command {
        Command::LoadSprite(block, false) => return boxed(in_ram(block)?),
        Command::LoadSprite(block, true) => return boxed(stored(block)?),
        Command::Paint(figure, block) => (figure, block),
        _ => return stock!(command),
    };
    let ((first, last), (centre, radius)) = (corners::<P>(block)?, circle::<P>(block)?);
    let points = &*vec![first, last, Position::new(first.x(), last.y())?].leak();
    match figure {
        Figure::Bitmap => boxed(Bitmap::new(first, block.width, block.height, block.bitmap())?),
        Figure::Sprite(false) => boxed(in_ram(block)?.at(first)?),
        Figure::Sprite(true) => boxed(stored(block)?.at(first)?),
        Figure::Fill => boxed(Fill::new(first, last)),
        Figure::QuickCircle => boxed(QuickCircle::new(centre, radius)?),
        Figure::RoundedBox => boxed(RoundedBox::new(first, last, radius)?.filled()),
        Figure::Polyline => boxed(Polyline::new(points)?),
        Figure::Polygon { is_filled: false } => boxed(Polygon::new(points)?),
        Figure::Polygon { is_filled: true } => boxed(Polygon::new(points)?.filled()),
        _ => stock!(command),
    }
}

pub fn green_two_way<P: Panel>(
    command: &Command,
    status: &Status,
) -> Built<green::Module<P, TwoWay>> {
    use green::command::{PanelSize, ReadPanel, ReadVersion, Version};
    let panel = if P::HEIGHT == 64 { PanelSize::Small } else { PanelSize::Large };
    match *command {
        Command::Read(Question::Panel) => Ok(Some(Box::new((ReadPanel, panel)))),
        Command::Read(_) => {
            Ok(Some(Box::new((ReadVersion::new(), Version { major: 1, minor: 38 }))))
        }
        _ => green(command, status),
    }
}

pub fn parallax<M: parallax_lcd::Model>(
    command: &Command,
    _: &Status,
) -> Built<parallax_lcd::Module<M>> {
    use parallax_lcd::command::{Length, Note, Tune};
    let Command::Tune(notes) = *command else { return Ok(None) };
    boxed(Tune(vec![Note::rest(Length::Sixteenth); notes.into()].leak()))
}
