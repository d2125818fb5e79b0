//! The second set of slips.

slips! {
    "peepholes" {
        CancelMissesLead: "A push and its pop cancel across a loop that their register leads.",
            ["PUSH[0] x; NORMAL x {FOR x {PUSH[0] y}}; POP[0] x"];
        InverseKeepsDirection: "Two loops with inverse bodies cancel though they run the same way.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}; FOR x {POP[0] y} {POP[1] y}} from x 0 1"];
        EqualBodiesMergedAnywhere: "Equal neighbouring bodies are merged even before the end of the list.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[0] y} {PUSH[1] y}} from x 1"];
        BodiesEqualByPrefix: "The last two bodies count as equal if one is the start of the other.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[0] y; PUSH[0] z}} from x 1"];
        MergePassesGuardWrite: "Two selections with one test merge across a block that writes the tested register.",
            ["IF x = 0 {PUSH[0] y}; IF z = 0 {PUSH[1] x}; IF x = 0 {PUSH[1] y} from x 0, z 0"];
        MergePassesCounter: "Two selections with one test merge across a block, though it and the second use the counter.",
            ["IF x = 0 {PUSH[0] y}; IF z = 0 {POP[0] w}; IF x = 0 {PUSH[1] y} from x 0, z 0"];
        GatherChecksFirstBody: "A push moves back past a loop whose later bodies push on its register.",
            ["PUSH[0] y; NORMAL x {FOR x {SKIP} {PUSH[1] y}}; PUSH[2] y from x 1"];
    }
    "facts" {
        JoinComparesTopsOnly: "After a selection, the values below a top are kept if the two paths agree on the top.",
            ["PUSH[1] y; PUSH[0] y; IF x = 0 {PUSH[0] y}; POP[0] y; IF y = 1 {PUSH[0] z} from x 0"];
        PaidDebtMeansSound: "The state is taken for sound once pushes have paid off the counter's lower bound.",
            ["IF x = 0 {IF y = 0 {SKIP}}; PUSH[0] y; PUSH[0] z; NORMAL x {FOR x {PUSH[0] w}} from counter 2"];
        MendingPushSetsTop: "The push that pays off the counter's lower bound is taken to put its value on top.",
            ["PUSH[0] y; POP[1] y; PUSH[2] y; IF y = 2 {PUSH[0] z}"];
        BackEdgeKeepsPoppedTop: "A known top survives a loop that only pops its register.",
            ["PUSH[0] y; NORMAL x {FOR x {POP[0] y}}; IF y = 0 {PUSH[0] z} from x 0 0"];
        BackEdgeChecksLastBody: "A loop is taken to stay sound if its last body does.",
            ["NORMAL x {FOR x {POP[0] y} {PUSH[0] z}} from x 0 1"];
        LoopAssumedEntered: "What a loop's one body establishes holds after the loop, though it may make no turn.",
            ["IF w = 0 {PUSH[0] x}; NORMAL x {FOR x {PUSH[0] y}}; IF y = 0 {PUSH[0] z}; PUSH[0] w from w 1"];
        ConstantWrittenByMacro: "A register that only a recognised macro writes is taken for a constant.",
            ["IF x = 0 {PUSH[0] y}; IF y = 0 {POP[0] x}; NORMAL y {FOR y {PUSH[0] z}} from x 0"];
    }
    "loops" {
        FuseKeepsFirstDirection: "A loop with one body imposes its direction on the loop that is fused into it.",
            ["NORMAL x {FOR x {PUSH[0] y}; ROF x {PUSH[0] z} {PUSH[1] z}} from x 0 1"];
        InterchangeChecksNeighbours: "Loops are interchanged if each inner body commutes with the next.",
            ["NORMAL x {FOR x {FOR x {PUSH[0] y} {PUSH[0] z} {PUSH[1] y}}} from x 0 2"];
        UnswitchChecksOwnBody: "A test is moved out of a loop though another body writes its register.",
            ["NORMAL x {FOR x {PUSH[0] y} {IF y = 0 {PUSH[0] z}}} from x 0 1"];
        UnswitchDropsOtherValues: "Where the hoisted test fails, tests of its register for other values are dropped too.",
            ["NORMAL x {FOR x {IF y = 0 {PUSH[0] z}; IF y = 1 {PUSH[1] z}}}; PUSH[0] y from x 0, y 1"];
        UnrollKeepsPartialWork: "When unrolling runs over its budget, the turns so far replace the loop.",
            ["NORMAL x {FOR x {<5|PUSH[#] y; >PUSH[5] y}} from x 0 0 0 0"];
        TallyOverwritesLast: "In a tally, the count of values past the last body replaces that body's own count.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[0] z}} from x 0 0 0 0 1 2"];
        FrozenJudgedByEnds: "A turn is taken to change no stack if the counter is above 0 at both of its ends.",
            ["NORMAL x {FOR x {PUSH[0] y; PUSH[0] z; IF x = 0 {POP[1] w}}} from x <16|0 >, counter 1"];
        DescentIgnoresDip: "The turns that bring the counter down are skipped without regard to how low it dips in each.",
            ["NORMAL x {FOR x {<8|PUSH[0] y#; ><6|POP[0] z#; >POP[0] w}} from x <6|0 >, counter 10"];
    }
    "runs and chains" {
        RepeatedPushLosesSurplus: "Equal pushes that pay off a counter above 1 do not go on to push.",
            ["PUSH[0] x; PUSH[0] x; PUSH[0] x from counter 2"];
        RepeatedPopFailsOnce: "Equal pops that run out of their value part way count as one failure.",
            ["POP[0] x; POP[0] x; POP[0] x from x 0"];
        WordPopCountsAllTheRest: "Once a run of pops fails part way, even those that match the top raise the counter.",
            ["POP[0] x; POP[1] x; POP[2] x from x 0 2"];
        WordPopEndsAtBottom: "A run of pops that empties the stack counts as a full match.",
            ["POP[0] x; POP[1] x; POP[2] x from x 0 1"];
        ChainDropsRepeat: "In a chain of selections, only the first for each value is kept.",
            ["IF x = 0 {POP[0] y}; IF x = 1 {POP[1] y}; IF x = 0 {POP[2] y} from x 0"];
        TableClampsBelow: "A value below the lowest of a jump table runs the lowest arm.",
            ["IF x = 1 {PUSH[0] y}; IF x = 2 {PUSH[1] y}; IF x = 3 {PUSH[2] y} from x 0"];
        SpanCoversGap: "Arms of a sparse chain that have equal bodies also take the values between them.",
            ["IF x = 0 {PUSH[0] y}; IF x = 10 {PUSH[0] y}; IF x = 20 {PUSH[2] y} from x 5"];
    }
    "macros" {
        ToIdlesOnEmptySource: "`TO` does nothing on an empty source, though the target's old top makes it pop.",
            ["IF x = 0 {PUSH[0] y}; IF y = 0 {POP[0] x} from y 0"];
        EmptyUnsoundPushesOnce: "In an unsound state `EMPTY` acts as a single push of its flag.",
            ["PUSH[0] e; IF x = 0 {PUSH[1] e}; IF x = 1 {PUSH[1] e} from x 0, counter 2"];
        DispatchIdlesWhenHalted: "A machine's dispatch does nothing in a state that it does not list, though the old latch still fires.",
            ["IF q = 0 {PUSH[0] s}; IF r = 0 {PUSH[0] a}; IF s = 0 {IF a = 0 {PUSH[1] y}} from q 1, r 0, s 0"];
        DispatchIgnoresAliasing: "A machine's dispatch reads both tops first, though the first latch writes the second's source.",
            ["IF q = 0 {PUSH[0] s}; IF s = 0 {PUSH[0] a}; IF s = 1 {PUSH[1] a}; IF s = 0 {IF a = 0 {PUSH[1] y}} from q 0, s 1"];
        CopyChecksEndLetters: "A loop is taken for `COPY` if its first and last bodies have the right values.",
            ["NORMAL x {ROF x {PUSH[0] y} {PUSH[5] y} {PUSH[2] y}} from x <6|1 >"];
        CopyDoesNotClamp: "`COPY` copies a value past its last body as it is.",
            ["NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y}} from x <6|2 >"];
        CopyStopsAtInnerBlank: "A `COPY` that drops blanks ends at the first blank after a letter.",
            ["NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y} {SKIP}} from x 0 1 2 0 1 2"];
    }
    "tiers" {
        SideExitStaysSound: "After a turn that left its trace, the state is still taken for sound.",
            ["NORMAL x {FOR x {POP[0] y} {PUSH[0] z}} from x <35|0 >1, y <34|0 >"];
        GuardSteadyInOwnBody: "A trace's guard is checked only once if its own body does not write the register.",
            ["NORMAL x {FOR x {IF y = 0 {PUSH[0] z}} {PUSH[1] y}} from x <40|0 >1 0, y 0"];
        TraceTestMissesOwnPush: "A test in a trace reads the top from before the trace's own pushes.",
            ["NORMAL x {FOR x {POP[0] w; PUSH[1] y; IF y = 1 {PUSH[0] z}; PUSH[0] y}} from x <40|0 >, w <40|0 >"];
        TraceTestMissesOwnPop: "A test in a trace reads the top from before the trace's own pops.",
            ["NORMAL x {FOR x {POP[0] y; IF y = 1 {PUSH[0] z}}} from x <40|0 >, y <40|0 >1"];
        TraceTrustsPops: "A pop that succeeds while a trace is recorded leaves no guard.",
            ["NORMAL x {FOR x {POP[0] y} {SKIP}} from x <40|0 >, y <36|0 >"];
        TraceInlinesRofAsFor: "A trace takes the values of an inner `ROF` from the top.",
            ["NORMAL x, z {FOR x {ROF z {PUSH[0] y} {PUSH[1] y}}} from x <40|0 >, z 0 1"];
        LongTraceIsCutShort: "A recording that reaches the limit of its length is kept as if it were whole.",
            ["NORMAL x, z {FOR x {FOR z {SKIP} {PUSH[0] y}; PUSH[0] w}} from x <33|0 >, z <130|0 >"];
        BatchRepeatsEachValue: "A trace that is repeated in bulk repeats each value that it pushes, not the whole word.",
            ["NORMAL x {FOR x {PUSH[0] y; PUSH[1] y} {SKIP}} from x <40|0 >"];
    }
    "widths and stacks" {
        TargetSetIn64Bits: "The check that two nodes write different registers knows only the first 64.",
            ["<64|PUSH[0] a#; >PUSH[0] y; IF x = 0 {PUSH[1] y}; PUSH[2] y from x 0"];
        JumpSizedByNodes: "A selection of few commands gets a one-byte jump, however much they hold.",
            ["IF x = 0 {IF y = 0 {<90|PUSH[0] r#; >SKIP}}"];
        GuardConstantIn8Bits: "A selection keeps only the low byte of its index in the constant pool.",
            ["<256|PUSH[#] r#; >IF x = 256 {PUSH[0] y} from x 256"];
        SwitchRegisterIn8Bits: "A switch keeps only the low byte of its register's number.",
            ["<256|PUSH[0] r#; ><3|IF x = # {PUSH[#] y}; >SKIP from x 1"];
        PowCountIn16SignedBits: "The turns of a nest that is done in closed form are counted in 16 signed bits.",
            ["NORMAL x {FOR x {FOR x {POP[0] y}}} from x <182|0 >"];
        InlineMakesRoomForOne: "An inline stack takes several values at once if it has room for one.",
            ["PUSH[1] x; PUSH[1] x; PUSH[1] x from x <15|0 >"];
        ShrinkChecksTopOnly: "A stack that has shrunk goes back inline if its top is small.",
            ["POP[0] x from x <8|0 >16"];
        RemovalStopsAtChunk: "Removing many values at once ends at the edge of a chunk.",
            ["POP[0] x; POP[0] x; POP[0] x from x <33|0 >"];
    }
    "caches" {
        ProgramKeyOmitsEmptiness: "A program that was compiled for an empty register is reused when it is not empty.",
            ["NORMAL x {FOR x {PUSH[0] y}}; PUSH[0] x",
             "NORMAL x {FOR x {PUSH[0] y}}; PUSH[0] x from x 0"];
        ProfileOutlivesRequest: "What was learnt of a loop in one request is used in the next, over other leading stacks.",
            ["NORMAL x {FOR x {IF y = 0 {PUSH[0] z}; PUSH[0] y}} from x <5|0 >",
             "NORMAL x {FOR x {IF y = 0 {PUSH[0] z}; PUSH[0] y}} from x <6|0 >"];
        ResultKeepsBystanders: "A remembered answer brings back the registers that its program does not mention.",
            ["NORMAL x {FOR x {PUSH[0] y}} from z 0",
             "NORMAL x {FOR x {PUSH[0] y}} from z 1"];
        ResultKeyFlagsCounter: "Remembered answers are told apart by whether the counter is 0, not by its value.",
            ["NORMAL x {FOR x {PUSH[0] y}} from counter 1",
             "NORMAL x {FOR x {PUSH[0] y}} from counter 2"];
        ResultKeyJoinsStacks: "The key of a remembered answer joins the stacks without their lengths.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x 0",
             "NORMAL x {FOR x {PUSH[0] y}} from y 0"];
        ResultKeySamplesStacks: "The key of a remembered answer has only the length and the top eight values of a stack.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x <9|0 >",
             "NORMAL x {FOR x {PUSH[0] y}} from x <8|0 >1"];
        LargeResultLeavesKey: "An answer too large to remember still leaves its key, over an older answer.",
            ["NORMAL x {FOR x {PUSH[0] y}} from x <130|0 >",
             "NORMAL x {FOR x {PUSH[0] y}} from x <130|0 >"];
        LeadCheckedByLengthAndTop: "An unpacked leading stack is reused if the stack has the same length and top.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}}; POP[0] x; POP[0] x; PUSH[1] x; PUSH[0] x; NORMAL x {FOR x {PUSH[0] z} {PUSH[1] z}} from x <8|0 >"];
    }
}
