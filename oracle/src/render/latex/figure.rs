//! As much of a tree as fits across a page.

use std::collections::{BTreeMap, VecDeque};
use std::io::{self, Write};

use super::Tree;
use super::notation::{judgement, side_condition};

/// In typewriter characters. A figure that turns out wider is shrunk a little.
const PAGE_WIDTH: usize = 175;
const LABEL_WIDTH: usize = 5;
const GAP_WIDTH: usize = 3;
const MOST_LEVELS: usize = 16;

pub struct Figure {
    /// The nodes whose rule it shows, its root first. Their other premises are cut off.
    drawn: Vec<usize>,
}

impl Figure {
    /// Takes nodes level by level from `root` up, while they fit.
    pub fn grow(tree: &Tree<'_>, root: usize) -> Figure {
        let mut figure = Figure { drawn: Vec::new() };
        let mut waiting = VecDeque::from([(root, 1)]);
        while let Some((number, level)) = waiting.pop_front() {
            figure.drawn.push(number);
            let fits = || level <= MOST_LEVELS && figure.width(tree, root) <= PAGE_WIDTH;
            if level == 1 || tree.sizes[number] == 1 || fits() {
                let premises = tree.derivation.nodes()[number].premises();
                waiting.extend(premises.map(|premise| (premise, level + 1)));
            } else {
                figure.drawn.pop();
            }
        }
        figure
    }

    pub fn drawn(&self) -> &[usize] {
        &self.drawn
    }

    /// The premises that it shows without their rule, in the order of the run.
    pub fn cuts(&self, tree: &Tree<'_>) -> Vec<usize> {
        let premises = self.drawn.iter().flat_map(|&at| tree.derivation.nodes()[at].premises());
        let mut cuts: Vec<usize> = premises.filter(|at| !self.drawn.contains(at)).collect();
        cuts.sort_unstable();
        cuts
    }

    /// `names` gives the figure that starts at a node.
    pub fn write(
        &self,
        tree: &Tree<'_>,
        names: &BTreeMap<usize, usize>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        self.write_from(self.drawn[0], tree, names, out)
    }

    fn width(&self, tree: &Tree<'_>, number: usize) -> usize {
        let (node, times) = (&tree.derivation.nodes()[number], tree.times[number]);
        let conclusion = judgement(node, times).width;
        // A leaf is never cut off.
        if tree.sizes[number] > 1 && !self.drawn.contains(&number) {
            return conclusion;
        }
        let condition = side_condition(node, times.0).map(|condition| condition.width);
        let above = condition.into_iter().chain(node.premises().map(|at| self.width(tree, at)));
        conclusion.max(above.map(|width| width + GAP_WIDTH).sum()) + LABEL_WIDTH
    }

    fn write_from(
        &self,
        number: usize,
        tree: &Tree<'_>,
        names: &BTreeMap<usize, usize>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let (node, times) = (&tree.derivation.nodes()[number], tree.times[number]);
        let conclusion = judgement(node, times).tex;
        if !self.drawn.contains(&number) {
            let above = match names.get(&number) {
                Some(name) => format!(r"$\mathcal{{D}}_{{{name}}}$"),
                None => format!(r"\emph{{{} nodes left out}}", tree.sizes[number]),
            };
            return writeln!(out, r"\AxiomC{{{above}}}\noLine\UnaryInfC{{${conclusion}$}}");
        }
        let condition = side_condition(node, times.0);
        let above = usize::from(condition.is_some()) + node.premises().count();
        match condition {
            Some(condition) => writeln!(out, r"\AxiomC{{${}$}}", condition.tex)?,
            None if above == 0 => writeln!(out, r"\AxiomC{{}}")?,
            None => {}
        }
        node.premises().try_for_each(|premise| self.write_from(premise, tree, names, out))?;
        let arity = if above == 2 { "Binary" } else { "Unary" };
        writeln!(out, r"\by{{{}}}\{arity}InfC{{${conclusion}$}}", node.rule)
    }
}
