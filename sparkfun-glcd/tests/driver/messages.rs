//! What the compiler says of common mistakes. After changing a message, run this with `TRYBUILD=overwrite`.

#[test]
fn each_mistake_gets_its_hint() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/*.rs");
}
