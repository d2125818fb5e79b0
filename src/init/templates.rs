//! The files of each starter project, built in from `starters/`.

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Language {
    Python,
    Javascript,
    Java,
    Ocaml,
    Rust,
}

pub struct Template {
    /// Its place in the project.
    pub path: &'static str,
    pub text: &'static str,
}

/// A file that Cargo or git would act on is stored under another name.
macro_rules! template {
    ($folder:literal, $path:literal) => {
        Template {
            path: $path,
            text: include_str!(concat!("../../starters/", $folder, "/", $path)),
        }
    };
    ($stored:literal as $path:literal) => {
        Template { path: $path, text: include_str!(concat!("../../starters/", $stored)) }
    };
}

impl Language {
    /// The file that the user fills in.
    pub fn rules(self) -> &'static str {
        match self {
            Language::Python => "rules.py",
            Language::Javascript => "src/rules.js",
            Language::Java => "src/Rules.java",
            Language::Ocaml => "src/rules.ml",
            Language::Rust => "src/rules.rs",
        }
    }

    pub fn templates(self) -> &'static [Template] {
        match self {
            Language::Python => &[
                template!("python", "README.md"),
                template!("python", "codec.py"),
                template!("python/gitignore.in" as ".gitignore"),
                template!("python", "optional.py"),
                template!("python", "protocol.py"),
                template!("python", "rules.py"),
                template!("python", "serve"),
                template!("python", "state.py"),
                template!("python", "terms.py"),
            ],
            Language::Javascript => &[
                template!("javascript", "README.md"),
                template!("javascript", "package.json"),
                template!("javascript", "serve"),
                template!("javascript", "src/codec.js"),
                template!("javascript", "src/optional.js"),
                template!("javascript", "src/protocol.js"),
                template!("javascript", "src/rules.js"),
                template!("javascript", "src/state.js"),
                template!("javascript", "src/terms.js"),
            ],
            Language::Java => &[
                template!("java", "README.md"),
                template!("java/gitignore.in" as ".gitignore"),
                template!("java", "serve"),
                template!("java", "src/Codec.java"),
                template!("java", "src/Json.java"),
                template!("java", "src/OptionalOperations.java"),
                template!("java", "src/Protocol.java"),
                template!("java", "src/Rules.java"),
                template!("java", "src/State.java"),
                template!("java", "src/Term.java"),
                template!("java", "src/Unsupported.java"),
                template!("shared", "build-once.sh"),
            ],
            Language::Ocaml => &[
                template!("ocaml", "README.md"),
                template!("ocaml/gitignore.in" as ".gitignore"),
                template!("ocaml", "serve"),
                template!("ocaml", "src/codec.ml"),
                template!("ocaml", "src/json.ml"),
                template!("ocaml", "src/optional.ml"),
                template!("ocaml", "src/protocol.ml"),
                template!("ocaml", "src/rules.ml"),
                template!("ocaml", "src/state.ml"),
                template!("ocaml", "src/term.ml"),
                template!("shared", "build-once.sh"),
            ],
            Language::Rust => &[
                template!("rust/Cargo.toml.in" as "Cargo.toml"),
                template!("rust", "README.md"),
                template!("rust/gitignore.in" as ".gitignore"),
                template!("rust", "rustfmt.toml"),
                template!("rust", "serve"),
                template!("rust", "src/codec.rs"),
                template!("rust", "src/json.rs"),
                template!("rust", "src/lib.rs"),
                template!("rust", "src/main.rs"),
                template!("rust", "src/optional.rs"),
                template!("rust", "src/rules.rs"),
                template!("rust", "src/state.rs"),
                template!("rust", "src/term.rs"),
            ],
        }
    }
}
