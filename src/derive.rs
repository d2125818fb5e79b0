//! `forno derive`

use forno_oracle::{Limits, render};

use crate::flags::limits::{LimitFlags, refusal};
use crate::flags::programs::OneProgram;
use crate::flags::state::{Run, StateFlags};
use crate::output::outcome::Outcome;
use crate::output::{print, say};

/// Print the derivation of a run, by the rules of Fig. 1
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  forno derive examples/copy.forno --set x=0,1 --format html > copy.html"
)]
pub struct Args {
    #[command(flatten)]
    program: OneProgram,
    #[command(flatten)]
    start: StateFlags,
    /// How to print the tree
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// An outline, a node a line
    Text,
    /// What `forno verify` reads
    Json,
    /// A document of bussproofs trees for pdflatex, elided past about 1,000 nodes
    Latex,
    /// One self-contained page, with a foldable tree
    Html,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let Run { source, term, start, .. } = self.start.load(self.program.origin())?;
        let tree =
            forno_oracle::derive(&term, &start, self.limits.or(Limits::TREE)).map_err(refusal)?;
        // The exit frees a large tree far faster than its nodes can be dropped.
        let tree = std::mem::ManuallyDrop::new(tree);
        print(|out| match self.format {
            Format::Text => render::text(&tree, out),
            Format::Json => tree.write_json(out),
            Format::Html => render::html(&tree, &source.input.name, out),
            Format::Latex => render::latex(&tree, out).map(|left_out| {
                if left_out > 0 {
                    say(format_args!(
                        "note: {left_out} of the {} nodes are left out; --format html shows all",
                        tree.nodes().len()
                    ));
                }
            }),
        })
    }
}
