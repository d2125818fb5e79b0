//! A derivation as a LaTeX document of `bussproofs` trees, in the paper's notation.

mod figure;
mod notation;

use std::collections::BTreeMap;
use std::io::{self, Write};

use forno_spec::State;

use super::outline::{is_write, lines};
use crate::Derivation;
use figure::Figure;

/// No further figure is started once this many nodes are drawn.
const NODES_DRAWN: usize = 1_000;

/// Writes a document that pdflatex compiles, and gives the number of nodes that it leaves out.
///
/// A tree too wide for the page is cut into named parts, and states are named and listed at the
/// end. Past about 1,000 nodes, a part is only its conclusion and its number of nodes.
pub fn latex(derivation: &Derivation, out: &mut impl Write) -> io::Result<usize> {
    let tree = Tree::new(derivation);
    let mut figures = vec![Figure::grow(&tree, 0)];
    let mut drawn = figures[0].drawn().len();
    let mut names = BTreeMap::from([(0, 0)]);
    let mut next = 0;
    while let Some(figure) = figures.get(next) {
        for root in figure.cuts(&tree) {
            if drawn < NODES_DRAWN {
                names.insert(root, figures.len());
                figures.push(Figure::grow(&tree, root));
                drawn += figures[figures.len() - 1].drawn().len();
            }
        }
        next += 1;
    }

    let total = derivation.nodes().len();
    out.write_all(include_bytes!("preamble.tex"))?;
    if drawn < total {
        let left_out = total - drawn;
        writeln!(out, r"\noindent The derivation has {total} nodes; {left_out} are left out.")?;
    }
    let mut states = BTreeMap::new();
    for (name, figure) in figures.iter().enumerate() {
        writeln!(out, "\n\\begin{{derivation}}{{{name}}}")?;
        figure.write(&tree, &names, out)?;
        writeln!(out, r"\end{{derivation}}")?;
        for &number in figure.drawn().iter().chain(&figure.cuts(&tree)) {
            let (node, (start, end)) = (&derivation.nodes()[number], tree.times[number]);
            states.extend([(start, &node.start), (end, &node.end)]);
        }
    }
    write_states(&states, out)?;
    writeln!(out, r"\end{{document}}")?;
    Ok(total - drawn)
}

/// A derivation, with what the figures need to know of each node.
struct Tree<'a> {
    derivation: &'a Derivation,
    /// The writes before it starts and before it ends, which name its states.
    times: Vec<(usize, usize)>,
    sizes: Vec<usize>,
}

impl Tree<'_> {
    fn new(derivation: &Derivation) -> Tree<'_> {
        let nodes = derivation.nodes();
        let (mut times, mut sizes) = (vec![(0, 0); nodes.len()], vec![1; nodes.len()]);
        let mut writes = 0;
        for line in lines(derivation) {
            times[line.number] = (writes, writes + usize::from(is_write(line.node)));
            writes = times[line.number].1;
        }
        for (number, node) in nodes.iter().enumerate().rev() {
            for premise in node.premises() {
                times[number].1 = times[premise].1;
                sizes[number] += sizes[premise];
            }
        }
        Tree { derivation, times, sizes }
    }
}

/// Defines each state by the one before it.
fn write_states(states: &BTreeMap<usize, &State>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "\n\\states")?;
    let mut earlier = None;
    for (&time, &state) in states {
        writeln!(out, r"\state{{{}}}", notation::state(time, state, earlier))?;
        earlier = Some((time, state));
    }
    Ok(())
}
