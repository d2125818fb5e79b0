//! The arguments that give a command its programs: files, and `-e TEXT` in place of any of them.

use std::ffi::OsString;
use std::ops::Deref;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command, value_parser};

use crate::input::origin::Origin;

/// The id of the files, for a command that words their help itself.
pub const FILE: &str = "file";
const TEXT: &str = "text";

/// From one to `MOST` programs, in the order of the command line, which clap's derive would lose.
pub struct Programs<const MOST: usize = { usize::MAX }>(Vec<Origin>);

pub type OneProgram = Programs<1>;

impl OneProgram {
    pub fn origin(&self) -> &Origin {
        &self.0[0]
    }
}

impl<const MOST: usize> Deref for Programs<MOST> {
    type Target = [Origin];

    fn deref(&self) -> &[Origin] {
        &self.0
    }
}

impl<const MOST: usize> clap::Args for Programs<MOST> {
    fn augment_args(command: Command) -> Command {
        let (action, help) = match MOST {
            1 => (ArgAction::Set, "Take this text as the program, in place of FILE"),
            _ => (ArgAction::Append, "Take this text as a program, in place of a FILE"),
        };
        let file = Arg::new(FILE).value_name("FILE").value_parser(value_parser!(PathBuf));
        let text = Arg::new(TEXT).value_name("TEXT").value_parser(value_parser!(OsString));
        command
            .arg(file.action(action.clone()).help("The program"))
            .arg(text.action(action).short('e').help(help))
            .group(ArgGroup::new("programs").args([FILE, TEXT]).required(true).multiple(MOST > 1))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const MOST: usize> clap::FromArgMatches for Programs<MOST> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = matches.get_many(FILE).into_iter().flatten().cloned().map(Origin::File);
        let is_numbered = places(TEXT).count() > 1;
        let texts = matches.get_many(TEXT).into_iter().flatten().cloned().zip(1..);
        let texts = texts
            .map(|(text, number)| Origin::Text { text, number: is_numbered.then_some(number) });
        let mut all: Vec<_> = places(FILE).zip(files).chain(places(TEXT).zip(texts)).collect();
        if all.len() > MOST {
            let message = format!("{} programs are given, and the most is {MOST}", all.len());
            return Err(clap::Error::raw(ErrorKind::TooManyValues, message));
        }
        all.sort_by_key(|&(place, _)| place);
        Ok(Programs(all.into_iter().map(|(_, origin)| origin).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|programs| *self = programs)
    }
}
