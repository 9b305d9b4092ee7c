//! Random programs, of the calls that a module and a front have.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::Union;
use serial_lcd_common::api::Rotation;

use super::calls::*;
use super::facts::{Facts, Family};
use super::tables::Tables;

/// Strategies with their weights. One of weight 0 is left out.
macro_rules! weighted {
    ($($weight:expr => $strategy:expr,)*) => {{
        let mut options = vec![$((u32::from($weight), $strategy.boxed())),*];
        options.retain(|option| option.0 > 0);
        Union::new_weighted(options).boxed()
    }};
}

/// The weight of something that not every module or front has.
fn when(is_offered: bool, weight: u32) -> u32 {
    if is_offered { weight } else { 0 }
}

fn text() -> impl Strategy<Value = String> {
    // Some of these would be commands, if they were taken for anything but text.
    let pieces = [
        "a",
        "\n",
        " ",
        "5 Watts",
        "p_",
        "°",
        "\\",
        "~",
        "|",
        "]",
        "\t",
        "\r\n",
        "é",
        "\u{1b}W",
        "\u{e002}",
        "one\ntwo\n",
        "1\n2\n3\n4\n5\n6\n7\n8\n",
        "0123456789ABCDEFGHIJ",
        // The glyph tables have these, and some of those above.
        "α",
        "🔋",
        "β█β",
        "θ␣γδ",
        "αβγδεζη",
    ];
    vec(select(pieces.to_vec()), 1..5).prop_map(|pieces| pieces.concat())
}

/// Mostly a cell that every font has, and at times one that is off the screen.
fn cell(facts: &Facts) -> BoxedStrategy<(u8, u8)> {
    let (columns, rows) = facts.grid(Font::Normal);
    prop_oneof![(0..10u8, 0..2u8), (0..columns, 0..rows), (0..columns + 4, 0..rows + 2)].boxed()
}

fn patch(facts: &Facts) -> BoxedStrategy<Patch> {
    let side = facts.size.width as i32;
    // Most are near the top left, so that they overlap and reach a canvas.
    let corner =
        prop_oneof![(-2..16, -2..16), (-2..48, -2..16), (-2..side, -2..facts.size.height as i32)];
    let size = prop_oneof![6 => (1..8u32, 1..8u32), 2 => (1..50u32, 1..20u32)];
    let part = (corner, size, prop::bool::weighted(0.7)).prop_map(|(corner, size, lit)| Patch {
        corner,
        size,
        lit,
    });
    prop_oneof![15 => part, 1 => Just(Patch { corner: (0, 0), size: (160, 160), lit: false })]
        .boxed()
}

/// The commands that `queue` takes.
fn queueable(facts: &Facts) -> BoxedStrategy<Command> {
    let is = |family| facts.family == family;
    let has_styles = is(Family::Sgx120) || is(Family::Green);
    let displays =
        vec![Display::On, Display::CursorAndBlink, Display::Blink, Display::Cursor, Display::Off];
    let setting = weighted![
        when(has_styles, 3) => select(facts.fonts()).prop_map(Setting::Font),
        when(has_styles, 3) => any::<bool>().prop_map(Setting::Inverse),
        when(facts.has_backlight, 1) => any::<bool>().prop_map(Setting::Backlight),
        when(is(Family::SgdA), 1) => (0..128u8).prop_map(Setting::Contrast),
        when(is(Family::Green), 2) => any::<bool>().prop_map(Setting::ReverseVideo),
        when(facts.is_sparkfun(), 1) => any::<bool>().prop_map(Setting::StoredBacklight),
        when(is(Family::Parallax), 2) => select(displays).prop_map(Setting::Display),
        when(is(Family::Parallax), 3) => (0..8u8, 0..32u8).prop_map(|(slot, seed)| Setting::Glyph(slot, seed)),
    ];
    weighted![
        4u32 => setting.prop_map(Command::Set),
        when(is(Family::SgdA) || is(Family::Parallax), 1) => Just(Command::Tone),
        when(is(Family::SgdA), 3) => Just(Command::Sleep),
    ]
}

/// The commands that every driver also has as methods.
fn common(facts: &Facts) -> BoxedStrategy<Command> {
    weighted![
        10u32 => text().prop_map(Command::Print),
        3u32 => cell(facts).prop_map(|(column, row)| Command::SetCursor(column, row)),
        1u32 => Just(Command::ClearToEndOfRow),
        1u32 => Just(Command::Clear),
    ]
}

