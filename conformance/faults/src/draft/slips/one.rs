//! The set `draft-1`, by label.

slips! {
    "skip" {
        SkipClearsCounter:
            "SKIP returns the store with a counter of 0.",
            ["SKIP from counter 1"];
    }
    "seq" {
        SeqRunsBackwards:
            "A sequence is folded from the right, so its last command runs first.",
            ["PUSH[0] x; PUSH[1] x"];
    }
    "pop" {
        PopRow2KeepsCounter:
            "At counter 0, a POP that misses does nothing.",
            ["POP[1] x from x 2"];
        PopMismatchIsError:
            "At counter 0, a POP that finds another value reports an error.",
            ["POP[1] x from x 2"];
        PopReadsTopOfEmpty:
            "POP reads the top without testing for an empty stack, and crashes.",
            ["POP[1] x"];
        PopKeepsLastValue:
            "POP stores the rest of the stack only if it is not empty.",
            ["POP[1] x from x 1"];
        PopRemovesBottom:
            "POP tests the top, and removes from the other end.",
            ["POP[1] x from x 1 2"];
    }
    "push" {
        PushSkipsMatchingTop:
            "PUSH does nothing on a matching top, even at counter 0.",
            ["PUSH[1] x from x 1"];
        PushToNewRegisterLost:
            "PUSH adds to the default list of a new register, and never stores it.",
            ["PUSH[1] x"];
        PushRow4AlsoAdds:
            "PUSH lowers the counter and, for want of a return, adds its value too.",
            ["PUSH[1] x from counter 2"];
        PushRow3Adds:
            "Above 0, PUSH adds its value if the top matches.",
            ["PUSH[1] x from x 1, counter 1"];
        PushLooksUpUnknownRegister:
            "Above 0, PUSH looks up its register without a default, and crashes on a new one.",
            ["PUSH[1] x from counter 1"];
    }
    "if-eq" {
        IfNeedsSoundState:
            "IF runs its body only at counter 0.",
            ["IF x = 1 {POP[0] y} from x 1, counter 1"];
    }
    "if-neq" {
        IfLooksUpUnknownRegister:
            "IF looks up its register without a default, and crashes on a new one.",
            ["IF x = 0 {SKIP}"];
        IfMismatchRaisesCounter:
            "An IF whose test fails raises the counter, as POP does.",
            ["IF x = 1 {SKIP} from x 2"];
    }
    "rof" {
        RofReversesInPlace:
            "ROF reverses the register's own list, and leaves it so.",
            ["NORMAL x {ROF x {PUSH[0] y}} from x 0 1"];
    }
    "n" {
        NormalInitialisesListed:
            "NORMAL is taken for a declaration, and empties the registers that it lists.",
            ["NORMAL x {SKIP} from x 1"];
        NormalLosesBodyCounter:
            "NORMAL keeps the store that its body leaves, but not the counter.",
            ["NORMAL x {POP[0] y}"];
    }
    "base" {
        LoopLooksUpUnknownRegister:
            "The loop looks up its register without a default, and crashes on a new one.",
            ["NORMAL x {FOR x {SKIP}}"];
    }
    "step" {
        RofRunsBodiesInverted:
            "ROF is taken to undo FOR by itself, and runs the inverse of each body.",
            ["NORMAL x {ROF x {PUSH[0] y}} from x 0"];
        ClampIsOffByOne:
            "Only values above the number of bodies are clamped, so one equal to it crashes.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x 1"];
        BodyIndexCastTo32Bits:
            "A value is cast to 32 bits before it is clamped.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}} from x 4294967296"];
        BodyIndexWraps:
            "A value picks its body modulo the number of bodies.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}} from x 2"];
        RofLacksClamp:
            "Only FOR clamps its values, so ROF crashes on one past the last body.",
            ["NORMAL x {ROF x {PUSH[0] y}} from x 2"];
    }
    "invert" {
        InvertLacksSkipCase:
            "There is no case for SKIP, which crashes.",
            ["invert: SKIP"];
        InvertOnlyFirstBody:
            "Only the first body of an iteration is inverted.",
            ["invert: NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}}"];
        InvertKeepsOrder:
            "The commands of a sequence are inverted, but stay in their order.",
            ["invert: PUSH[0] x; PUSH[1] y"];
        InvertCopiesIfBody:
            "The body of an IF is not inverted.",
            ["invert: IF x = 0 {PUSH[0] y}"];
    }
    "check" {
        CheckIfLeadMustBeListed:
            "Inside a NORMAL, the register that leads an IF must be listed too.",
            ["check: NORMAL x {IF y = 0 {SKIP}}"];
        CheckLacksRofCase:
            "There is no case for ROF, which crashes.",
            ["check: NORMAL x {ROF x {SKIP}}"];
        CheckLastCommandDecides:
            "Each command of a sequence overwrites the verdict of those before it.",
            ["check: FOR x {SKIP}; SKIP"];
        CheckIfLeadIsWritable:
            "An IF does not protect the register that leads it.",
            ["check: IF x = 0 {PUSH[0] x}"];
        CheckOnlyInnermostLead:
            "A leading register replaces the protected ones, where it should join them.",
            ["check: IF x = 0 {IF y = 0 {PUSH[0] x}}"];
    }
    "parse" {
        EmptyBlockAccepted:
            "An empty block is read as SKIP.",
            ["parse: IF x = 0 {}"];
        UnknownCharactersSkipped:
            "The lexer finds all the tokens, and passes over whatever lies between them.",
            ["parse: PUSH[-1] x"];
        NumeralOverflowsLong:
            "A numeral is read as a signed 64-bit integer, and a greater one crashes.",
            ["parse: PUSH[9223372036854775808] x"];
        NumeralReadAsDouble:
            "A numeral is read as a double.",
            ["parse: PUSH[9007199254740993] x"];
        TrailingSpaceReadsPastEnd:
            "After white space the lexer reads on without testing for the end, and crashes.",
            ["parse: SKIP\n"];
        NamesHaveNoDigits:
            "A word ends at a digit.",
            ["parse: PUSH[0] x1"];
        CarriageReturnIsNoSpace:
            "A carriage return is not white space.",
            ["parse: SKIP;\r\nSKIP"];
        LinesJoinedWithoutSpace:
            "The lines are joined with nothing between them.",
            ["parse: IF\nx = 0 {SKIP}"];
    }
    "pop push if-eq" {
        ZeroTopIsFalsy:
            "The shared test of the top takes a top of 0 for no top.",
            ["POP[0] x from x 0"];
    }
    "pop push if-eq if-neq" {
        TopReadAtBottom:
            "The shared test of the top reads the first item of a list whose top is last.",
            ["POP[1] x from x 1 2"];
    }
    "for rof" {
        LoopsShareOneIndex:
            "The index is global, so an inner loop makes the outer one end early or never.",
            ["NORMAL x {FOR x {FOR x {PUSH[0] y}}} from x 0 0"];
        LoopPassesOldCounter:
            "Each step gets the counter with which the loop began.",
            ["NORMAL x {FOR x {POP[0] y}} from x 0 0"];
    }
    "skip push none" {
        StacksHaveFixedCapacity:
            "A stack is an array of 1,024 values, and one more crashes.",
            ["PUSH[1] x from x <1024|0 >"];
    }
    "skip none" {
        StateValuesReadAs32Bits:
            "The values of the start state are read into 32 bits.",
            ["SKIP from x 4294967296"];
    }
    "seq pop push none" {
        CounterPerRegister:
            "Each register has a counter of its own, and the sum is reported.",
            ["POP[0] x; PUSH[1] y"];
    }
    "pop push if-eq if-neq for rof none" {
        StateTakenAsTopLast:
            "The stacks of a state are read and written as if the top came last.",
            ["PUSH[1] x from x 0"];
    }
    "pop none" {
        EmptiedRegisterKeepsOldStack:
            "The stacks that are not empty are written over the start state, so an emptied one \
             comes back.",
            ["POP[1] x from x 1"];
    }
}
