// The Java starter's rules, filled in.

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

final class Rules {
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

    static void runSeq(List<Term> terms, State state) {
        for (Term term : terms) {
            run(term, state);
        }
    }

    static void runPush(BigInteger value, String register, State state) {
        Deque<BigInteger> stack = state.stack(register);
        if (state.counter.signum() == 0) {
            stack.push(value);
        } else if (!value.equals(stack.peek())) {
            state.counter = state.counter.subtract(BigInteger.ONE);
        }
    }

    static void runPop(BigInteger value, String register, State state) {
        Deque<BigInteger> stack = state.stack(register);
        if (!value.equals(stack.peek())) {
            state.counter = state.counter.add(BigInteger.ONE);
        } else if (state.counter.signum() == 0) {
            stack.pop();
        }
    }

    static void runIf(String register, BigInteger value, Term body, State state) {
        if (value.equals(state.stack(register).peek())) {
            run(body, state);
        }
    }

    static void runNormal(Term body, State state) {
        run(body, state);
    }

    static void runFor(String register, List<Term> bodies, State state) {
        iterate(List.copyOf(state.stack(register)), bodies, state);
    }

    static void runRof(String register, List<Term> bodies, State state) {
        List<BigInteger> values = new ArrayList<>(state.stack(register));
        Collections.reverse(values);
        iterate(values, bodies, state);
    }

    static void iterate(List<BigInteger> values, List<Term> bodies, State state) {
        BigInteger last = BigInteger.valueOf(bodies.size() - 1);
        for (BigInteger value : values) {
            run(bodies.get(value.min(last).intValue()), state);
        }
    }
}