fn command(facts: &Facts) -> BoxedStrategy<Command> {
    let is = |family| facts.family == family;
    let (width, height) = (facts.size.width as u8, facts.size.height as u8);
    let moves = match facts.family {
        Family::Parallax => vec![Move::Right, Move::Left, Move::Down],
        _ => vec![Move::Tab, Move::Up, Move::Down, Move::Home],
    };
    let (is_graphic, is_stock) = (!is(Family::Parallax), facts.is_sparkfun() && !is(Family::Green));
    let raw = if is_graphic { vec!['R', '7'] } else { vec!['R', '7', '\u{e002}'] };
    let pen =
        prop_oneof![any::<bool>().prop_map(Setting::Ink), any::<bool>().prop_map(Setting::Xor)];
    weighted![
        3u32 => common(facts),
        1u32 => cell(facts).prop_map(|(column, row)| Command::MoveTo(column, row)),
        1u32 => select(raw).prop_map(Command::RawChar),
        when(is(Family::Parallax) || is(Family::Sgx120), 4) => select(moves).prop_map(Command::Move),
        when(is_graphic && !is(Family::SgdA), 1) => Just(Command::Backspace),
        when(is_graphic && !is(Family::SgdA), 2) => (0..width, 0..height).prop_map(|(x, y)| Command::Pixel(x, y)),
        when(is_graphic, 1) => (0..width, 0..width, 0..height).prop_map(|(a, b, y)| Command::Line(a.min(b), a.max(b), y)),
        when(is(Family::SgdA) || is(Family::Sgx120) || is(Family::Green), 1) => vec(patch(facts), 0..4).prop_map(Command::Paged),
        when(facts.answers, 1) => Just(Command::Ping),
        when(is(Family::Sgx120), 1) => pen.prop_map(Command::Set),
        when(is(Family::SgdA) || facts.is_sparkfun(), 1) => cell(facts).prop_map(|(column, row)| Command::Locate(column, row)),
        when(is(Family::Sgx120), 1) => (2..10u8).prop_map(Command::RightAligned),
        when(is(Family::SgdA) || is(Family::Sgx120), 1) => (0..width, 0..height).prop_map(|(x, y)| Command::LineTo(x, y)),
        when(is_graphic, 3) => painting(facts),
        2u32 => select(seldom_used(facts)),
        if is_stock { 1u32 } else { 7 } => queueable(facts),
    ]
}

fn block(facts: &Facts, sizes: impl Strategy<Value = (u8, u8)> + 'static) -> BoxedStrategy<Block> {
    let (across, down) = (facts.size.width as u8, facts.size.height as u8);
    let block = move |((width, height), x, y): ((u8, u8), u8, u8)| Block {
        x: x.min(across - width),
        y: y.min(down - height),
        width,
        height,
    };
    (sizes, 0..across, 0..down).prop_map(block).boxed()
}

fn painting(facts: &Facts) -> BoxedStrategy<Command> {
    use Figure::*;
    let band = |widths| {
        let on_a_band = |block: Block| Command::Paint(Bitmap, Block { y: block.y & !7, ..block });
        block(facts, (widths, Just(8))).prop_map(on_a_band)
    };
    let figures = match facts.family {
        Family::SgdA | Family::Parallax => return band(1..40u8).boxed(),
        Family::Sgx120 => {
            let download = Command::Paint(Bitmap, Block { x: 0, y: 0, width: 120, height: 32 });
            return prop_oneof![
                band(1..2u8),
                Just(download),
                (0..16u8).prop_map(Command::ReverseRows)
            ]
            .boxed();
        }
        Family::Green => {
            let polygons = [false, true].map(|is_filled| Polygon { is_filled });
            [
                &[Bitmap, Fill, Erase, Outline, Circle, QuickCircle, RoundedBox, Polyline][..],
                &polygons,
            ]
            .concat()
        }
        _ => vec![Erase, Outline, Circle, BuiltInSprite],
    };
    let painting = (select(figures), block(facts, (3..40u8, 3..20u8)));
    painting.prop_map(|(figure, block)| Command::Paint(figure, block)).boxed()
}

/// The commands for memories, stored settings and the like.
fn seldom_used(facts: &Facts) -> Vec<Command> {
    use Command::{Read, ShowOwn, Store, Tune, WriteRam};
    let both = |command: fn(bool) -> Command| vec![command(false), command(true)];
    let sparkfun = [Stored::Baud, Stored::Reverse, Stored::Splash].map(Store).to_vec();
    let (groups, questions) = match facts.family {
        Family::SgdA => (
            vec![
                both(|is_slice| WriteRam { is_slice }),
                both(|is_slice| Store(Stored::Eeprom { is_slice })),
                vec![ShowOwn(Own::Firmware)],
            ],
            [
                both(|is_slice| Read(Question::Ram { is_slice })),
                both(|is_slice| Read(Question::Eeprom { is_slice })),
            ]
            .concat(),
        ),
        Family::Sgx120 => (
            vec![
                [Own::Page, Own::OverwriteFont].map(ShowOwn).to_vec(),
                [Stored::Page, Stored::Config].map(Store).to_vec(),
            ],
            vec![],
        ),
        Family::Green => (
            vec![sparkfun, vec![ShowOwn(Own::Demo)]],
            vec![Read(Question::Version), Read(Question::Panel)],
        ),
        Family::Parallax => (vec![vec![Tune(2), Tune(9)]], vec![]),
        _ => (vec![sparkfun, vec![ShowOwn(Own::Demo), Store(Stored::ResetBaud)]], vec![]),
    };
    groups.concat().into_iter().chain(questions.into_iter().filter(|_| facts.answers)).collect()
}

