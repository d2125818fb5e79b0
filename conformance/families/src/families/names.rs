//! Register names that mean something to a host language, or that look alike, in every role.

use crate::draft::{Drafts, bare, join, state};

/// No two differ only in letter case, since a case name has none.
const SPECIAL: &str = "
    skip push pop if normal for rof seq SKIPx PUSHx POPx IFx NORMALx FORx ROFx xIF FOR1 ROF_
    __proto__ constructor prototype toString valueOf hasOwnProperty __defineGetter__ length this
    self None __dict__ __builtins__ keys get class def lambda int return __index _G _ENV
    null true false undefined NaN Infinity e _
    counter store state id op tags source term kind value register body error c n i tmp";

/// Pairs that a lossy key or a careless comparison takes for one name.
const LOOKALIKES: [(&str, &str, &str); 10] = [
    ("letter-case", "reg", "REG"),
    ("last-letter-case", "rega", "regA"),
    ("prefix", "reg", "regs"),
    ("suffix", "reg", "areg"),
    ("middle", "reg_a_one", "reg_b_one"),
    ("anagram", "abc", "cba"),
    ("leading-zero", "r1", "r01"),
    ("underscore", "ab", "a_b"),
    ("java-hash", "AaAa", "BBBB"),
    ("crc-32", "plumless", "buckeroo"),
];

pub fn family(drafts: &mut Drafts) {
    for name in SPECIAL.split_whitespace() {
        special(drafts, name);
    }
    for (label, one, other) in LOOKALIKES {
        lookalikes(drafts, label, one, other);
    }
    for length in [4, 8, 16, 32, 64, 256, 1024] {
        let stem = "r".repeat(length);
        let label = format!("first-{length}-agree");
        lookalikes(drafts, &label, &format!("{stem}a"), &format!("{stem}b"));
    }
    let letters = ('a'..='z').chain('A'..='Z').chain(['_']);
    let pushes = letters.enumerate().map(|(index, letter)| format!("PUSH[{index}] {letter}"));
    drafts
        .topic("names/every-letter", "syntax-registers", "Catches a reserved or shared letter.")
        .run(join(pushes, "; "), &bare(0));
}

fn special(drafts: &mut Drafts, name: &str) {
    let label = name.to_lowercase();
    let catches = "Catches a name that is not treated as an ordinary register.";
    let reads = format!("NORMAL {name} {{ROF {name} {{IF {name} = 1 {{PUSH[2] y}}}}}}");
    let every_role = format!("{reads}; PUSH[1] {name}; {reads}; POP[3] {name}");
    drafts
        .topic(format!("names/{label}/fresh"), "syntax-registers", catches)
        .run(&every_role, &bare(0))
        .check(format!("PUSH[1] {name}; {reads}"))
        .parse(format!("PUSH[1] {name}"));
    drafts
        .topic(format!("names/{label}/given"), "syntax-registers", catches)
        .run(format!("{reads}; POP[1] {name}"), &state(&[(name, &[1_u64, 0, 4])], 0));
}

fn lookalikes(drafts: &mut Drafts, label: &str, one: &str, other: &str) {
    let catches = "Catches two names that are taken for one.";
    let name = |shape| format!("names/{label}/{shape}");
    let both_written = format!("PUSH[1] {one}; PUSH[2] {other}");
    drafts
        .topic(name("written"), "syntax-registers", catches)
        .run(&both_written, &bare(0))
        .invert(&both_written)
        .check(format!("IF {one} = 0 {{NORMAL {one} {{PUSH[1] {other}}}}}"));
    drafts
        .topic(name("read"), "syntax-registers", catches)
        .run(
            format!("NORMAL {one} {{FOR {one} {{POP[0] y}}; IF {one} = 1 {{POP[0] y}}}}"),
            &state(&[(other, &[1_u64])], 0),
        )
        .check(format!("NORMAL {one} {{FOR {other} {{SKIP}}}}"));
}
