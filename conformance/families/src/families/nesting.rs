//! Every way to nest a few blocks, and each proviso broken at each depth and body position.

use crate::draft::{Drafts, join, lists, state, term};

/// A name, and a term with `@` where another goes.
type Context = (&'static str, &'static str);

pub fn family(drafts: &mut Drafts) {
    evaluation(drafts);
    strata(drafts);
    provisos(drafts);
    scopes(drafts);
}

/// The name of a path of contexts, outermost first, and the path with `inner` at its end.
fn nest(path: &[Context], inner: &str) -> (String, String) {
    let source = path.iter().rev().fold(inner.into(), |inner: String, c| c.1.replace('@', &inner));
    (join(path.iter().map(|context| context.0), "."), source)
}

fn paths(contexts: &[Context], longest: usize) -> impl Iterator<Item = Vec<Context>> {
    lists(contexts, longest).into_iter().skip(1)
}

fn evaluation(drafts: &mut Drafts) {
    let contexts = [
        ("if", "IF x = 0 {@}; PUSH[2] y"),
        ("normal", "PUSH[3] y; NORMAL x {@}"),
        ("for", "FOR x {@} {PUSH[4] y}"),
        ("rof", "ROF x {PUSH[5] y} {@}"),
    ];
    let clause = |name| match name {
        "if" => "rule-if-eq",
        "normal" => "rule-n",
        "for" => "rule-for",
        _ => "rule-rof",
    };
    for path in paths(&contexts, 3) {
        let (name, source) = nest(&path, "PUSH[1] y; POP[0] z");
        let mut variants = vec![(name.clone(), source.clone())];
        // Many interpreters run only programs, so give them each nesting that can be made one.
        let wrapped = format!("NORMAL x {{{source}}}");
        if path.len() == 3 && term(&wrapped).is_program() {
            variants.push((format!("normal.{name}"), wrapped));
        }
        for (name, source) in variants {
            let (clause, catches) = (clause(path[0].0), "Catches blocks that disturb each other.");
            let start = |counter| state::<u64>(&[("x", &[0, 1]), ("z", &[0, 0])], counter);
            drafts
                .topic(format!("nesting/{name}"), clause, catches)
                .run(&source, &start(0))
                .invert(&source);
            if term(&source).is_program() {
                drafts
                    .topic(format!("nesting/{name}-unsound"), clause, catches)
                    .run(&source, &start(2));
            }
        }
    }
}

fn strata(drafts: &mut Drafts) {
    let contexts = [
        ("if", "IF x = 0 {@}"),
        ("normal", "NORMAL x {@}"),
        ("for", "FOR x {@}"),
        ("rof", "ROF x {SKIP} {@}"),
    ];
    for path in paths(&contexts, 3) {
        let (name, source) = nest(&path, "SKIP");
        let catches = "Catches a block admitted or refused in the wrong stratum.";
        drafts.topic(format!("nesting/{name}"), "strata-iteration", catches).check(source);
    }
}

fn provisos(drafts: &mut Drafts) {
    let contexts = [
        ("if", "IF z = 0 {@}"),
        ("seq", "SKIP; @; SKIP"),
        ("for0", "FOR x {@} {SKIP} {SKIP}"),
        ("for1", "FOR x {SKIP} {@} {SKIP}"),
        ("for2", "FOR x {SKIP} {SKIP} {@}"),
        ("rof0", "ROF x {@} {SKIP} {SKIP}"),
        ("rof1", "ROF x {SKIP} {@} {SKIP}"),
        ("rof2", "ROF x {SKIP} {SKIP} {@}"),
    ];
    // Each breach has a legal neighbour that differs from it in one register.
    let probes = [
        ("writes-leader", "proviso-i", "POP[0] a"),
        ("writes-normal", "proviso-ii-write", "PUSH[0] y"),
        ("writes-free", "proviso-ii-write", "PUSH[0] w"),
        ("unlisted-leads", "proviso-ii-lead", "FOR w {SKIP}"),
        ("listed-leads", "proviso-ii-lead", "FOR y {SKIP}"),
        ("normal", "strata-normal", "NORMAL y {SKIP}"),
    ];
    for path in paths(&contexts, 2) {
        for (probe_name, clause, probe) in probes {
            let (name, inner) = nest(&path, probe);
            let catches = "Catches a position that the checker misjudges.";
            drafts
                .topic(format!("positions/{name}/{probe_name}"), clause, catches)
                .check(format!("IF a = 0 {{NORMAL x, y {{{inner}}}}}"));
        }
    }
}

/// A block that ends must lift its own restrictions, and no others.
fn scopes(drafts: &mut Drafts) {
    let around = [
        ("top", "@"),
        ("if", "IF x = 0 {@}"),
        ("normal", "NORMAL x {@}"),
        ("for", "NORMAL x {FOR x {@}}"),
    ];
    let ended = [
        ("if-x", "IF x = 0 {SKIP}; @"),
        ("if-y", "IF y = 0 {SKIP}; @"),
        ("normal-x", "NORMAL x {SKIP}; @"),
        ("normal-y", "NORMAL y {SKIP}; @"),
        ("rof-x", "ROF x {SKIP}; @"),
    ];
    let probes = [
        ("write-x", "proviso-i", "POP[0] x"),
        ("write-y", "proviso-i", "PUSH[0] y"),
        ("for-x", "proviso-ii-lead", "FOR x {SKIP}"),
        ("for-y", "proviso-ii-lead", "FOR y {SKIP}"),
        ("normal", "strata-normal", "NORMAL z {SKIP}"),
    ];
    for path in around.into_iter().flat_map(|outer| ended.map(|earlier| [outer, earlier])) {
        if !term(nest(&path, "SKIP").1).is_program() {
            continue;
        }
        for (probe_name, clause, probe) in probes {
            let (name, source) = nest(&path, probe);
            let catches = "Catches a restriction that ends too early or too late.";
            drafts.topic(format!("scopes/{name}/{probe_name}"), clause, catches).check(source);
        }
    }
}