fn buffer(facts: &Facts, front: Front) -> BoxedStrategy<Buffer> {
    // Each pairing of a front and a buffer is compiled anew, so only the blocking front has them all.
    let borrowed = match front {
        Front::Blocking => any::<bool>().boxed(),
        _ => Just(front == Front::Async).boxed(),
    };
    let (cells, (columns, rows)) = (front.canvas(), facts.grid(Font::Normal));
    // Most text is near the top left, and a canvas may also reach the last cell.
    let place = |last: u8| prop_oneof![2 => 0..=last.min(3), 1 => 0..=last, 1 => Just(last)];
    let corner = (place(columns - cells.0), place(rows - cells.1));
    weighted![
        2u32 => Just(Buffer::None),
        5u32 => (any::<bool>(), borrowed).prop_map(|(scrolls, borrowed)| Buffer::Text { scrolls, borrowed }),
        5u32 => (any::<bool>(), corner).prop_map(move |(scrolls, corner)| Buffer::Canvas { scrolls, cells, corner }),
        2u32 => Just(Buffer::Pixels),
        when(front == Front::Blocking && facts.family != Family::Parallax, 3) => Just(Buffer::Direct),
    ]
}

fn tables() -> BoxedStrategy<Tables> {
    weighted![
        5u32 => Just(Tables::Long),
        3u32 => Just(Tables::Short),
        1u32 => Just(Tables::Empty),
        1u32 => Just(Tables::TooLong),
    ]
}

fn start(front: Front, is_cold: bool) -> BoxedStrategy<Start> {
    weighted![
        2u32 => Just(Start::Init),
        3u32 => Just(Start::Restore),
        2u32 => Just(Start::Resume),
        when(is_cold, 2) => Just(Start::InitCold),
        when(front == Front::Polled, 2) => Just(Start::RequestRestore),
    ]
}

fn call(facts: &Facts, front: Front) -> BoxedStrategy<Call> {
    let (is_polled, is_parallax) = (front == Front::Polled, facts.family == Family::Parallax);
    let rotations = vec![Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];

    let new_start = prop_oneof![Just(Start::Resume), start(front, false)];
    weighted![
        14u32 => Just(Call::Flush),
        20u32 => common(facts).prop_map(Call::Write),
        20u32 => command(facts).prop_map(Call::Send),
        14u32 => patch(facts).prop_map(Call::Draw),
        4u32 => buffer(facts, front).prop_map(Call::Use),
        3u32 => tables().prop_map(Call::SetGlyphs),
        4u32 => start(front, false).prop_map(Call::Start),
        3u32 => start(front, true).prop_map(Call::PowerCycle),
        3u32 => (buffer(facts, front), new_start).prop_map(|(buffer, start)| Call::NewDriver(buffer, start)),
        when(!is_parallax, 2) => (select(rotations), any::<bool>()).prop_map(|(turn, invert)| Call::Orient(turn, invert)),
        when(is_parallax, 1) => (0..4u8).prop_map(Call::FillSlots),
        when(is_polled, 10) => Just(Call::Update),
        when(is_polled, 10) => queueable(facts).prop_map(Call::Queue),
        when(facts.family == Family::Green, 2) => (block(facts, (3..17u8, 3..17u8)), any::<bool>()).prop_map(|(block, is_stored)| Call::Sprite(block, is_stored)),
    ]
}

fn trouble(facts: &Facts, front: Front) -> BoxedStrategy<Trouble> {
    let count = || prop_oneof![3 => 0..8usize, 2 => 0..40usize, 1 => 0..400usize];
    weighted![
        20u32 => Just(Trouble::None),
        3u32 => count().prop_map(Trouble::PortError),
        1u32 => count().prop_map(Trouble::PortErrorAndRetry),
        when(front != Front::Blocking, 4) => count().prop_map(Trouble::Dropped),
        when(facts.answers, 3) => Just(Trouble::Unplugged),
    ]
}

pub fn program(facts: &Facts) -> BoxedStrategy<Program> {
    let on = |front| {
        let start = weighted![
            2u32 => start(front, true).prop_map(Some),
            when(front == Front::Polled, 1) => Just(None),
        ];
        let calls = vec((call(facts, front), trouble(facts, front)), 0..50);
        let tables = prop::option::weighted(0.7, tables());
        (prop::bool::weighted(0.3), buffer(facts, front), tables, start, calls).prop_map(
            move |(dma, buffer, tables, start, calls)| Program {
                front,
                dma,
                buffer,
                tables,
                start,
                calls,
            },
        )
    };
    prop_oneof![2 => on(Front::Blocking), 2 => on(Front::Async), 3 => on(Front::Polled)].boxed()
}
