//! The flags that say how a command for each case prints its state.

use forno_conformance::{Habits, OutputPattern};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the output, with --each")]
pub struct HabitFlags {
    /// Each match gives a register (group 1) and its values (the numerals in group 2); other output is ignored
    #[arg(long, value_name = "REGEX", requires = "each", allow_hyphen_values = true, value_parser = OutputPattern::for_stacks)]
    read_stacks: Option<OutputPattern>,
    /// The last match gives the counter (group 1), and no match means 0; other output is ignored
    #[arg(long, value_name = "REGEX", requires = "each", allow_hyphen_values = true, value_parser = OutputPattern::for_counter)]
    read_counter: Option<OutputPattern>,
    /// Each stack is printed with its top last
    #[arg(long, requires = "each")]
    bottom_first: bool,
    /// COMMAND may exit with any status after it has printed a state
    #[arg(long, requires = "each")]
    any_status: bool,
}

impl HabitFlags {
    pub fn habits(&self) -> Habits {
        Habits {
            read_stacks: self.read_stacks.clone(),
            read_counter: self.read_counter.clone(),
            bottom_first: self.bottom_first,
            any_status: self.any_status,
        }
    }
}

/// The words of this process's command up to the `--`, without these flags.
pub fn invocation_without_habits() -> Vec<String> {
    let words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let (mut words, mut kept) = (words.take_while(|word| word != "--"), vec!["forno".into()]);
    while let Some(word) = words.next() {
        match word.split('=').next() {
            Some("--read-stacks" | "--read-counter") if !word.contains('=') => drop(words.next()),
            Some("--read-stacks" | "--read-counter" | "--bottom-first" | "--any-status") => {}
            _ => kept.push(word),
        }
    }
    kept
}
