import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** What a ForNo term acts on: a stack for each register, and one counter. */
final class State {
    final Map<String, Deque<BigInteger>> store = new HashMap<>();
    BigInteger counter = BigInteger.ZERO;

    /** The stack of a register, top first. One that was never used holds an empty stack. */
    Deque<BigInteger> stack(String register) {
        return store.computeIfAbsent(register, name -> new ArrayDeque<>());
    }
}
