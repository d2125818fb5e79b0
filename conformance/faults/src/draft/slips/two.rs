//! The set `draft-2`, by label.

slips! {
    "seq" {
        SeqPassesOldCounter:
            "Each command of a sequence gets the counter with which the sequence began.",
            ["POP[0] x; POP[0] x"];
        SeqRunsOnlyTwo:
            "A sequence is taken for a pair, and the commands after the second are lost.",
            ["PUSH[0] x; PUSH[1] x; PUSH[2] x"];
    }
    "pop" {
        PopRow2AlsoRemoves:
            "At counter 0, POP removes the top to compare it, and does not put back one that \
             differs.",
            ["POP[1] x from x 2"];
        PopRow4KeepsCounter:
            "Above 0, POP does nothing at all.",
            ["POP[1] x from counter 1"];
        PopIgnoresUnknownRegister:
            "POP returns early on a register that is not in the store.",
            ["POP[1] x"];
        PopRetestsAfterRemoving:
            "For want of an else, POP tests the new top for a miss after it removes the old one.",
            ["POP[1] x from x 1"];
        PopRow3Removes:
            "POP removes a matching top whatever the counter.",
            ["POP[1] x from x 1, counter 1"];
    }
    "push" {
        PushAddsOnReachingZero:
            "PUSH tests for 0 after lowering the counter, so the push that repairs it also adds.",
            ["PUSH[1] x from counter 1"];
        PushAddsAtBottom:
            "PUSH adds at the wrong end of the list.",
            ["PUSH[1] x from x 0"];
        PushIgnoresCounter:
            "PUSH always adds its value, and never looks at the counter.",
            ["PUSH[1] x from counter 1"];
        PushRow3Lowers:
            "Above 0, PUSH lowers the counter even if the top matches.",
            ["PUSH[1] x from x 1, counter 1"];
    }
    "if-eq" {
        IfLosesBodyCounter:
            "IF keeps the store that its body leaves, but not the counter.",
            ["IF x = 1 {POP[0] y} from x 1"];
        IfHidesTopFromBody:
            "IF takes off the top to test it, and puts it back only after the body.",
            ["IF x = 1 {IF x = 1 {PUSH[1] y}} from x 1"];
    }
    "if-neq" {
        IfEmptyEqualsZero:
            "IF takes 0 as the top of an empty stack.",
            ["IF x = 0 {PUSH[1] y}"];
    }
    "for" {
        ForVisitsBottomFirst:
            "FOR walks the list as it is stored, from the bottom.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}} from x 0 1"];
    }
    "rof" {
        RofVisitsTopFirst:
            "ROF discards the reversed list, and visits as FOR does.",
            ["NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y}} from x 0 1"];
    }
    "n" {
        NormalClearsCounter:
            "NORMAL makes the state normal by setting the counter to 0.",
            ["NORMAL x {SKIP} from counter 1"];
        NormalRunsBodyPerRegister:
            "NORMAL runs its body inside the loop over its list.",
            ["NORMAL x, z {PUSH[1] y}"];
    }
    "base" {
        RofOnEmptyUnderflows:
            "ROF computes an unsigned last index, and crashes on an empty stack.",
            ["NORMAL x {ROF x {SKIP}}"];
    }
    "step" {
        LoopHidesVisitedValues:
            "The loop takes its values off the register, and puts them back only at the end.",
            ["NORMAL x {FOR x {IF x = 1 {PUSH[0] y}}} from x 1"];
        BodiesCountedFromOne:
            "The bodies are counted from 1, and 0 picks the first too.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}} from x 1"];
        RofReversesBodies:
            "ROF reverses its list of bodies too.",
            ["NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y}} from x 0"];
        ForStopsOneShort:
            "FOR counts down while its index is above 0, and misses the bottom value.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x 0"];
        LoopStopsWhenUnsound:
            "The loop goes on only while the counter is 0.",
            ["NORMAL x {FOR x {POP[0] y}} from x 0, counter 1"];
    }
    "invert" {
        InvertLeavesPop:
            "The case for POP is copied from that for PUSH, and gives POP.",
            ["invert: POP[0] x"];
        InvertLeavesRof:
            "FOR and ROF share a case, which gives ROF.",
            ["invert: NORMAL x {ROF x {PUSH[0] y}}"];
        InvertReversesBodies:
            "The bodies of an iteration are reversed, as a sequence is.",
            ["invert: NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}}"];
        InvertKeepsOrderInBody:
            "Only the outermost sequence is reversed.",
            ["invert: IF x = 0 {PUSH[0] y; PUSH[1] y}"];
    }
    "check" {
        CheckInnerBlockReleasesLead:
            "A block removes its leading register from the shared set, though an outer one has it \
             too.",
            ["check: IF x = 0 {IF x = 0 {SKIP}; PUSH[0] x}"];
        CheckPopIsNoWrite:
            "Only PUSH counts as a write.",
            ["check: IF x = 0 {POP[0] x}"];
        CheckAllowsBareIteration:
            "An iteration may stand outside every NORMAL.",
            ["check: FOR x {SKIP}"];
        CheckOnlyFirstBody:
            "Only the first body of an iteration is checked.",
            ["check: NORMAL x {FOR x {SKIP} {PUSH[0] x}}"];
        CheckRefusesRepeatedName:
            "A NORMAL may not list a name twice.",
            ["check: NORMAL x, x {SKIP}"];
    }
    "parse" {
        KeywordsIgnoreCase:
            "A word is a keyword in any letter case.",
            ["parse: PUSH[0] for"];
        AtMostTwoBodiesParsed:
            "A further body is read with an if, where a while is needed.",
            ["parse: NORMAL x {FOR x {SKIP} {SKIP} {SKIP}}"];
        TrailingTokensIgnored:
            "Nothing checks that the term reaches the end of the text.",
            ["parse: SKIP SKIP"];
        TabIsNoSpace:
            "A tab is not white space.",
            ["parse: PUSH[0]\tx"];
        BodiesCollectedBackwards:
            "The bodies are consed onto a list that is never reversed.",
            ["parse: NORMAL x {FOR x {SKIP} {PUSH[0] y}}"];
        KeywordsMatchedByPrefix:
            "Keywords are tried before names, and match the start of a longer word.",
            ["parse: PUSH[0] FORx"];
        UnclosedBlockHangs:
            "A block waits for its closing brace without testing for the end, for ever.",
            ["parse: IF x = 0 {SKIP"];
    }
    "skip seq" {
        SkipEndsSequence:
            "SKIP returns from the loop over the commands.",
            ["SKIP; PUSH[1] x"];
    }
    "pop push if-eq" {
        TopNeedsTwoValues:
            "The shared test of the top wants its index above 0, and so misses a lone value.",
            ["POP[1] x from x 1"];
    }
    "pop push if-neq" {
        EmptyTopIsZero:
            "The shared test of the top takes 0 as the top of an empty stack.",
            ["POP[0] x"];
    }
    "for rof" {
        LoopReadsLiveStack:
            "The loop indexes the register as the bodies change it, and not a copy.",
            ["FOR x {PUSH[0] x} {PUSH[1] x} from x 0 1"];
        LoopReturnsAfterFirstStep:
            "The return is indented into the loop, which makes one step at most.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x 0 0"];
    }
    "skip push none" {
        StateWrittenBottomFirst:
            "The stacks are reversed when they are read, but not when they are written.",
            ["SKIP from x 0 1"];
    }
    "skip none" {
        UnmentionedRegistersDropped:
            "Only the registers that the term mentions are read from the start state.",
            ["SKIP from x 1"];
    }
    "seq push none" {
        NewRegistersShareOneStack:
            "Every new register gets the same default list.",
            ["PUSH[0] x; PUSH[1] y"];
    }
    "pop push if-neq none" {
        TopComparedAsDouble:
            "The shared test of the top compares doubles.",
            ["POP[9007199254740992] x from x 9007199254740993"];
    }
    "push none" {
        StoreInheritsObjectNames:
            "The store is a plain JavaScript object, so a push to a name that it inherits \
             crashes.",
            ["PUSH[1] constructor"];
    }
}
