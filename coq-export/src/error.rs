//! Why a project could not be written or checked.

use std::io;

/// The job could not be done. None of these says that a claim is wrong.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Coq could not be started.
    #[error(
        "cannot run `{command}`: {reason}\nInstall Coq 8.16: `sudo apt-get install coq` on Debian \
         or Ubuntu, `opam install coq.8.16.1` elsewhere"
    )]
    NoCoq {
        /// The command that was tried.
        command: String,
        /// What went wrong.
        reason: String,
    },
    /// Coq did not accept the theory, so it can judge nothing else.
    #[error("Coq could not check the theory, in {file}: {message}")]
    Theory {
        /// The file that failed.
        file: String,
        /// What Coq said.
        message: String,
    },
    /// One claim is too large to put to Coq.
    #[error("`{name}` is past the limit of {} MiB of Coq text", crate::source::MAX_TEXT >> 20)]
    TooLarge {
        /// The claim's name.
        name: String,
    },
    /// The module to link to is misnamed, or it or a folder of the load path cannot be found.
    #[error("{0}")]
    Link(String),
    /// The file of an evaluator does not compile, or has no `evaluate` of the right type.
    #[error("{0}")]
    Evaluator(String),
    /// The scratch folder or the threads could not be set up.
    #[error("cannot set up the check: {0}")]
    Setup(#[from] io::Error),
}
