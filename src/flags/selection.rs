//! The flags that choose cases.

use std::path::PathBuf;

use clap::ValueEnum;
use forno_conformance::{Case, Group, Op, Selection, Tag, built_in_cases, load_cases};

#[derive(clap::Args)]
#[command(next_help_heading = "Selection")]
pub struct GroupFlags {
    /// Only the cases with one of these tags; `core` is `run` without tags
    #[arg(long, value_name = "TAG", value_delimiter = ',')]
    tag: Vec<TagName>,
    /// Skip the cases with one of these tags
    #[arg(long, value_name = "TAG", value_delimiter = ',')]
    skip_tag: Vec<TagName>,
    /// Only these operations; with --each, COMMAND does the one that is named alone
    #[arg(long, value_name = "OP", value_delimiter = ',')]
    op: Vec<OpName>,
    /// Skip these operations
    #[arg(long, value_name = "OP", value_delimiter = ',')]
    skip_op: Vec<OpName>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Selection")]
pub struct CorpusFlags {
    /// Take the cases of this folder or file, in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    pub corpus: Option<PathBuf>,
    /// Only a sample of at most 300 core cases, chosen for the mistakes that they catch
    #[arg(long, conflicts_with = "corpus")]
    quick: bool,
    /// Only the cases whose name matches this glob, or lies in this folder; may be repeated
    #[arg(long, value_name = "GLOB")]
    filter: Vec<String>,
    /// Skip the cases whose name matches this glob; may be repeated
    #[arg(long, value_name = "GLOB")]
    skip: Vec<String>,
    #[command(flatten)]
    pub groups: GroupFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum TagName {
    Core,
    Raw,
    Bignum,
    Large,
}

#[derive(Clone, Copy, ValueEnum)]
enum OpName {
    Run,
    Invert,
    Check,
    Parse,
}

fn groups(tags: &[TagName], ops: &[OpName]) -> Vec<Group> {
    let tags = tags.iter().map(|name| match name {
        TagName::Core => Group::Core,
        TagName::Raw => Group::Tag(Tag::Raw),
        TagName::Bignum => Group::Tag(Tag::Bignum),
        TagName::Large => Group::Tag(Tag::Large),
    });
    let ops = ops.iter().map(|name| match name {
        OpName::Run => Op::Run,
        OpName::Invert => Op::Invert,
        OpName::Check => Op::Check,
        OpName::Parse => Op::Parse,
    });
    tags.chain(ops.map(Group::Op)).collect()
}

fn spelt(flag: &str, values: &[impl ValueEnum]) -> Vec<String> {
    let names = values.iter().filter_map(ValueEnum::to_possible_value);
    names.flat_map(|name| [flag.into(), name.get_name().into()]).collect()
}

impl GroupFlags {
    pub fn selection(&self) -> Selection {
        let mut selection = Selection::default();
        selection.groups = groups(&self.tag, &self.op);
        selection.skipped_groups = groups(&self.skip_tag, &self.skip_op);
        selection
    }

    /// The operation that --op names, if it names one alone.
    pub fn only_op(&self) -> Option<Op> {
        match groups(&[], &self.op)[..] {
            [Group::Op(op)] => Some(op),
            _ => None,
        }
    }

    /// The same flags again, for a command that we print.
    pub fn words(&self) -> Vec<String> {
        let tags = [spelt("--tag", &self.tag), spelt("--skip-tag", &self.skip_tag)];
        [tags, [spelt("--op", &self.op), spelt("--skip-op", &self.skip_op)]].concat().concat()
    }
}

impl CorpusFlags {
    /// All the cases, before the selection.
    pub fn cases(&self) -> anyhow::Result<Vec<Case>> {
        Ok(self.corpus.as_deref().map_or_else(|| Ok(built_in_cases()), load_cases)?)
    }

    pub fn selection(&self) -> Selection {
        let mut selection = self.groups.selection();
        (selection.filters, selection.skips) = (self.filter.clone(), self.skip.clone());
        selection.quick = self.quick;
        selection
    }
}
