//! Prints the virtual milliseconds that a frame of each scene takes.

fn main() {
    print!("{}", serial_lcd_tests::scenes::table());
}
