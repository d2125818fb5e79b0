//! A program in C: registers are local variables, selections are `if`, iterations are `for` and `switch`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use forno_spec::{Nat, Term};

use crate::measure::output;
use crate::workloads::{DIGEST_DEPTH, Workload};

/// Builds the workload with `gcc -O2`. The state is read at run time, out of the compiler's sight.
pub fn build(workload: &Workload, scratch: &Path) -> Result<Command> {
    let Workload { term, start, .. } = workload;
    ensure!(term.meets_proviso_i(), "the translation to C reads a loop's stack in place");
    let (mut loads, mut digests, mut state) = (String::new(), String::new(), Vec::new());
    let mut lengths = Vec::new();
    for (index, x) in workload.registers().into_iter().enumerate() {
        let stack = start.store.get(x).reversed();
        state.extend(stack.iter().filter_map(Nat::to_u64).flat_map(|n| (n as u32).to_ne_bytes()));
        lengths.push(stack.len().to_string());
        loads += &format!("stack r_{x} = load(file, atol(argv[{}]));\n", index + 3);
        digests += &format!("digest(r_{x}, {DIGEST_DEPTH});\n");
    }
    let source = format!(
        r#"{prelude}
int main(int argc, char **argv) {{
FILE *file = fopen(argv[1], "rb");
uint64_t counter = atol(argv[2]);
{loads}double started = cpu_seconds();
{body}printf("%.9f\n%llu\n", cpu_seconds() - started, (unsigned long long)counter);
{digests}}}
"#,
        prelude = include_str!("prelude.c"),
        body = translate(term),
    );
    fs::write(scratch.join("program.c"), source)?;
    fs::write(scratch.join("state.bin"), state)?;
    output(Command::new("gcc").args(["-O2", "program.c", "-o", "program"]).current_dir(scratch))?;
    let mut program = Command::new(scratch.join("program"));
    program.arg(scratch.join("state.bin")).arg(start.counter.to_string()).args(lengths);
    Ok(program)
}

fn translate(term: &Term) -> String {
    match term {
        Term::Skip => String::new(),
        Term::Push { value, register } => format!("push(&r_{register}, {value}, &counter);\n"),
        Term::Pop { value, register } => format!("pop(&r_{register}, {value}, &counter);\n"),
        Term::Seq(commands) => commands.iter().map(translate).collect(),
        Term::Normal { body, .. } => translate(body),
        Term::If { register, value, body } => {
            format!("if (top_is(&r_{register}, {value})) {{\n{}}}\n", translate(body))
        }
        Term::For { register, bodies } | Term::Rof { register, bodies } => {
            let range = match term {
                Term::For { .. } => format!("size_t i = r_{register}.length; i--;"),
                _ => format!("size_t i = 0; i < r_{register}.length; i++"),
            };
            let case = |(index, body)| {
                let is_last = index + 1 == bodies.len();
                let label = if is_last { "default".into() } else { format!("case {index}") };
                format!("{label}:\n{}break;\n", translate(body))
            };
            let cases: String = bodies.iter().enumerate().map(case).collect();
            format!("for ({range}) switch (r_{register}.values[i]) {{\n{cases}}}\n")
        }
    }
}
