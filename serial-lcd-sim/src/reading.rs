//! Reading as characters the cells that were drawn, and not printed.

use embedded_graphics::prelude::Point;

use crate::font::{self, Columns};
use crate::screen::Screen;

/// What the drivers draw where a module's font lacks a sign. The last two are for Green's small font.
const SIGNS: [(char, Columns); 7] = [
    ('°', [0x00, 0x07, 0x05, 0x07, 0x00]),
    ('\\', [0x02, 0x04, 0x08, 0x10, 0x20]),
    ('~', [0x08, 0x04, 0x08, 0x10, 0x08]),
    (']', [0x00, 0x41, 0x7F, 0x00, 0x00]),
    ('|', [0x00, 0x00, 0x7F, 0x00, 0x00]),
    ('°', [0x07, 0x05, 0x07, 0x00, 0x00]),
    ('|', [0x00, 0x1F, 0x00, 0x00, 0x00]),
];

/// The cell of a graphic module's usual font, with the gap that is its last column.
pub const CELL: Point = Point::new(6, 8);

/// The character that a picture stands for. A blank one is a space, and otherwise the first entry wins.
fn recognise(picture: Columns, table: &[(char, Columns)]) -> Option<char> {
    let mut known = [(' ', [0; 5])].iter().chain(table).chain(&SIGNS);
    known.find(|entry| entry.1 == picture).map(|entry| entry.0)
}

/// The picture in the `cell` of pixels at `corner`, each of which is `scale` pixels of the screen.
///
/// A gap that is all lit marks a highlight, which is undone. With part of a gap lit, or a scaled pixel that is
/// not of one colour, the cell holds no glyph.
pub fn glyph_at(screen: &Screen, corner: Point, cell: Point, scale: Point) -> Option<Columns> {
    let gap = cell.x - 1;
    let is_highlighted = screen.is_on(corner + Point::new(gap * scale.x, 0));
    let is_inked = |at: Point| screen.is_on(corner + at) != is_highlighted;
    let mut columns = [0; 5];
    for y in 0..cell.y * scale.y {
        for x in 0..cell.x * scale.x {
            let (at, pixel) = (Point::new(x, y), Point::new(x / scale.x, y / scale.y));
            match (is_inked(at), is_inked(pixel.component_mul(scale))) {
                (false, false) => {}
                (true, true) if pixel.x < gap => columns[pixel.x as usize] |= 1 << pixel.y,
                _ => return None,
            }
        }
    }
    Some(columns)
}

/// `text`, with the character of each cell replaced where `glyph_in` finds another's picture there.
pub fn read(
    text: Vec<String>,
    table: &[(char, Columns)],
    glyph_in: impl Fn(Point) -> Option<Columns>,
) -> Vec<String> {
    let read_row = |(row, text): (i32, String)| {
        let read_cell = |(column, printed)| {
            let drawn = glyph_in(Point::new(column, row))
                .filter(|picture| printed == font::CUSTOM || *picture != font::columns(printed));
            drawn.and_then(|picture| recognise(picture, table)).unwrap_or(printed)
        };
        (0..).zip(text.chars()).map(read_cell).collect::<String>().trim_end().to_owned()
    };
    (0..).zip(text).map(read_row).collect()
}
