//! Keeps `docs/coverage.md` in step with the entry point tables.

use std::{env, fs, io};

#[test]
fn the_coverage_page_is_current() -> io::Result<()> {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/coverage.md"));
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/coverage.md");
    if env::var_os("REWRITE_COVERAGE").is_some() {
        fs::write(page, generated)?;
    }
    assert!(fs::read_to_string(page)? == generated, "docs/coverage.md is stale: run `make coverage`");
    Ok(())
}
