import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * The rules of ForNo. This is the file to edit: replace each TODO, from the top down.
 *
 * <p>Each rule changes {@code state} in place, and has these to work with:
 *
 * <pre>
 * state.counter               the counter, a natural that all registers share
 * stack = state.stack("x")    the stack of the register x, a Deque
 * stack.peek()                its top value, or null if it is empty
 * stack.push(n), stack.pop()  add or remove the top value
 * List.copyOf(stack)          a copy of its values, from the top to the bottom
 * </pre>
 *
 * <p>Values and the counter are BigIntegers, so compare them with {@code equals}, not {@code ==}.
 *
 * <p>Names such as rule-push and table-row-3 are clauses of ForNo's definition, spec/README.md in
 * forno's source. The findings of {@code forno test} cite the same names.
 */
final class Rules {
    /** Runs any term, by the rule for its form. */
    static void run(Term term, State state) {
        if (term instanceof Term.Skip) {
            // rule-skip: SKIP changes nothing.
        } else if (term instanceof Term.Seq seq) {
            runSeq(seq.terms(), state);
        } else if (term instanceof Term.Push push) {
            runPush(push.value(), push.register(), state);
        } else if (term instanceof Term.Pop pop) {
            runPop(pop.value(), pop.register(), state);
        } else if (term instanceof Term.If selection) {
            runIf(selection.register(), selection.value(), selection.body(), state);
        } else if (term instanceof Term.Normal normal) {
            runNormal(normal.body(), state);
        } else if (term instanceof Term.For loop) {
            runFor(loop.register(), loop.bodies(), state);
        } else if (term instanceof Term.Rof loop) {
            runRof(loop.register(), loop.bodies(), state);
        }
    }

    /** rule-seq: {@code T; U} runs T and then U, whatever counter T leaves. */
    static void runSeq(List<Term> terms, State state) {
        for (Term term : terms) {
            run(term, state);
        }
    }

    /**
     * rule-push: {@code PUSH[value] register}.
     *
     * <p>The top matches if the stack is not empty and its top is the value.
     *
     * <pre>
     * counter   top matches   what PUSH does           clause
     * 0         yes or no     pushes the value         table-row-1, table-row-2
     * above 0   yes           nothing                  table-row-3
     * above 0   no            lowers the counter by 1  table-row-4
     * </pre>
     */
    static void runPush(BigInteger value, String register, State state) {
        // TODO: write rule-push.
    }

    /**
     * rule-pop: {@code POP[value] register}.
     *
     * <p>The top matches if the stack is not empty and its top is the value.
     *
     * <pre>
     * counter   top matches   what POP does            clause
     * 0         yes           removes the top          table-row-1
     * above 0   yes           nothing                  table-row-3
     * any       no            raises the counter by 1  table-row-2, table-row-4
     * </pre>
     */
    static void runPop(BigInteger value, String register, State state) {
        // TODO: write rule-pop.
    }

    /**
     * rule-if-eq and rule-if-neq: {@code IF register = value {body}}.
     *
     * <p>Run the body once if the top of the register is the value, whatever the counter is. If the
     * top is another value, or the stack is empty, do nothing.
     */
    static void runIf(String register, BigInteger value, Term body, State state) {
        // TODO: write rule-if-eq and rule-if-neq.
    }

    /**
     * rule-n: {@code NORMAL x, y {body}}.
     *
     * <p>Run the body once. The list of registers has no effect on a run.
     */
    static void runNormal(Term body, State state) {
        // TODO: write rule-n.
    }

    /**
     * rule-for: {@code FOR register {bodies[0]} {bodies[1]} ...}.
     *
     * <p>Call {@link #iterate} on a copy of the values that the register holds now, from the top to
     * the bottom. FOR itself removes nothing from the register.
     */
    static void runFor(String register, List<Term> bodies, State state) {
        // TODO: write rule-for.
    }

    /**
     * rule-rof: {@code ROF register {bodies[0]} {bodies[1]} ...}.
     *
     * <p>Do as FOR does, but visit the values from the bottom to the top.
     */
    static void runRof(String register, List<Term> bodies, State state) {
        // TODO: write rule-rof.
    }

    /**
     * rule-step and rule-base: the loop that FOR and ROF share.
     *
     * <p>For each value i in turn, run bodies[i], or the last body if i is past the last. With no
     * values, do nothing. Findings name {@code step} until FOR and ROF call this.
     */
    static void iterate(List<BigInteger> values, List<Term> bodies, State state) {
        // TODO: write rule-step and rule-base.
    }
}
