//! Theorem 4: Bennett's trick, and `R_f`.

mod word_test;

use forno_spec::{Register, Term};

pub use word_test::{TestError, WordTest};

use crate::terms::{normal, push, register, rof};
use crate::{Alphabet, CompileError, Listing, Machine, Options, StepBound, Tape, compile};

/// A program that is to compute a function on words, in the sense of Definition 1, garbage allowed.
#[derive(Clone, Debug)]
pub struct Function {
    listing: Listing,
    input: Register,
    output: Register,
    /// Where it came from. The program cannot tell that its machine ran out of steps.
    machine: Option<(Machine, Options)>,
}

impl Function {
    /// A program, with the registers that it reads its argument from and leaves its value in.
    pub fn from_program(program: Term, input: Register, output: Register) -> Function {
        Function { listing: program.into(), input, output, machine: None }
    }

    /// A compiled machine, whose value is what it leaves on its tape, wherever the head stops.
    pub fn from_machine(
        machine: &Machine,
        bound: StepBound,
        tape: Tape,
        alphabet: &Alphabet,
    ) -> Result<Function, CompileError> {
        if alphabet.code(machine.blank()).is_some() {
            return Err(CompileError::BlankInAlphabet(machine.blank()));
        }
        let alphabet = Some(alphabet.clone());
        let options = Options { tape, alphabet, rewind: true, ..Options::new(bound) };
        let compiled = compile(machine, &options)?;
        let (listing, rgt) = compiled.body();
        let machine = Some((machine.clone(), options));
        Ok(Function { listing: listing.clone(), input: rgt.clone(), output: rgt.clone(), machine })
    }

    /// `T; COPY(out, to); -T`, where `T` reads `from`. Its other registers take a prefix, which
    /// keeps them apart from `x`, `fx` and those of the other function.
    fn bennett_parts(&self, name: &str, from: &str, to: &str, sigma: &Alphabet) -> [Listing; 3] {
        let rename = |old: &Register| {
            if *old == self.input { register(from) } else { register(&format!("{name}_{old}")) }
        };
        let compute = self.listing.renamed(&rename);
        let uncompute = compute.term().inverse().into();
        [compute, copy(&rename(&self.output), &register(to), sigma).into(), uncompute]
    }
}

/// `COPY(x, y)` puts the word in `x` on top of `y`.
pub fn copy(x: &Register, y: &Register, alphabet: &Alphabet) -> Term {
    normal(&[x], rof(x, (0..alphabet.len()).map(|a| push(a, y))))
}

/// `B[T_f]`, which takes `x = w` to `x = w` and `fx = f(w)`, and leaves nothing else.
pub fn bennett(f: &Function, alphabet: &Alphabet) -> Listing {
    let title = "B[T_f] = T_f; COPY; -T_f. It takes x = w to x = w and fx = f(w).";
    forwards(f, alphabet).under(legend(title, alphabet))
}

/// `R_f = B[T_f]; -B[T_g]`. If `g` is the inverse of `f` it takes `x = w` to `fx = f(w)`, and leaves
/// nothing else.
pub fn two_way(f: &Function, g: &Function, alphabet: &Alphabet) -> Listing {
    let title = "R_f = B[T_f]; -B[T_g], where g is the inverse of f. It takes x = w to fx = f(w).";
    let [compute, copy, uncompute] = g.bennett_parts("g", "fx", "x", alphabet);
    // -(T; COPY; -T) = T; -COPY; -T
    let erase = Listing::from(copy.term().inverse());
    let parts = [
        forwards(f, alphabet),
        compute.under(["", "T_g: compute w again, from fx."]),
        erase.under(["", "-COPY: use it to erase x."]),
        uncompute.under(["", "-T_g: clear the garbage."]),
    ];
    Listing::seq(parts).under(legend(title, alphabet))
}

fn forwards(f: &Function, alphabet: &Alphabet) -> Listing {
    let [compute, copy, uncompute] = f.bennett_parts("f", "x", "fx", alphabet);
    Listing::seq([
        compute.under(["", "T_f: compute f(w), and garbage."]),
        copy.under(["", "COPY: keep f(w) in fx."]),
        uncompute.under(["", "-T_f: clear the garbage."]),
    ])
}

fn legend(title: &str, alphabet: &Alphabet) -> impl Iterator<Item = String> {
    let lines = [title, "A word has its first symbol on top. Symbols:"];
    lines.map(String::from).into_iter().chain(alphabet.legend())
}
