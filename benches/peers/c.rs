//! A program in C: registers are local variables, selections are `if`, iterations are `for` and `switch`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use forno_spec::{Register, Term};

use crate::measure::{output, text};
use crate::workloads::{DIGEST_DEPTH, Workload};

/// With this after the state's file, the program prints its time and a digest, and not the state.
pub const TIMED: &str = "timed";

/// Builds the workload with `gcc -O2`, and gives the program's path. It takes the state's file as
/// its argument, so the state is out of the compiler's sight.
pub fn build(workload: &Workload, scratch: &Path) -> Result<String> {
    let term = &workload.term;
    ensure!(term.meets_proviso_i(), "the translation to C reads a loop's stack in place");
    let registers = workload.registers();
    let each =
        |line: fn(&Register) -> String| registers.iter().map(|x| line(x)).collect::<String>();
    let source = format!(
        r#"{prelude}
int main(int argc, char **argv) {{
const char *json = read_file(argv[1]);
uint64_t counter = atol(strrchr(json, ':') + 1);
{loads}double started = cpu_seconds();
{body}if (argc > 2) {{
printf("%.9f\n%llu\n", cpu_seconds() - started, (unsigned long long)counter);
{digests}}} else {{
{prints}printf("counter %llu\n", (unsigned long long)counter);
}}
}}
"#,
        prelude = include_str!("prelude.c"),
        loads = each(|x| format!("stack r_{x} = load(json, \"\\\"{x}\\\":[\");\n")),
        body = translate(term),
        digests = each(|x| format!("digest(r_{x}, {DIGEST_DEPTH});\n")),
        prints = each(|x| format!("print(\"{x}\", r_{x});\n")),
    );
    fs::write(scratch.join("program.c"), source)?;
    output(Command::new("gcc").args(["-O2", "program.c", "-o", "program"]).current_dir(scratch))?;
    Ok(text(&scratch.join("program"))?.into())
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
