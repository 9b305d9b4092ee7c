//! Prints the virtual milliseconds that a frame of each scene takes.

fn main() {
    print!("{}\n{}", serial_lcd_tests::text_scenes::table(), serial_lcd_tests::scenes::table());
}
