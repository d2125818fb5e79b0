//! The first set of slips.

slips! {
    "peepholes" {
        CancelMissesCounterInLoop: "A node and its inverse cancel across a loop that uses the counter.",
            ["PUSH[0] y; NORMAL x {FOR x {POP[0] z}}; POP[0] y from x 0"];
        CancelMissesMacroTest: "A push and its pop cancel across a recognised macro that tests their register.",
            ["PUSH[0] x; PUSH[0] e; IF x = 0 {PUSH[1] e}; IF x = 1 {PUSH[1] e}; POP[0] x"];
        InverseZipsBodies: "Two loops cancel if the bodies that both have are inverse, though one has more.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}; ROF x {POP[0] y}} from x 1"];
        InverseIgnoresInnerValue: "Two blocks cancel though selections inside them test for different values.",
            ["IF x = 0 {IF y = 0 {PUSH[0] z}}; IF x = 0 {IF y = 1 {POP[0] z}} from x 0, y 0"];
        InverseInEitherOrder: "Two blocks cancel if their commands are inverse in the same order.",
            ["IF x = 0 {PUSH[0] y; PUSH[1] y}; IF x = 0 {POP[0] y; POP[1] y} from x 0"];
        DeadLoopByItsEnds: "A loop is dead if its first and last bodies are empty.",
            ["NORMAL x {FOR x {SKIP} {PUSH[0] y} {SKIP}} from x 1"];
        TrailingSkipsAllDropped: "Of several empty bodies at the end of a list, not even one is kept.",
            ["NORMAL x {FOR x {PUSH[0] y} {SKIP} {SKIP}} from x 1"];
        BodiesEqualInAnyDirection: "The last two bodies count as equal though a loop in them differs in direction.",
            ["NORMAL x {FOR x {FOR x {PUSH[0] y} {PUSH[1] y}} {ROF x {PUSH[0] y} {PUSH[1] y}}} from x 0 1"];
    }
    "facts" {
        JoinOfEmptyTakesOther: "After a selection, a stack that was empty is taken to have the top that the body gave it.",
            ["IF x = 0 {PUSH[0] y}; IF y = 0 {PUSH[1] z}; NORMAL x {FOR x {PUSH[0] w}}; PUSH[0] x from x 1"];
        JoinKeepsWhole: "After a selection, the values that two whole stacks share are taken for the whole stack.",
            ["PUSH[0] y; IF x = 0 {PUSH[0] y}; POP[0] y; NORMAL y {FOR y {PUSH[0] z}}; PUSH[0] x from x 0"];
        JoinKeepsOlderDebt: "After a selection whose body lowers the counter but not to 0, the earlier lower bound stays.",
            ["PUSH[0] y; POP[1] y; POP[1] y; IF x = 0 {PUSH[1] z}; PUSH[1] z; PUSH[0] y from x 0"];
        UnknownBelowIsEmpty: "A stack is taken for empty once every value that was known of it is popped.",
            ["PUSH[0] x; IF x = 0 {PUSH[0] y}; POP[0] x; IF x = 1 {PUSH[1] y} from x 1"];
        DebtCountsAnyPop: "In an unsound state a pop on an unknown top is taken to raise the counter.",
            ["PUSH[0] y; POP[1] y; POP[0] x; PUSH[1] z; PUSH[0] y from x 0"];
        DoubtfulPopUncovers: "With the counter unknown, a pop of the known top is taken to uncover the value below.",
            ["PUSH[1] y; PUSH[0] y; POP[0] x; POP[0] y; IF y = 1 {POP[0] z}"];
        BackEdgeKeepsDebt: "The counter's lower bound survives a loop that pushes.",
            ["NORMAL x {FOR x {PUSH[0] y} {SKIP}}; PUSH[0] z; IF z = 0 {PUSH[0] w} from x 0, counter 1"];
        BackEdgeForgetsPerBody: "Each body forgets the tops that it writes itself, but not those that other bodies write.",
            ["NORMAL x {FOR x {PUSH[0] y} {IF y = 0 {PUSH[0] z}}} from x 0 1"];
    }
    "loops" {
        FuseThoughSecondReads: "Two loops are fused though the second reads what the first writes.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}; FOR x {IF y = 0 {PUSH[0] z}; PUSH[1] z}} from x 0 1"];
        FuseThoughFirstReads: "Two loops are fused though the first reads what the second writes.",
            ["NORMAL x {FOR x {IF y = 0 {PUSH[0] z}}; FOR x {PUSH[1] y}} from x 0 0, y 0"];
        FuseThoughBothCount: "Two loops are fused though both use the counter.",
            ["NORMAL x {FOR x {POP[0] y}; FOR x {PUSH[0] z}} from x 0 0, y 0"];
        FuseComparesBodyByBody: "Two loops that write one register are fused if no two bodies in the same place do.",
            ["NORMAL x {FOR x {PUSH[0] y} {SKIP}; FOR x {SKIP} {PUSH[1] y}} from x 1 0"];
        FusePadsWithSkip: "In fusing, the shorter list of several bodies is padded with empty ones, not with its last.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}; FOR x {PUSH[0] z} {PUSH[1] z} {PUSH[2] z}} from x 2"];
        HoistChecksOneEnd: "A bracketing pair is hoisted though a later body only opens with it.",
            ["NORMAL x {FOR x {POP[0] y; PUSH[0] z; PUSH[0] y} {POP[0] y; PUSH[1] z}} from x 1, y 0"];
        LeftoversByMask: "The turns left over from unrolling are counted with a mask, though the stride may be 3.",
            ["NORMAL x {FOR x {<4|PUSH[#] y; >PUSH[4] y}} from x <6|0 >"];
    }
    "runs and chains" {
        RunIsSureByItsFirst: "A run of pops is taken to succeed if its first pop is known to.",
            ["PUSH[0] x; IF x = 0 {PUSH[0] y}; PUSH[1] x; NORMAL x {FOR x {PUSH[0] z}}; POP[1] x; POP[0] x; POP[2] x"];
        RepeatedPushAlwaysMends: "Three or more equal pushes lower the counter even if their value is on top.",
            ["PUSH[0] x; PUSH[0] x; PUSH[0] x from x 0, counter 3"];
        WordPushTracksTop: "In an unsound run of pushes, each is compared with the one before and not with the top.",
            ["PUSH[0] x; PUSH[0] x; PUSH[1] x from counter 3"];
        WordPopIsAllOrNothing: "A run of pops that fails after two or more have matched removes nothing.",
            ["POP[0] x; POP[1] x; POP[2] x from x 0 1"];
        ChainRunsRepeatFirst: "In a chain of selections, a later one for the same value runs before the earlier.",
            ["IF x = 0 {PUSH[0] y}; IF x = 1 {PUSH[1] y}; IF x = 0 {PUSH[2] y} from x 0"];
        TableHoleFallsThrough: "A value that a jump table lacks runs the next arm.",
            ["IF x = 0 {PUSH[0] y}; IF x = 1 {PUSH[1] y}; IF x = 3 {PUSH[2] y} from x 2"];
        TableReadsEmptyAsZero: "A jump table takes an empty stack to have 0 on top.",
            ["IF x = 0 {PUSH[0] y}; IF x = 1 {PUSH[1] y}; IF x = 2 {PUSH[2] y}"];
        SearchTrustsOrder: "A sparse chain that starts with its lowest value is searched without being sorted.",
            ["IF x = 0 {PUSH[0] y}; IF x = 20 {PUSH[1] y}; IF x = 10 {PUSH[2] y} from x 10"];
    }
    "macros" {
        ToForgetsCounter: "`TO` becomes a move, whatever the counter is.",
            ["IF x = 0 {PUSH[0] y}; IF y = 0 {POP[0] x} from x 0, counter 1"];
        ToMovesAnyValue: "`TO` moves a top that is not in its alphabet.",
            ["IF x = 0 {PUSH[0] y}; IF y = 0 {POP[0] x} from x 1"];
        ToCountsLettersBack: "The two halves of `TO` need only have as many letters, not the same ones.",
            ["IF x = 0 {PUSH[0] y}; IF y = 1 {POP[1] x} from x 0"];
        RowChecksFirstTarget: "In a macro's row of selections, only the first is checked for the register that it writes.",
            ["IF x = 0 {PUSH[0] y}; IF x = 1 {PUSH[1] z}; IF y = 0 {POP[0] x}; IF y = 1 {POP[1] x} from x 1"];
        RowAllowsRepeats: "A letter that a macro's row of selections repeats acts only once.",
            ["IF x = 0 {PUSH[0] y}; IF x = 0 {PUSH[0] y}; IF y = 0 {POP[0] x} from x 0"];
        EmptyTestsLength: "`EMPTY` flags any stack that has a top, even one outside its alphabet.",
            ["PUSH[0] e; IF x = 0 {PUSH[1] e}; IF x = 1 {PUSH[1] e} from x 2"];
        EraseTrustsLength: "The inverse of `COPY` clears a target of the right length without comparing it.",
            ["NORMAL x {FOR x {POP[0] y} {POP[1] y}} from x <6|0 >, y <5|0 >1"];
        PowComparesEndLeads: "A nest is taken for a power of one length if its outermost and innermost leads agree.",
            ["NORMAL x, z {FOR x {FOR z {FOR x {PUSH[1] p}}}} from x 0, z 0 0"];
    }
    "tiers" {
        HotLoopEnteredUnsound: "A hot loop that was compiled for a sound state is entered again unsound.",
            ["NORMAL x, z {FOR z {FOR x {PUSH[0] y} {SKIP}; POP[0] w}} from x <100|0 >, z 0 0"];
        TierUpResumesFromTop: "A `ROF` that turns hot part way takes its remaining values from the top.",
            ["NORMAL x {ROF x {PUSH[1] y} {PUSH[0] y}} from x 1 <40|0 >"];
        SteadyGuardsSurviveExit: "A trace's guards on registers that the loop never writes are not checked on a later entry.",
            ["NORMAL x, z {FOR z {FOR x {IF y = 0 {PUSH[0] u}; FOR z {PUSH[0] v}}; PUSH[1] y}} from x <40|0 >, z 0 0, y 0"];
        TraceOmitsFailedTests: "A test that fails while a trace is recorded leaves no guard.",
            ["NORMAL x {FOR x {IF y = 1 {PUSH[0] z}} {PUSH[1] y}} from x <40|0 >1 0"];
        BatchSkipsGuards: "A trace without pops is repeated for equal values without checking its guards again.",
            ["NORMAL x {FOR x {SKIP} {IF y = 0 {PUSH[0] z}; PUSH[1] y}} from x <32|0 >1 1, y 0"];
        DriftsSurviveThaw: "What a body did to an unsound counter is reused after a sound spell has changed the stacks.",
            ["NORMAL x {FOR x {POP[0] y} {PUSH[1] z; PUSH[0] y; POP[0] w} {SKIP}} from x <32|2 >0 1 1 0, counter 1"];
        DriftsSurviveExit: "What a body did to an unsound counter is reused on a later entry of the loop.",
            ["NORMAL x, z {FOR z {FOR x {POP[0] y} {SKIP}; PUSH[1] w; PUSH[1] w; PUSH[0] y; POP[0] v}} from x <32|1 >0, z 0 0, counter 1"];
    }
    "widths and stacks" {
        OperandMeetsEscape: "An operand of 255 is written as one byte, which is the escape for a wider one.",
            ["<254|PUSH[0] x; >PUSH[0] x"];
        RepeatCountIn8Bits: "A run of equal commands keeps only the low byte of its length.",
            ["<256|PUSH[0] x; >PUSH[0] x"];
        InlineClearsOneValue: "An inline stack that loses several values at once clears the bits of only one.",
            ["POP[1] x; POP[1] x; POP[1] x; PUSH[0] x; PUSH[0] x from x 1 1 1"];
        WidenOneStep: "A chunk of bytes widens to two bytes for a value that needs four.",
            ["PUSH[65536] x from x 16"];
        WidenAssumesBytes: "A chunk that widens a second time keeps only the low byte of its old values.",
            ["PUSH[65536] x from x 256"];
        RemovalLeavesEmptyChunk: "Removing many values up to the very edge of a chunk leaves it there, hiding the top.",
            ["POP[0] x; POP[0] x; POP[0] x; IF x = 0 {PUSH[0] y} from x <35|0 >"];
        TopUpLosesOverflow: "Values that fill up a run-length piece and overflow it are lost.",
            ["NORMAL x {FOR x {PUSH[0] y}; FOR x {PUSH[0] y}} from x <130|0 >"];
    }
    "caches" {
        ProgramKeyOmitsSoundness: "A program that was specialised on its constants is reused whether or not the start is sound.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x 0",
             "NORMAL x {FOR x {PUSH[0] y}} from x 0, counter 1"];
        ProgramKeyOmitsDepth: "A program that was unrolled for a short constant is reused for a longer one with the same top values.",
            ["NORMAL x {FOR x {PUSH[1] y} {PUSH[0] y}} from x <4|0 >",
             "NORMAL x {FOR x {PUSH[1] y} {PUSH[0] y}} from x <5|0 >"];
        ResultKeyOmitsGuards: "The key of a remembered answer leaves out registers that are only tested.",
            ["NORMAL x {FOR x {IF z = 0 {PUSH[0] y}}} from x 0, z 0",
             "NORMAL x {FOR x {IF z = 0 {PUSH[0] y}}} from x 0, z 1"];
        ReverseKeyKeepsCounter: "The answer that is remembered for the inverse is filed under the counter of the start.",
            ["NORMAL x {FOR x {POP[0] y}} from x 0",
             "NORMAL x {ROF x {PUSH[0] y}} from x 0"];
        ChunkKeyOmitsSureness: "Two equal bodies share their code though only the first is known to run in a sound state.",
            ["NORMAL x {FOR x {PUSH[0] y} {SKIP}; POP[0] z; FOR x {PUSH[0] y} {SKIP}} from x <5|0 >"];
        LeadSurvivesBulkWrite: "An unpacked leading stack is reused after a write of many values at once.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}}; <3|PUSH[1] x; >NORMAL x {FOR x {PUSH[0] z} {PUSH[1] z}} from x <8|0 >"];
        MemoryKeyOmitsTargets: "A remembered inner loop is not keyed by the tested registers that it also writes.",
            ["NORMAL x, z {FOR z {FOR x {IF y = 0 {PUSH[0] w}; PUSH[1] y}}} from x <5|0 >, z 0 0, y 0"];
    }
}
