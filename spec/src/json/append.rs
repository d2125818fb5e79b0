//! JSON writers that are compiled here. A generic call is compiled in its caller's crate, which
//! the release build hardly optimises.

use crate::{State, Term};

/// `serde_json::to_writer`, several times as fast.
#[doc(hidden)]
pub trait AppendJson {
    fn append_json(&self, out: &mut Vec<u8>);
}

macro_rules! append_by_serde {
    ($($type:ty),*) => {$(
        impl AppendJson for $type {
            #[inline(never)]
            fn append_json(&self, out: &mut Vec<u8>) {
                serde_json::to_writer(out, self).expect("it is plain data");
            }
        }
    )*};
}

append_by_serde!(str, Term, State);
