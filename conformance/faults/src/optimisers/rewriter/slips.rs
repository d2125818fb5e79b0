//! The slips of this optimiser, each with a witness.

slips! {
    "peepholes" {
        CancelsAcrossWhenUnsound: "Cancels a push and its pop around another push in a state that may be unsound.",
            ["PUSH[0] x; PUSH[1] y; POP[0] x from counter 1"];
        CancelsAcrossAPop: "Cancels a push and its pop around a pop that may fail.",
            ["PUSH[0] x; POP[1] y; POP[0] x"];
        InverseIgnoresGuardValue: "Cancels selections with inverse bodies though they test different values.",
            ["IF x = 0 {PUSH[0] y}; IF x = 1 {POP[0] y} from x 0"];
        InverseIgnoresDirection: "Cancels loops with inverse bodies though they run in the same direction.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}; FOR x {POP[0] y} {POP[1] y}} from x 0 1"];
        InverseZipsBodies: "Compares a loop with a supposed inverse only as far as both have bodies.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}; ROF x {POP[0] y}} from x 1"];
        InverseKeepsOrder: "Takes a body of inverse commands in the same order for the inverse body.",
            ["IF x = 0 {PUSH[0] y; PUSH[1] y}; IF x = 0 {POP[0] y; POP[1] y} from x 0"];
        EqualityIgnoresDirection: "Takes two bodies for equal though an inner loop differs in direction.",
            ["NORMAL x {FOR x {FOR x {PUSH[0] y} {PUSH[1] y}} {ROF x {PUSH[0] y} {PUSH[1] y}}} from x 0 1"];
        MergesInnerEqualBodies: "Merges equal neighbouring bodies before the last, which shifts the later ones.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[0] y} {PUSH[1] y}} from x 1"];
    }
    "facts" {
        UnsoundPushSetsTop: "Takes a pushed value for the top though the state may be unsound.",
            ["PUSH[1] x; IF x = 1 {PUSH[0] y} from counter 1"];
        PopKeepsTop: "Still knows a top after the pop that removes it.",
            ["PUSH[1] x; IF z = 0 {PUSH[0] y}; POP[1] x; IF x = 1 {PUSH[0] y} from z 0"];
        JoinIgnoresValues: "Keeps a top after a selection if both paths know one, even a different one.",
            ["PUSH[0] x; IF z = 0 {PUSH[1] x}; IF x = 1 {PUSH[0] y} from z 0"];
        InnerLoopKeepsTops: "Overlooks inner loops when it forgets the tops that a loop writes.",
            ["PUSH[0] y; NORMAL x {FOR x {FOR x {PUSH[1] y}}}; IF y = 1 {PUSH[0] z} from x 0"];
        LoopPopKeepsTop: "Forgets the tops that a loop pushes on, but not those that it only pops.",
            ["PUSH[0] y; NORMAL x {FOR x {POP[0] y}}; IF y = 0 {PUSH[0] z} from x 0"];
        SoundnessIgnoresBackEdge: "Takes every step to start sound because the first one does.",
            ["NORMAL x {FOR x {PUSH[0] y; POP[1] z}} from x 0 0"];
        BodyIndexTakenForTop: "Takes the index of a body for the top of the leading register.",
            ["NORMAL x {FOR x {IF x = 0 {PUSH[0] y}} {SKIP}} from x 1 0"];
        UnwrittenScanReadsOneBody: "Takes an empty register for unwritten though a later body of a loop writes it.",
            ["NORMAL x {FOR x {SKIP} {PUSH[0] y}}; IF y = 0 {PUSH[0] z} from x 1"];
    }
    "loops" {
        FusesWhenUnsound: "Fuses loops of pushes in a state that may be unsound.",
            ["NORMAL x {FOR x {PUSH[0] y}; FOR x {PUSH[0] z}} from x 0 0, counter 2, y 1, z 0"];
        FusesOppositeDirections: "Fuses a FOR with a ROF on the same register.",
            ["NORMAL x {FOR x {PUSH[0] y}; ROF x {PUSH[0] z} {PUSH[1] z}} from x 0 1"];
        FusesSharedTarget: "Fuses loops that push on the same register.",
            ["NORMAL x {FOR x {PUSH[0] y}; FOR x {PUSH[1] y}} from x 0 0"];
        FusionPadsWithSkip: "Pads the loop with fewer bodies with SKIP, not its last body, when it fuses two.",
            ["NORMAL x {FOR x {PUSH[0] y}; FOR x {PUSH[0] z} {PUSH[1] z}} from x 1"];
        HoistReadsOneBody: "Hoists a write and its inverse around a loop though only the first body has them.",
            ["NORMAL x {FOR x {PUSH[0] y; IF y = 0 {PUSH[0] z}; POP[0] y} {IF y = 0 {PUSH[1] z}}} from x 1"];
        HoistIgnoresGuardValue: "Hoists a guard out of a loop whose bodies test one register for different values.",
            ["NORMAL x {FOR x {IF z = 0 {PUSH[0] y}} {IF z = 1 {PUSH[1] y}}} from x 1, z 1"];
        BulkPushesShareASlot: "Does each push of a body in bulk though two are on one register.",
            ["NORMAL x {FOR x {PUSH[0] y; PUSH[1] y}} from x 0 0"];
        RemainderRunsForward: "Runs the steps left over from an unrolled ROF in the order of FOR.",
            ["NORMAL x {ROF x {PUSH[1] y} {PUSH[0] y}} from x 0 1 0 0 0 0"];
    }
    "runs and chains" {
        RepairDropsSurplusPushes: "Drops the rest of a run of equal pushes once it has brought the counter to 0.",
            ["PUSH[0] x; PUSH[0] x from counter 1"];
        ShortRunFailsEveryPop: "Counts every pop of an equal run as failed when only the later ones fail.",
            ["POP[0] x; POP[0] x from x 0"];
        PushWordSpendsCounter: "Lets each push of a mixed run lower the counter, even one of the value on top.",
            ["PUSH[0] x; PUSH[1] x from x 0, counter 2"];
        PopWordFailsTheRest: "Counts every pop after the first failure of a mixed run, even one of the value on top.",
            ["POP[0] x; POP[1] x from x 1"];
        ChainKeepsLastDuplicate: "Keeps only the last arm of a chain that tests one value twice.",
            ["IF x = 0 {PUSH[0] y}; IF x = 0 {PUSH[1] y} from x 0"];
        ChainSearchesUnsorted: "Bisects the arms of a long chain without sorting them.",
            ["<8|IF x = 1# {PUSH[#] y}; >IF x = 0 {PUSH[0] z} from x 0"];
        TableOffsetSaturates: "Sends a top below the lowest value of a jump table to its first arm.",
            ["<3|IF x = 1# {PUSH[#] y}; >SKIP from x 0"];
        TableReadsEmptyAsZero: "Indexes a jump table with 0 for an empty stack.",
            ["<3|IF x = # {PUSH[#] y}; >PUSH[0] x"];
    }
    "macros" {
        ToSkipsEmptySource: "Takes TO to do nothing on an empty source, though its second half tests the target.",
            ["<2|IF x = # {PUSH[#] y}; ><2|IF y = # {POP[#] x}; >SKIP from y 1"];
        ToReadsOneAlphabet: "Recognises TO though its halves range over different symbols.",
            ["<3|IF x = # {PUSH[#] y}; ><2|IF y = # {POP[#] x}; >SKIP from x 2"];
        EmptyTestsLength: "Turns EMPTY into a test of length, though the top may be outside its alphabet.",
            ["PUSH[0] e; IF x = 0 {PUSH[1] e}; IF x = 1 {PUSH[1] e} from x 2"];
        PowerHasOneBase: "Computes POW from the outer register alone, though inner loops have others.",
            ["NORMAL x, y {FOR x {FOR y {PUSH[1] p}}} from x 0 0, y 0"];
        CopyDoesNotClamp: "Lets COPY copy a value past its alphabet as it is.",
            ["NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y}} from x 2"];
        EraseComparesLengths: "Lets the inverse of COPY cut off its target without comparing the values.",
            ["NORMAL x {FOR x {POP[0] y} {POP[1] y}} from x 0, y 1"];
        BlanksOnlyTrail: "Lets REMOVE-BLANKS trim the blanks at the bottom and keep the inner ones.",
            ["NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y} {SKIP}} from x 0 2 1"];
    }
    "tiers" {
        FrozenChecksNetShift: "Shifts the counter by a hot body's net effect though it reaches 0 within the body.",
            ["NORMAL x {FOR x {SKIP} {PUSH[0] a; PUSH[0] b; POP[1] c; POP[1] c}} from x <32|0 >1, counter 1"];
        FrozenShiftsOutliveThaw: "Keeps a hot body's effect on the counter across a sound spell that changes the tops.",
            ["NORMAL x {FOR x {SKIP} {POP[5] y} {<3|PUSH[5] y; >POP[0] z}} from x <32|0 >1 2 1, counter 1"];
        IdleBodyEndsAnyLoop: "Ends a hot loop at a step that changes nothing, though it has other bodies.",
            ["NORMAL x {FOR x {SKIP} {PUSH[0] y}} from x <33|0 >1"];
        IdleIgnoresCounter: "Ends a hot loop at a step that changes only the counter.",
            ["NORMAL x {FOR x {POP[0] y; POP[0] z}} from x <40|0 >"];
        IdleComparesSizes: "Ends a hot loop at a step that keeps the number of values in the store.",
            ["NORMAL x {FOR x {POP[0] y; PUSH[0] z}} from x <40|0 >, y <40|0 >"];
        TraceReusedUnchecked: "Enters a hot loop's trace again after a top that it assumed has changed.",
            ["NORMAL x, w {FOR w {FOR x {IF z = 0 {PUSH[0] y}; PUSH[0] v}; PUSH[1] z}} from w 0 0, x <33|0 >, z 0"];
        TraceSeesOneBody: "Decides a selection in a hot loop once, though another body writes its register.",
            ["NORMAL x {FOR x {IF z = 0 {PUSH[0] y}} {PUSH[1] z}} from x <32|0 >1 0, z 0"];
    }
    "widths and stacks" {
        ByteHolds256: "Keeps a stack in bytes for values up to and including 256.", ["PUSH[256] x"];
        WidthChosenByTop: "Chooses the width of a given stack by its top alone.", ["PUSH[0] x from x 0 300"];
        NarrowTopComparesAByte: "Compares a value with the top of a stack of bytes by its low byte.",
            ["POP[257] x from x 1"];
        BulkPushDoesNotWiden: "Does not widen a stack of bytes for a bulk push.", ["PUSH[300] x; PUSH[300] x"];
        RunLengthInAByte: "Keeps the length of a run of equal writes in a byte.", ["<256|PUSH[0] x; >SKIP"];
        BodyIndexInAByte: "Narrows a leading value to a byte before it clamps it to the last body.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[0] z}} from x 256"];
        SlotInAByte: "Numbers the registers in a byte.", ["<257|PUSH[1] r#; >SKIP"];
    }
    "caches" {
        CodeKeyOmitsSoundness: "Reuses code compiled for a sound start on an unsound one.",
            ["PUSH[0] x", "PUSH[0] x from counter 1"];
        CodeKeyOmitsDeadSlots: "Reuses code compiled for an empty register when it holds values.",
            ["IF x = 0 {PUSH[0] y}", "IF x = 0 {PUSH[0] y} from x 0"];
        ResultKeyOmitsCount: "Keys a result on whether the counter is 0, not on its value.",
            ["PUSH[0] x from counter 1", "PUSH[0] x from counter 2"];
        ResultKeyJoinsStacks: "Keys a result on the values of all stacks without their boundaries.",
            ["POP[0] x; POP[1] y from x 0, y 1", "POP[0] x; POP[1] y from x 0 1"];
        EvictionLeavesIndex: "Leaves the key of an evicted result pointing at the entry that replaced it.",
            ["PUSH[0] x", "PUSH[1] x", "PUSH[2] x", "PUSH[3] x", "PUSH[4] x", "PUSH[5] x", "PUSH[6] x",
             "PUSH[7] x", "PUSH[8] x", "PUSH[0] x"];
        LoopKeyOmitsDirection: "Shares the code of a FOR with a ROF that has the same register and bodies.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}; ROF x {PUSH[0] y} {PUSH[1] y}} from x 0 1"];
        WalkCheckedByLength: "Reuses its copy of a leading stack whenever the length is the same.",
            ["NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}}; POP[0] x; PUSH[1] x; NORMAL x {FOR x {PUSH[0] z} {PUSH[1] z}} from x 0"];
    }
}
