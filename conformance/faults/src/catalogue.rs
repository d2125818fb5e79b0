//! Every fault: its area, the rule that a finding should blame, and what is wrong.
//!
//! The rule is the one that the protocol's conventions give, so `step` if a stack of one value
//! shows the fault. A fault that is in no one rule has `ANY`.

use crate::fault::{ANY, Entry, faults};

faults! {
    "push and pop" {
        PopFailedRemoves: "pop", "A failed pop removes the top all the same.";
        PopFailedIsSilent: "pop", "A failed pop leaves the counter at 0.";
        PopEmptyIsSilent: "pop", "A pop on an empty stack leaves the counter at 0.";
        PopEmptyCrashes: "pop", "A pop on an empty stack crashes.";
        PopEmptyMatchesZero: "pop", "For a pop, an empty stack has 0 on top.";
        PopRow3Removes: "pop", "With the counter above 0, a matching pop removes the top.";
        PopRow3Increments: "pop", "With the counter above 0, a matching pop adds to it.";
        PopRow3Decrements: "pop", "With the counter above 0, a matching pop takes from it.";
        PopRow4Removes: "pop", "With the counter above 0, a failed pop removes the top.";
        PopRow4EmptyIsSilent: "pop", "With the counter above 0, a pop on an empty stack does nothing.";
        PopSearchesStack: "pop", "A pop removes its value from anywhere in the stack.";
        PopComparesBottom: "pop", "A pop compares the bottom of the stack.";
        PopAcceptsGreater: "pop", "A pop matches any top that is at least its value.";
        PopRemovesRun: "pop", "A pop removes every equal value at the top.";
        PushSkipsDuplicate: "push", "A push of the value on top does nothing.";
        PushRow3Decrements: "push", "With the counter above 0, a matching push takes from it.";
        PushRow3Increments: "push", "With the counter above 0, a matching push adds to it.";
        PushRow3Pushes: "push", "With the counter above 0, a matching push pushes.";
        PushRow4IsSilent: "push", "A push never lowers the counter.";
        PushRow4AlsoPushes: "push", "A push that lowers the counter also pushes.";
        PushRow4PushesAtOne: "push", "A push that brings the counter to 0 also pushes.";
        PushRow4Resets: "push", "A push that should lower the counter sets it to 0.";
        PushIgnoresCounter: "push", "A push always pushes.";
        PushAtBottom: "push", "A push adds at the bottom.";
        PushEmptyMatchesZero: "push", "For a push, an empty stack has 0 on top.";
    }
    "counter" {
        CounterIsAFlag: "pop", "A failed pop sets the counter to 1.";
        CounterSaturatesAt255: "pop", "The counter stops rising at 255.";
        CounterWrapsAt65536: "pop", "The counter wraps from 65,535 to 0.";
        CounterSaturatesAtInt32: "pop", "The counter stops rising at 2^31 - 1.";
        CounterPerRegister: ANY, "A push mends only the failed pops of its own register.";
        CounterStartsAtZero: ANY, "The counter of the request is ignored.";
        CounterReportedAsFlag: ANY, "The response gives the counter as 0 or 1.";
        CounterThroughFloat: ANY, "The counter is read as a double.";
        SkipClearsCounter: "skip", "`SKIP` sets the counter to 0.";
    }
    "sequence" {
        SeqStopsWhenUnsound: "seq", "A sequence ends at the first command that leaves the counter above 0.";
        SeqRunsBackwards: "seq", "A sequence runs from the right.";
        SeqStopsAtSkip: "seq", "`SKIP` ends its sequence.";
        SeqMergesRepeats: "seq", "A command equal to the one before is dropped.";
        SeqCancelsAnyValue: "seq", "A push and then a pop of one register cancel, whatever their values.";
        SeqCancelsAnyRegister: "seq", "A push and then a pop of one value cancel, whatever their registers.";
        SeqDropsOddLast: "seq", "A sequence is run in pairs, and an odd last command is lost.";
    }
    "selection" {
        IfEmptyMatchesZero: "if-neq", "For a selection, an empty stack has 0 on top.";
        IfEmptyFires: "if-neq", "A selection on an empty stack fires.";
        IfEmptyCrashes: "if-neq", "A selection on an empty stack crashes.";
        IfAcceptsGreater: "if-neq", "A selection fires on any top that is at least its value.";
        IfSearchesStack: "if-neq", "A selection fires if its value is anywhere in the stack.";
        IfComparesPrefix: "if-neq", "A selection fires if the top's digits start with its own.";
        IfMissCounts: "if-neq", "A selection that does not fire adds to the counter.";
        IfComparesBottom: ANY, "A selection compares the bottom of the stack.";
        IfSkippedWhenUnsound: "if-eq", "With the counter above 0, no selection fires.";
        IfConsumesTop: "if-eq", "A selection that fires removes the top.";
        IfHidesTop: "if-eq", "The top is off its stack while the body runs.";
        IfRestoresCounter: "if-eq", "A selection forgets what its body did to the counter.";
        IfZeroIsFalse: "if-eq", "A top of 0 counts as no top.";
        IfRunsFirstCommand: "if-eq", "Only the first command of the body runs.";
        IfAssertsGuard: "if-eq", "A guard that is false after the body adds to the counter, as in Janus.";
        IfLoops: "if-eq", "A selection repeats while its guard holds.";
        IfMissSkipsNext: ANY, "A selection that does not fire jumps one command too far.";
    }
    "iteration" {
        ForStartsAtBottom: "for", "`FOR` reads from the bottom.";
        ForStopsWhenUnsound: "for", "`FOR` ends after a turn that leaves the counter above 0.";
        ForSkipsRepeats: "for", "`FOR` passes over a value equal to the one before.";
        ForShowsCurrentValue: "for", "Inside `FOR`, the values already read are off the stack.";
        ForReadsLiveStack: ANY, "`FOR` reads its stack afresh at each turn.";
        RofStartsAtTop: "rof", "`ROF` reads from the top.";
        RofLeavesStackReversed: "rof", "`ROF` reverses the stack in place, for good.";
        RofShowsReversedStack: "rof", "`ROF` reverses the stack in place while it runs.";
        RofSwapsEndsOnly: "rof", "`ROF` reverses by swapping the first and last values.";
        RofCachesReversal: ANY, "`ROF` reverses each register once in a run, and keeps the result.";
        RofReversesBodies: "step", "`ROF` also reverses the list of bodies.";
        RofMissesTop: "step", "`ROF` stops one value early.";
        StepWrapsIndex: "step", "A value past the last body is taken modulo their number.";
        StepSkipsPastLast: "step", "A value past the last body runs nothing.";
        StepFirstPastLast: "step", "A value past the last body runs the first.";
        StepCrashesPastLast: "step", "A value past the last body crashes.";
        StepCountsFromOne: "step", "The value 1 runs the first body.";
        StepUsesPosition: "step", "The position in the stack chooses the body.";
        StepFallsThrough: "step", "The bodies after the chosen one run too.";
        StepStopsAtZero: "step", "The value 0 ends the loop.";
        StepRestoresCounter: "step", "A turn forgets what its body did to the counter.";
        StepSkippedWhenUnsound: "step", "With the counter above 0, a turn runs nothing.";
        StepComparesText: "step", "The value is compared with the number of bodies as text.";
        LoopConsumesStack: "step", "A loop empties its stack.";
        LoopsShareIndex: ANY, "Nested loops share one index.";
        BaseRunsFirstBody: "base", "A loop on an empty stack runs its first body.";
        BaseCounts: "base", "A loop on an empty stack adds to the counter.";
        BaseCrashes: "base", "A loop on an empty stack crashes.";
    }
    "scoping" {
        NormalSkippedWhenUnsound: "n", "With the counter above 0, a `NORMAL` runs nothing.";
        NormalSkippedWhenEmpty: "n", "A `NORMAL` whose first register is empty runs nothing.";
        NormalRestoresCounter: "n", "A `NORMAL` forgets what its body did to the counter.";
        NormalStartsSound: "n", "The body starts with the counter at 0, and the two are added after.";
        NormalClearsRegisters: "n", "The listed registers are empty after the block.";
        NormalHidesUnlisted: "n", "Inside a `NORMAL`, a selection sees only the listed registers.";
        NormalRunsForEachRegister: "n", "The body runs once for each listed register.";
        NormalDropsNewRegisters: "n", "A register first written inside a `NORMAL` ends with it.";
        NormalRepeatCrashes: "n", "A register listed twice crashes.";
        NormalUndoesWrites: "n", "The listed registers are restored after the block.";
        NormalLocksForEver: ANY, "The listed registers stay read-only after the block.";
    }
    "widths" {
        Values8Bits: ANY, "Values are bytes.";
        Values16Bits: ANY, "Values have 16 bits.";
        Values30Bits: ANY, "Values have 30 bits.";
        Values32Bits: ANY, "Values have 32 bits.";
        Values64Bits: ANY, "Values have 64 bits.";
        ValuesSaturateAtInt64: ANY, "Values stop at 2^63 - 1.";
        ValuesThroughSingle: ANY, "Values pass through a single-precision float.";
        ValuesThroughDouble: ANY, "Values pass through a double.";
        PushKeeps16Bits: "push", "A push stores the low 16 bits.";
        PopCompares32Bits: "pop", "A pop compares the low 32 bits.";
        PopComparesIdentity: "pop", "A pop compares boxes, and only values up to 256 share theirs.";
        IfComparesLowByte: "if-neq", "A selection compares the low byte.";
        IfComparesDoubles: "if-neq", "A selection compares as doubles.";
        StepIndex8Bits: "step", "The low byte of a value chooses the body.";
        StepIndex32Bits: "step", "The low 32 bits of a value choose the body.";
    }
    "capacities" {
        PushDropsPast256: "push", "A push on 256 values is lost.";
        PushCrashesPast1024: "push", "A push on 1,024 values crashes.";
        PushCrashesPast4096: "push", "A push on 4,096 values crashes.";
        StateKeeps1000Values: ANY, "A stack of the request is cut to 1,000 values.";
        Registers64Slots: ANY, "The 65th register shares the first one's slot.";
        Registers256Crash: ANY, "The 257th register crashes.";
        Bodies16: "step", "Bodies past the 16th are lost.";
        Bodies256: "step", "Bodies past the 256th are lost.";
        ForCountIs8Bits: "for", "`FOR` counts its turns in a byte.";
        RofBuffer512: "rof", "`ROF` reverses at most 512 values.";
        NormalList8Crashes: "n", "A `NORMAL` that lists 9 registers crashes.";
        Nesting32Crashes: ANY, "Blocks nested 33 deep crash.";
        Nesting256Crashes: ANY, "Blocks nested 257 deep crash.";
        Loops8Deep: ANY, "A loop inside 8 others runs nothing.";
        Sequence1024: "seq", "Commands past the 1,024th of a sequence are lost.";
        Fuel10000: ANY, "The run stops in silence after 10,000 commands.";
        Source4096Crashes: ANY, "A source of more than 4,096 bytes crashes.";
    }
    "names" {
        NamesFoldCase: ANY, "Names that differ in case are one register.";
        NamesKeep1: ANY, "Only the first character of a name counts.";
        NamesKeep8: ANY, "Only 8 characters of a name count.";
        NamesKeep63: ANY, "Only 63 characters of a name count.";
        NamesByHash: ANY, "Names with one Java hash code are one register.";
        NamesByNumber: ANY, "`x1` and `x01` are one register.";
        NameProtoIsLost: ANY, "`__proto__` is missing from the response.";
        NameConstructorCrashes: ANY, "`constructor` crashes unless the state has it.";
        NameCounterIsLost: ANY, "A register named `counter` is missing from the response.";
        NamesPrivateAreLost: ANY, "Names that start with `_` are missing from the response.";
        UnmentionedAreLost: ANY, "Registers that the term does not mention are missing from the response.";
        StacksReadBottomFirst: ANY, "Stacks are read and written bottom first.";
        EqualStacksAreShared: ANY, "Registers that start with equal values share one stack.";
    }
    "independence" {
        CounterLeaks: ANY, "A request with counter 0 starts with the last run's counter.";
        StoreLeaks: ANY, "A register that the request leaves out keeps the last run's stack.";
        ResultsCachedBySource: ANY, "A source that was run before gives its earlier result.";
        CrashesAfter50Requests: ANY, "The 51st request of a process crashes.";
        CheckScopeLeaks: ANY, "After a term is refused, its open blocks still bind the next one.";
    }
    "inversion" {
        InvertKeepsOrder: "invert", "A sequence keeps its order.";
        InvertKeepsInnerOrder: "invert", "A sequence inside a block keeps its order.";
        InvertKeepsPop: "invert", "A pop stays a pop.";
        InvertKeepsFor: "invert", "`FOR` stays `FOR`.";
        InvertKeepsRof: "invert", "`ROF` stays `ROF`.";
        InvertSkipsIfBody: "invert", "The body of a selection is not inverted.";
        InvertSkipsNormalBody: "invert", "The body of a `NORMAL` is not inverted.";
        InvertFirstBodyOnly: "invert", "Only the first body of a loop is inverted.";
        InvertReversesBodies: "invert", "The bodies of a loop are reversed.";
        InvertReversesList: "invert", "The list of a `NORMAL` is reversed.";
        InvertDropsRepeats: "invert", "The list of a `NORMAL` loses its repeats.";
        InvertDropsSkip: "invert", "A sequence loses its `SKIP`s.";
        InvertThroughDouble: "invert", "Values pass through a double.";
        InvertStopsAtDepth8: "invert", "Blocks nested deeper than 8 are not inverted.";
    }
    "membership" {
        CheckAllowsBareLoop: "check", "An iteration may stand outside `NORMAL`.";
        CheckAllowsNestedNormal: "check", "A `NORMAL` may stand inside another.";
        CheckForgetsNormalInIf: "check", "A `NORMAL` may stand inside a selection inside another.";
        CheckAllowsGuardWrite: "check", "A selection may write its leader.";
        CheckAllowsNormalWrite: "check", "A `NORMAL` may write its registers.";
        CheckAllowsAnyLeader: "check", "Any register may lead an iteration.";
        CheckAllowsAnyRofLeader: "check", "Any register may lead a `ROF`.";
        CheckIgnoresPops: "check", "A pop is not a write.";
        CheckInnermostGuardOnly: "check", "Only the innermost leader is protected.";
        CheckFirstBodyOnly: "check", "Only the first body of a loop is checked.";
        CheckFirstTwoCommands: "check", "Only two commands of a sequence are checked.";
        CheckProtectsFirstListed: "check", "Only the first listed register is protected.";
        CheckGuardEndsAtNormal: "check", "A `NORMAL` frees the leaders around it.";
        CheckInnerGuardUnlocks: "check", "The end of a selection frees its leader, though an outer one has it too.";
        CheckGuardOutlivesBlock: "check", "A leader stays protected after its block.";
        CheckListOutlivesBlock: "check", "A register may lead iterations in every later `NORMAL`.";
        CheckRefusesRepeats: "check", "A `NORMAL` may not list a register twice.";
        CheckRefusesSameLeader: "check", "A loop may not stand inside one with the same leader.";
        CheckRefusesUnlistedGuard: "check", "Inside `NORMAL`, only listed registers may lead a selection.";
        CheckRefusesNormalInIf: "check", "A `NORMAL` may not stand inside a selection.";
        CheckFoldsCase: "check", "Names that differ in case are one register.";
    }
    "parsing" {
        ParseOctal: "parse", "A numeral with a leading zero is octal.";
        ParseRefusesLeadingZero: "parse", "A numeral may not have a leading zero.";
        ParseNumerals32Bits: "parse", "Numerals keep their low 32 bits.";
        ParseAllowsSign: "parse", "A numeral may have a sign.";
        ParseAllowsHex: "parse", "A numeral may be hexadecimal.";
        ParseSplitsKeyword: "parse", "A keyword is split off the front of a word.";
        ParseReservesAnyCase: "parse", "A keyword in any case is no register.";
        ParseAllowsKeywordName: "parse", "A keyword may name a register.";
        ParseAllowsDigitName: "parse", "A name may start with a digit.";
        ParseRefusesUnderscore: "parse", "A name may not start with `_`.";
        ParseRefusesTab: "parse", "A tab is no space.";
        ParseRefusesCr: "parse", "A carriage return is no space.";
        ParseNeedsTightBracket: "parse", "No space may come before `[`.";
        ParseNeedsSpaceAfterBracket: "parse", "A space must follow `]`.";
        ParseAllowsEmptyBlock: "parse", "An empty block is `SKIP`.";
        ParseAllowsEmptyProgram: "parse", "An empty program is `SKIP`.";
        ParseAllowsDoubleSeparator: "parse", "`;;` is one separator.";
        ParseAllowsMissingSeparator: "parse", "Commands need no `;` between them.";
        ParseAllowsMissingBrace: "parse", "The end of the text closes every block.";
        ParseAllowsTrailingComma: "parse", "The list of a `NORMAL` may end in a comma.";
        ParseIgnoresTrailingText: "parse", "Text after a whole term is ignored.";
        ParseSkipsStrayCharacters: "parse", "A character outside the grammar is a space.";
        ParseKeepsTwoBodies: "parse", "Bodies past the second are lost.";
        ParseSortsList: "parse", "The list of a `NORMAL` is sorted.";
        ParseCrashesAtEnd: "parse", "Text that ends too early crashes.";
    }
}
