//! The fourth set of slips.

slips! {
    "peepholes" {
        InverseIgnoresGuardRegister: "Two selections with inverse bodies cancel though they test different registers.",
            ["IF x = 0 {PUSH[0] y}; IF z = 0 {POP[0] y} from x 0"];
        InverseChecksFirstBody: "Two loops with as many bodies cancel if their first bodies are inverse.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}; ROF x {POP[0] y} {POP[2] y}} from x 1"];
        CancelPassesInnerGuardWrite: "Two inverse selections cancel across a write to a register that their bodies test.",
            ["PUSH[0] y; IF x = 0 {IF w = 0 {POP[0] y}}; IF z = 0 {PUSH[1] w}; IF x = 0 {IF w = 0 {PUSH[0] y}} from x 0, z 0, w 0"];
        MergeMissesSharedTarget: "Two selections with one test merge across a push on a register that the second also writes.",
            ["IF x = 0 {PUSH[0] y}; IF z = 0 {PUSH[1] y}; IF x = 0 {PUSH[2] y} from x 0, z 0"];
        MergeMissesReadBetween: "Two selections with one test merge across a block that reads what the second writes.",
            ["IF x = 0 {PUSH[0] y}; IF w = 1 {PUSH[0] z}; IF x = 0 {PUSH[1] w} from x 0"];
        GatherPassesLead: "A push moves back past a loop that its register leads.",
            ["PUSH[0] y; NORMAL y {FOR y {PUSH[0] z}}; PUSH[1] y"];
        BodiesEqualWithAnyLead: "The last two bodies count as equal though a loop in them differs in its lead.",
            ["NORMAL x, z {FOR x {FOR x {PUSH[0] y}} {FOR z {PUSH[0] y}}} from x 1, z 0 0"];
    }
    "facts" {
        JoinKeepsForgotten: "After a selection, what was known of a stack survives if the body has lost all track of it.",
            ["PUSH[0] y; IF w = 0 {NORMAL x {FOR x {PUSH[1] y} {SKIP}}}; IF y = 0 {PUSH[0] z}; PUSH[0] w from x 0, w 0"];
        MacroKeepsDebt: "The counter's lower bound survives a recognised macro that pushes.",
            ["PUSH[0] e; IF x = 0 {PUSH[1] e}; IF x = 1 {PUSH[1] e}; PUSH[0] z; IF z = 0 {PUSH[0] w}; NORMAL x {FOR x {PUSH[0] v}} from counter 1"];
        DoubtfulPushSetsTop: "With the counter unknown, a push is taken to put its value on top.",
            ["POP[0] x; PUSH[1] y; IF y = 1 {PUSH[0] z}"];
        HeldMissesMacroPush: "The values that a register may hold leave out those that a recognised macro pushes.",
            ["IF x = 0 {PUSH[0] y}; IF y = 0 {POP[0] x}; NORMAL y {FOR y {PUSH[1] z} {PUSH[0] z}} from x 0"];
        HeldInProgramOrder: "The values that a register may hold leave out those that a loop pushes further on.",
            ["NORMAL x {FOR x {IF y = 0 {PUSH[0] z}; PUSH[0] y}} from x 0 0"];
        HeldTrustsLongConstant: "A long constant is taken to hold only the values that are compiled in from its top.",
            ["NORMAL x {FOR x {PUSH[1] y} {PUSH[0] y}} from x 0 0 0 0 1"];
        LastBodyNeedsOwnNumber: "The last of several bodies is dead if the lead never holds its number, though it holds larger ones.",
            ["NORMAL x {FOR x {PUSH[1] y} {PUSH[0] y}} from x 2"];
        DeadBodyShiftsTheRest: "A body that is never picked is removed from the list, which renumbers the later ones.",
            ["NORMAL x {FOR x {PUSH[2] y} {PUSH[1] y} {PUSH[0] y}} from x 1 2"];
    }
    "loops" {
        SplitThoughBothCount: "A loop that makes two copies is split though both use the counter.",
            ["NORMAL x {FOR x {POP[0] y; PUSH[0] z} {POP[1] y; PUSH[1] z}} from x 0 1, y 0"];
        SplitThoughOneTarget: "A loop that makes two copies is split though both go to one register.",
            ["NORMAL x {FOR x {PUSH[0] y; PUSH[0] y} {PUSH[1] y; PUSH[1] y}} from x 0 1"];
        SplitCutsLongerBody: "A loop is split by the length of its first body, and a longer one loses its end.",
            ["NORMAL x {FOR x {PUSH[0] y; PUSH[0] z} {PUSH[1] y; PUSH[1] z; PUSH[0] w}} from x 0 1"];
        InterchangeIgnoresReads: "Loops are interchanged though one inner body tests what another writes.",
            ["NORMAL x {FOR x {FOR x {PUSH[0] y} {IF y = 0 {PUSH[0] z}}}} from x 1 0"];
        UnswitchMissesNestedWrite: "A test is moved out of a loop that writes its register inside a selection.",
            ["NORMAL x {FOR x {IF y = 0 {PUSH[0] z}; IF w = 0 {PUSH[1] y}}}; PUSH[0] w from x 0 0, y 0, w 0"];
        UnswitchSkipsOtherBodies: "Where a hoisted test that is a whole body fails, the loop is skipped with its other bodies.",
            ["NORMAL x {FOR x {IF y = 0 {PUSH[0] z}} {PUSH[0] w}}; PUSH[0] y from x 1, y 1"];
        TallyForgetsCounter: "A loop of pushes becomes a tally, whatever the counter is.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[0] z}} from x <6|0 >, counter 1"];
        DriftCoversOtherBodies: "What one body does to an unsound counter is applied to all the remaining turns.",
            ["NORMAL x {FOR x {POP[0] y} {SKIP}} from x <40|0 >1, counter 1"];
    }
    "runs and chains" {
        RepeatedPopForgetsCounter: "Equal pops remove the values that match, whatever the counter is.",
            ["POP[0] x; POP[0] x; POP[0] x from x 0 0 0, counter 1"];
        WordPushAlwaysMends: "In an unsound run of different pushes, even one that matches the top lowers the counter.",
            ["PUSH[0] x; PUSH[1] x; PUSH[2] x from x 1, counter 3"];
        WordPushStaysUnsound: "A run of different pushes that starts unsound stores nothing once the counter is paid off.",
            ["PUSH[0] x; PUSH[1] x; PUSH[2] x from counter 1"];
        WordPopGoesOnRemoving: "After a failure in a run of pops, later ones that match the top still remove it.",
            ["POP[0] x; POP[1] x; POP[2] x from x 1"];
        TableClampsAbove: "A value above the highest of a jump table runs the highest arm, as it would in a loop.",
            ["IF x = 0 {PUSH[0] y}; IF x = 1 {PUSH[1] y}; IF x = 2 {PUSH[2] y} from x 3"];
        SearchTakesNextArm: "The search of a sparse chain runs the arm at which it stops, without comparing the value.",
            ["IF x = 0 {PUSH[0] y}; IF x = 10 {PUSH[1] y}; IF x = 20 {PUSH[2] y} from x 5"];
        IdlePopSkipsItsPush: "In an unsound state a pop that matches the top makes the next push on its register idle too.",
            ["POP[0] x; PUSH[1] x from x 0, counter 1"];
    }
    "macros" {
        ToPairIgnoresAlphabets: "A `TO` and the `TO` back cancel though their alphabets differ.",
            ["IF x = 0 {PUSH[0] y}; IF y = 0 {POP[0] x}; IF y = 1 {PUSH[1] x}; IF x = 1 {POP[1] y} from x 0"];
        RowChecksFirstSource: "In a macro's row of selections, only the first is checked for the register that it tests.",
            ["PUSH[0] e; IF x = 0 {PUSH[1] e}; IF z = 1 {PUSH[1] e} from z 1"];
        RowChecksFirstValue: "In a macro's row of selections, only the first is checked for the value that it writes.",
            ["IF x = 0 {PUSH[0] y}; IF x = 1 {PUSH[2] y}; IF y = 0 {POP[0] x}; IF y = 1 {POP[1] x} from x 1"];
        EmptyResetsAnyRegister: "`EMPTY` is recognised though its first push is on another register than its flag.",
            ["PUSH[0] f; IF x = 0 {PUSH[1] e}; IF x = 1 {PUSH[1] e}"];
        DispatchRunsOneCell: "Of two cells for one state and symbol, a machine's dispatch runs only the first.",
            ["IF q = 0 {PUSH[0] s}; IF r = 0 {PUSH[0] a}; IF s = 0 {IF a = 0 {PUSH[1] y}; IF a = 0 {PUSH[2] y}} from q 0, r 0"];
        DispatchSharesLatch: "A machine's dispatch is recognised though the state and the symbol are latched in one register.",
            ["IF q = 0 {PUSH[0] s}; IF r = 1 {PUSH[1] s}; IF s = 0 {IF s = 1 {PUSH[1] y}} from q 0, r 1"];
        CopyIgnoresDirection: "A loop with the bodies of `COPY` or its inverse is taken to run in the paper's direction.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}} from x <5|0 >1"];
        CopyChecksFirstTarget: "A loop is taken for `COPY` though its bodies write different registers.",
            ["NORMAL x {ROF x {PUSH[0] y} {PUSH[1] z}} from x <6|1 >"];
    }
    "tiers" {
        BatchCountsLaterTurns: "A trace is repeated for all the remaining turns of its body, not only those in a row.",
            ["NORMAL x {FOR x {PUSH[0] y; PUSH[1] y} {PUSH[2] y}} from x <34|0 >1 0"];
        TraceKeptAfterFailedPop: "A recording that stops at a failing pop is kept, and used when that pop succeeds.",
            ["NORMAL x {FOR x {SKIP} {POP[0] y; PUSH[0] z} {PUSH[0] y}} from x <32|0 >1 2 1"];
        TraceSkipsDefaultArm: "A trace records nothing for a switch with no matching arm, though it has code for that case.",
            ["NORMAL x, z {FOR x {FOR z {IF y = 0 {PUSH[0] u}; PUSH[0] v}; PUSH[0] w}}; PUSH[0] y from x <40|0 >, z 0, y 1"];
        TraceSlotsUntagged: "A loop keeps its traces in eight slots, and does not check which body a slot is for.",
            ["NORMAL x {FOR x <9|{PUSH[#] y; PUSH[0] y}>} from x <33|0 >8"];
        TraceTestReadsOldestPush: "A test in a trace reads the first of the trace's own pushes, not the last.",
            ["NORMAL x {FOR x {POP[0] w; PUSH[1] y; PUSH[2] y; IF y = 2 {PUSH[0] z}}} from x <40|0 >, w <40|0 >"];
        TraceTakesLastBlock: "A trace follows the last block of a shortcut, which in a dispatch is a cell and not the plain code.",
            ["NORMAL x {FOR x {IF q = 0 {PUSH[0] s}; IF r = 0 {PUSH[0] a}; IF s = 0 {IF a = 0 {PUSH[1] y}}}} from x <40|0 >, q 0, r 0"];
        SideExitKeepsPartialWork: "A trace checks and changes one register at a time, and a failing guard does not undo the earlier ones.",
            ["NORMAL x {FOR x {PUSH[0] a; POP[0] y} {SKIP}} from x <40|0 >, y <36|0 >"];
        SkippedTurnsGoUnmeasured: "The measure of a turn misses how low the skipped turns of an inner loop bring the counter.",
            ["NORMAL x, z {FOR x {FOR z {PUSH[0] y; PUSH[0] u}; FOR z {POP[1] w}; FOR z {POP[1] v}; PUSH[0] t}} from x <8|0 >, z <20|0 >, counter 43"];
    }
    "widths and stacks" {
        InlineAdmitsSixteen: "An inline stack takes a push of 16, which is one too large for four bits.",
            ["PUSH[16] x"];
        ChunkSizedByTop: "A chunk that is built from many values takes the width of the last, not of the largest.",
            ["PUSH[0] x from x 0 256"];
        PieceValueIn24Bits: "A run-length piece shares one word between its count and its value, which loses its high byte.",
            ["<32|PUSH[16777216] x; >SKIP"];
        DriftIn8Bits: "How far a turn raises an unsound counter is kept in a byte.",
            ["NORMAL x, z {FOR x {FOR z {POP[0] y}; POP[0] w}} from x <5|0 >, z <300|0 >, counter 1"];
        TraceValuesIn8Bits: "A trace keeps only the low byte of each value that it stores.",
            ["NORMAL x {FOR x {PUSH[256] y; PUSH[0] y} {SKIP}} from x <40|0 >"];
        DispatchKeyPacksBytes: "A machine's dispatch packs the state and the symbol into one key, with a byte for the symbol.",
            ["IF q = 0 {PUSH[0] s}; IF r = 256 {PUSH[256] a}; IF s = 1 {IF a = 0 {PUSH[1] y}} from q 0, r 256"];
        BodyNumberIn8Bits: "The body that each turn runs is kept in a byte, after the value is clamped.",
            ["NORMAL x {FOR x <257|{PUSH[#] y; PUSH[0] y}>} from x <5|256 >"];
    }
    "caches" {
        ProgramKeyOmitsBraces: "The key of a compiled program lists its commands without the ends of their blocks.",
            ["IF x = 0 {PUSH[0] y}; PUSH[0] z",
             "IF x = 0 {PUSH[0] y; PUSH[0] z}"];
        ResultKeyOmitsOutputs: "The key of a remembered answer leaves out registers that are only pushed on.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x 0",
             "NORMAL x {FOR x {PUSH[0] y}} from x 0, y 1"];
        ReverseKeyKeepsDirection: "The answer that is remembered for the inverse is filed under loops that run the same way.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}} from x 0 1",
             "NORMAL x {FOR x {POP[0] y} {POP[1] y}} from x 0 1, y 1 0"];
        RecallKeepsStartCounter: "A remembered answer brings back its stacks, but not its counter.",
            ["NORMAL x {FOR x {POP[0] y}} from x 0",
             "NORMAL x {FOR x {POP[0] y}} from x 0"];
        MemoryKeyOmitsNestedTests: "A remembered inner loop is keyed only by the registers that its outermost selections test.",
            ["NORMAL x, z {FOR z {FOR x {IF y = 0 {IF w = 0 {PUSH[0] u}}; PUSH[0] y; PUSH[1] w}}} from x <5|0 >, z 0 0, y 0, w 0"];
        MemoryLearntUnsound: "What an inner loop did from an unsound state is remembered, and done again from a sound one.",
            ["NORMAL x, z {FOR z {FOR x {IF y = 0 {PUSH[0] w}; PUSH[0] y}}} from x <5|0 >, z 0 0, y 0, counter 1"];
        WordKeyOmitsRegister: "Two runs with the same values share one entry though they write different registers.",
            ["PUSH[0] x; PUSH[1] x; PUSH[2] x; PUSH[0] y; PUSH[1] y; PUSH[2] y"];
    }
}
