//! JSON writers that are compiled here. A generic call is compiled in its caller's crate, which
//! the release build hardly optimises.

use super::write_state;
use crate::{State, Term};

const NEVER_FAILS: &str = "plain data is written to memory";

/// `serde_json::to_writer`, several times as fast.
#[doc(hidden)]
pub trait AppendJson {
    fn append_json(&self, out: &mut Vec<u8>);
}

impl AppendJson for str {
    #[inline(never)]
    fn append_json(&self, out: &mut Vec<u8>) {
        serde_json::to_writer(out, self).expect(NEVER_FAILS);
    }
}

impl AppendJson for Term {
    #[inline(never)]
    fn append_json(&self, out: &mut Vec<u8>) {
        serde_json::to_writer(out, self).expect(NEVER_FAILS);
    }
}

impl AppendJson for State {
    #[inline(never)]
    fn append_json(&self, out: &mut Vec<u8>) {
        write_state(self, out).expect(NEVER_FAILS);
    }
}
