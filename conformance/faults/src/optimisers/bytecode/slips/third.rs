//! The third set of slips.

slips! {
    "peepholes" {
        CancelMissesNestedTest: "A node and its inverse cancel across a selection that tests their register further in.",
            ["PUSH[0] x; NORMAL x {FOR x {PUSH[0] w}}; POP[0] x; IF y = 0 {IF x = 1 {PUSH[0] z}}; PUSH[0] x; PUSH[0] y from x 1, y 0"];
        CancelPassesGuardWrite: "Two inverse selections cancel across a write to the register that they test.",
            ["PUSH[0] y; PUSH[0] y; IF x = 0 {POP[0] y}; IF z = 0 {PUSH[1] x}; IF x = 0 {PUSH[0] y} from x 0, z 0"];
        InverseIgnoresLead: "Two loops with inverse bodies cancel though different registers lead them.",
            ["NORMAL x, z {FOR x {PUSH[0] y}; ROF z {POP[0] y}} from x 0"];
        InverseZipsCommands: "Two blocks cancel if the shorter undoes a part of the longer.",
            ["IF x = 0 {PUSH[0] y; PUSH[0] z}; IF x = 0 {POP[0] y} from x 0"];
        InverseReversesBodies: "The inverse of a loop is taken to list its bodies in reverse, as that of a sequence does.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}; ROF x {POP[1] y} {POP[0] y}} from x 0"];
        BodiesEqualByTests: "The last two bodies count as equal without a look inside their selections.",
            ["NORMAL x {FOR x {IF z = 0 {PUSH[0] y}} {IF z = 0 {PUSH[1] y}}} from x 1, z 0"];
        MergeMissesInnerRead: "Two selections with one test merge across a write to a register that the second's body reads.",
            ["IF x = 0 {PUSH[0] y}; IF z = 0 {PUSH[1] w}; IF x = 0 {IF w = 1 {PUSH[1] y}} from x 0, z 0"];
        GatherIgnoresCounter: "A push moves back past pushes on other registers, whatever the counter is.",
            ["PUSH[0] y; PUSH[0] z; PUSH[1] y from counter 2"];
    }
    "facts" {
        JoinAlignsBottoms: "After a selection, what the two paths know of a stack is compared from the lower end.",
            ["PUSH[0] y; IF x = 0 {PUSH[1] y}; IF y = 0 {PUSH[0] z} from x 0"];
        DeepPushKeepsWhole: "A stack is still taken for wholly known after its lowest value is dropped from the facts.",
            ["<9|PUSH[0] y; >NORMAL y {FOR y {PUSH[0] z}}; <8|POP[0] y; >IF y = 0 {PUSH[0] w}"];
        ConstantReadFromBottom: "Of a long constant, the lowest values are compiled in as if they were the top ones.",
            ["NORMAL x {FOR x {PUSH[0] y}}; IF x = 1 {PUSH[0] z} from x 1 0 0 0 0"];
        MacroKeepsSound: "A recognised macro is taken to leave a sound state sound.",
            ["IF x = 0 {PUSH[0] y}; IF y = 0 {POP[0] x}; PUSH[1] z from y 0"];
        ExitTakesLastBody: "After a loop that is known to make a turn, the facts are those at the end of its last body.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}}; IF y = 1 {PUSH[0] z} from x 0"];
        DoubtIsTakenForDebt: "A push or pop of the known top is dropped as idle where the counter is merely unknown.",
            ["PUSH[0] y; POP[0] x; PUSH[0] y from x 0"];
        BodyKnowsLeadTop: "In a body before the last, a lead that is no constant is taken to have that body's number on top.",
            ["NORMAL x {FOR x {IF x = 0 {PUSH[0] y}} {SKIP}}; PUSH[0] x from x 1 0"];
        NoSecondTry: "A loop that turns out not to stay sound keeps the bodies that were compiled for a sound start.",
            ["NORMAL x {FOR x {PUSH[0] z; POP[0] y}} from x 0 0"];
    }
    "loops" {
        FuseOpposedDirections: "A `FOR` and a `ROF` are fused though both have several bodies.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}; ROF x {PUSH[0] z} {PUSH[1] z}} from x 0 1"];
        FuseMissesInnerLoops: "The check that two loops do not interfere passes over the loops in their bodies.",
            ["NORMAL x {FOR x {FOR x {PUSH[0] y}}; FOR x {PUSH[1] y}} from x 0 0"];
        HoistPassesShortBody: "A bracketing pair is hoisted though a later body is too short to hold it.",
            ["NORMAL x {FOR x {POP[0] y; PUSH[0] z; PUSH[0] y} {PUSH[1] z}} from x 1"];
        InterchangeIgnoresCounter: "Loops are interchanged though two inner bodies use the counter.",
            ["NORMAL x {FOR x {FOR x {POP[0] y} {PUSH[0] z}}} from x 1 0"];
        UnswitchMissesPops: "A test is moved out of a loop that pops its register but never pushes on it.",
            ["NORMAL x {FOR x {IF y = 0 {PUSH[0] z}; POP[0] y}} from x 0 0, y 0"];
        TallyChecksEachBodyAlone: "A loop becomes a tally though two bodies push different values on one register.",
            ["NORMAL x {FOR x {PUSH[1] y} {PUSH[0] y}} from x <3|0 1 >"];
        DriftTouchesZero: "A turn in which the counter comes down to exactly 0 is skipped as one that changes no stack.",
            ["NORMAL x {FOR x {PUSH[0] y; PUSH[0] z; POP[0] w}} from x <16|0 >, w <16|0 >, counter 16"];
    }
    "runs and chains" {
        RepeatJudgedByEnds: "A run is taken to repeat one value if its first and last values agree.",
            ["PUSH[0] x; PUSH[1] x; PUSH[0] x"];
        RepeatedPopChecksTopOnly: "Equal pops all succeed if the top matches and the stack is long enough.",
            ["POP[0] x; POP[0] x; POP[0] x from x 0 1 0"];
        WordPopForgetsCounter: "A run of different pops removes the values that match, whatever the counter is.",
            ["POP[0] x; POP[1] x; POP[2] x from x 0 1 2, counter 1"];
        WordPushResumesFromStart: "A run of pushes that has paid off the counter stores its first values, not its last.",
            ["PUSH[0] x; PUSH[1] x; PUSH[2] x from counter 1"];
        WordPopKeepsOldTop: "Once a run of pops fails part way, the rest are compared with the top from before the run.",
            ["POP[0] x; POP[1] x; POP[0] x from x 0 2"];
        SpanIsNotExtended: "An arm of a sparse chain joins its equal neighbour, whose span does not grow to take it.",
            ["IF x = 0 {PUSH[0] y}; IF x = 1 {PUSH[0] y}; IF x = 20 {PUSH[2] y} from x 1"];
        FailedOverwriteIsIdle: "A failing pop and the next push on its register undo each other, even if the push matches the top.",
            ["POP[0] x; PUSH[1] x from x 1"];
        OverwriteForgetsCounter: "A matching pop and the next push on its register change the top, whatever the counter is.",
            ["POP[0] x; PUSH[1] x from x 0, counter 1"];
    }
    "macros" {
        ToPopsAnyRegister: "Two rows are taken for `TO` though the second pops another register than the source.",
            ["IF x = 0 {PUSH[0] y}; IF y = 0 {POP[0] z} from x 0, z 0"];
        RowTakesLongerArms: "A selection counts for a macro's row by its first command, and the others are lost.",
            ["IF x = 0 {PUSH[0] y; PUSH[0] z}; IF y = 0 {POP[0] x} from x 0"];
        AlphabetAsRange: "A macro's alphabet is taken to hold every value from its lowest letter to its highest.",
            ["PUSH[0] e; IF x = 0 {PUSH[1] e}; IF x = 2 {PUSH[1] e} from x 1"];
        EmptyTakesAnyReset: "`EMPTY` is recognised whatever value its first push has.",
            ["PUSH[2] e; IF x = 0 {PUSH[1] e}; IF x = 1 {PUSH[1] e}"];
        DispatchMissSkipsLatches: "A machine's dispatch does not latch a state and a symbol for which it has no cell.",
            ["IF q = 0 {PUSH[0] s}; IF r = 0 {PUSH[0] a}; IF s = 0 {IF a = 1 {PUSH[1] y}} from q 0, r 0"];
        DispatchDropsOtherCommands: "A machine's dispatch keeps only the cells of a line that also has other commands.",
            ["IF q = 0 {PUSH[0] s}; IF r = 0 {PUSH[0] a}; IF s = 0 {IF a = 0 {PUSH[1] y}; PUSH[0] z} from q 0, r 0"];
        CopyForgetsCounter: "`COPY` and its inverse are done in bulk, whatever the counter is.",
            ["NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y}} from x <6|0 >, counter 1"];
        EraseFallsBackLate: "At a mismatch the inverse of `COPY` starts again as a plain loop, without what it has removed.",
            ["NORMAL x {FOR x {POP[0] y} {POP[1] y}} from x <6|0 >, y 0 0 1"];
    }
    "tiers" {
        TraceStoresFirst: "A trace that both pops and pushes a register stores its values before it removes any.",
            ["NORMAL x {FOR x {POP[0] y; PUSH[1] y; PUSH[0] y} {SKIP}} from x <40|0 >, y 0"];
        TracePopsOwnPushUnseen: "A pop in a trace takes back the trace's own push without comparing the values.",
            ["NORMAL x {FOR x {SKIP} {PUSH[0] y; POP[1] y}} from x <32|0 >1"];
        OneGuardPerRegister: "A trace keeps only its first guard on each register.",
            ["NORMAL x {FOR x {POP[0] y; POP[0] y} {SKIP}} from x <40|0 >, y <71|0 >"];
        GuardReadsZeroBelowBottom: "A trace's guard reads 0 where the stack has run out.",
            ["NORMAL x {FOR x {POP[0] y} {SKIP}} from x <40|0 >, y <36|0 >"];
        TraceIgnoresStrides: "A trace gives an inner loop a turn for each value, though it was unrolled by strides.",
            ["NORMAL x, z {FOR x {FOR z {PUSH[0] y; PUSH[1] y}}} from x <40|0 >, z <5|0 >"];
        InnerLoopResetsLowest: "Measuring a turn of an inner loop forgets how low the counter has been in the outer turn.",
            ["NORMAL x {FOR x {PUSH[0] y; PUSH[0] z; POP[1] w; FOR x {POP[1] w; PUSH[1] v}}} from x <12|0 >, counter 1"];
        BulkMendGoesUnmeasured: "The measure of a turn misses how low equal pushes, done at once, bring the counter.",
            ["NORMAL x {FOR x {<3|PUSH[0] y; >POP[1] w}} from x <16|0 >, counter 1"];
    }
    "widths and stacks" {
        TableOffsetIn8Bits: "A jump table cuts the offset of a value to a byte before it checks the range.",
            ["<3|IF x = # {PUSH[#] y}; >SKIP from x 256"];
        AlphabetMaskWraps: "A macro's alphabet is a mask of 64 bits, and the shift by a larger value wraps.",
            ["IF x = 0 {PUSH[0] y}; IF y = 0 {POP[0] x} from x 64"];
        LeadUnpackedToBytes: "A leading stack is unpacked to bytes before its values are clamped to the last body.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}} from x <6|256 >"];
        TallyCountIn8Bits: "A tally counts the turns of each body in a byte.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[0] z}} from x <256|0 >"];
        WidenOneValueLate: "A chunk does not widen for the first value that is too large for it, 256 or 65,536.",
            ["PUSH[256] x from x 16"];
        RunsBuiltTopFirst: "A stack that changes to run-length coding is read from the top, which turns it over.",
            ["<32|PUSH[0] x; >SKIP from x 1 2"];
        OverwriteStaysInline: "The top of an inline stack is overwritten in place by a value that does not fit.",
            ["POP[0] x; PUSH[16] x from x 0"];
    }
    "caches" {
        ProgramKeyOmitsDirection: "The key of a compiled program does not tell `FOR` from `ROF`.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}} from x 0 1",
             "NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y}} from x 0 1"];
        ProgramKeyOmitsLowerValues: "The key of a specialised program has only the length and the top of each constant.",
            ["NORMAL x {FOR x {PUSH[1] y} {PUSH[0] y}} from x 0 0",
             "NORMAL x {FOR x {PUSH[1] y} {PUSH[0] y}} from x 0 1"];
        ResultKeyOmitsNames: "The key of a remembered answer has the numbers of the registers, but the answer has their names.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x 0",
             "NORMAL x {FOR x {PUSH[0] z}} from x 0"];
        SharedChunkSharesProfile: "Two equal bodies share what is learnt of a loop in them, though its lead changes in between.",
            ["<2|NORMAL x, z {FOR z {FOR x {IF y = 0 {PUSH[0] w}; PUSH[0] y}}}; PUSH[0] x; >SKIP from x 0, z 0, y 0"];
        LeadSurvivesOverwrite: "An unpacked leading stack is reused after its top is overwritten.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}}; POP[0] x; PUSH[1] x; NORMAL x {FOR x {PUSH[0] z} {PUSH[1] z}} from x <8|0 >"];
        MemoryRecalledUnsound: "What an inner loop did from a sound state is done again from an unsound one.",
            ["NORMAL x, z {FOR z {FOR x {IF y = 0 {PUSH[0] w}; PUSH[0] y}; POP[1] v}} from x <5|0 >, z 0 0, y 0"];
        MemoryKeyReadsEmptyAsZero: "The key of a remembered inner loop does not tell an empty stack from one with 0 on top.",
            ["NORMAL x, z {FOR z {FOR x {IF y = 0 {PUSH[0] w}; PUSH[0] y}}} from x <5|0 >, z 0 0"];
    }
}
