//! The set `draft-3`, by label.

slips! {
    "seq" {
        SeqStopsWhenUnsound:
            "A sequence stops once a command leaves the counter above 0.",
            ["POP[0] x; POP[0] x"];
    }
    "pop" {
        PopRow3Raises:
            "Above 0, POP raises the counter even if the top matches.",
            ["POP[1] x from x 1, counter 1"];
        PopRow4SetsOne:
            "A POP that misses sets the counter to 1, as if it were a flag.",
            ["POP[1] x from counter 2"];
        PopSearchesWholeStack:
            "POP asks whether its value is anywhere in the stack.",
            ["POP[1] x from x 2 1"];
        PopIgnoresValue:
            "At counter 0, POP removes any top.",
            ["POP[1] x from x 2"];
        PopRemovesByValue:
            "POP removes by value, which takes the deepest occurrence.",
            ["POP[1] x from x 1 2 1"];
    }
    "push" {
        PushRow4ClearsCounter:
            "PUSH sets the counter to 0 where it should lower it.",
            ["PUSH[1] x from counter 2"];
        PushRow4KeepsCounter:
            "PUSH lowers a local copy of the counter.",
            ["PUSH[1] x from x 0, counter 1"];
        PushStoresByte:
            "PUSH passes its value through a byte.",
            ["PUSH[256] x"];
        PushOnEmptyKeepsCounter:
            "PUSH lowers the counter only if there is a top that differs, so not on an empty \
             stack.",
            ["PUSH[1] x from counter 1"];
        PushTestsCounterAboveOne:
            "PUSH takes the state for sound unless the counter is above 1.",
            ["PUSH[1] x from counter 1"];
    }
    "if-eq" {
        IfConsumesTop:
            "IF removes the top that it matches.",
            ["IF x = 1 {SKIP} from x 1"];
    }
    "if-neq" {
        IfTestsAtLeast:
            "IF also runs its body if the top is greater, as the last body of an iteration does.",
            ["IF x = 1 {PUSH[1] y} from x 2"];
        IfEmptyRunsBody:
            "IF skips its body only if there is a top that differs, so not on an empty stack.",
            ["IF x = 1 {PUSH[1] y}"];
    }
    "rof" {
        RofReversesWhileRunning:
            "ROF reverses the register's own list, and turns it back only at the end.",
            ["NORMAL x {ROF x {IF x = 0 {PUSH[0] y}}} from x 0 1"];
    }
    "n" {
        NormalDropsNewRegisters:
            "NORMAL is a scope, and the registers first written inside it are dropped at its end.",
            ["NORMAL x {PUSH[1] y}"];
        NormalRestoresListed:
            "NORMAL saves the registers that it lists, and restores them at its end.",
            ["NORMAL x {PUSH[1] x}"];
        NormalNeedsKnownRegisters:
            "NORMAL reports an error if it lists a register that is not in the store.",
            ["NORMAL x {SKIP}"];
    }
    "base" {
        LoopOnEmptyRunsOnce:
            "The loop tests at its end, so an empty stack runs the first body once.",
            ["NORMAL x {FOR x {PUSH[1] y}}"];
    }
    "step" {
        ValuePastLastBodySkipped:
            "A value past the last body runs none.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x 1"];
        NonzeroPicksLastBody:
            "0 picks the first body, and every other value the last.",
            ["NORMAL x {FOR x {SKIP} {PUSH[1] y} {SKIP}} from x 1"];
        SkipBodyMissesIncrement:
            "A body that is SKIP continues the loop before the index moves, for ever.",
            ["NORMAL x {FOR x {SKIP}} from x 0"];
        LoopConsumesLead:
            "The loop takes its values off the register itself.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x 0"];
    }
    "invert" {
        InvertKeepsDirections:
            "An iteration keeps its keyword.",
            ["invert: NORMAL x {FOR x {PUSH[0] y}}"];
        InvertOnlyReversesSequence:
            "The commands of a sequence are reversed, but not inverted.",
            ["invert: PUSH[0] x; PUSH[1] y"];
        InvertListsThroughSet:
            "The list of a NORMAL passes through a sorted set.",
            ["invert: NORMAL y, x {PUSH[0] z}"];
        InvertCopiesNormalBody:
            "The body of a NORMAL is not inverted.",
            ["invert: NORMAL x {PUSH[0] y}"];
    }
    "check" {
        CheckRefusesNormalInIf:
            "A NORMAL must be outside every block.",
            ["check: IF x = 0 {NORMAL y {SKIP}}"];
        CheckAllowsNestedNormal:
            "A NORMAL may be inside another.",
            ["check: NORMAL x {NORMAL y {SKIP}}"];
        CheckRestrictionOutlivesBlock:
            "A leading register is added to a shared set, and never removed.",
            ["check: IF x = 0 {SKIP}; PUSH[0] x"];
        CheckListedAreWritable:
            "A register that a NORMAL lists is protected only where it leads.",
            ["check: NORMAL x {PUSH[0] x}"];
        CheckIfForgetsNormal:
            "The enclosing NORMAL is not passed on into the body of an IF.",
            ["check: NORMAL x {IF y = 0 {FOR x {SKIP}}}"];
        CheckAllowsUnlistedLead:
            "Any register may lead an iteration inside a NORMAL.",
            ["check: NORMAL x {FOR y {SKIP}}"];
    }
    "parse" {
        NameMustStartWithLetter:
            "A word cannot start with an underscore.",
            ["parse: PUSH[0] _x"];
        NumeralIsOneDigit:
            "Each digit is a numeral of its own.",
            ["parse: PUSH[10] x"];
        LeadingZeroMeansOctal:
            "A numeral with a leading zero is read in base eight where it can be.",
            ["parse: PUSH[010] x"];
        ExpectTakesAnyMark:
            "Where a mark is expected, only the kind of the token is checked.",
            ["parse: PUSH[0} x"];
        ParserReadsPastLastToken:
            "The parser takes a token without testing for the end, and crashes on a text cut \
             short.",
            ["parse: PUSH[0]"];
        EmptyCommandsDropped:
            "Spare semicolons before a command are passed over.",
            ["parse: SKIP;; SKIP"];
        SemicolonOptionalAfterBlock:
            "No semicolon is needed after a closing brace.",
            ["parse: IF x = 0 {SKIP} SKIP"];
    }
    "seq if-eq" {
        TakenIfEndsSequence:
            "An IF that runs its body returns from the loop over the commands.",
            ["IF x = 1 {SKIP}; PUSH[1] y from x 1"];
    }
    "pop push if-eq" {
        TopComparedByReference:
            "The shared test of the top compares boxed integers by reference, which fails above \
             127.",
            ["POP[128] x from x 128"];
    }
    "if-eq if-neq" {
        IfReadsBottom:
            "IF tests the wrong end of the list.",
            ["IF x = 1 {PUSH[1] y} from x 1 2"];
    }
    "for rof" {
        LoopDirectionsSwapped:
            "The shared loop reads its flag for the direction the wrong way round.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}} from x 0 1"];
    }
    "skip pop none" {
        UnsoundEndIsError:
            "A final counter above 0 is reported as an error.",
            ["POP[0] x"];
    }
    "skip push none" {
        StoreIgnoresCase:
            "The store puts names in lower case.",
            ["PUSH[1] X"];
    }
    "skip none" {
        StartCounterIgnored:
            "The counter always starts at 0.",
            ["SKIP from counter 1"];
    }
    "seq none" {
        SeqRecursesOnTail:
            "A sequence recurses on its tail, and crashes past 1,000 commands.",
            ["<1000|SKIP; >SKIP"];
    }
    "pop none" {
        CounterWrapsAt32Bits:
            "The counter is raised in 32 bits.",
            ["POP[0] x from counter 4294967295"];
    }
    "if-eq if-neq n base none" {
        RunDemandsProgram:
            "A run checks its term first, and reports an error for one that is not a program.",
            ["FOR x {SKIP}"];
    }
}
