import java.util.Optional;

/** The four operations that an interpreter may leave out. Write Rules.java first. */
final class OptionalOperations {
    /**
     * inverse: the term that undoes this one.
     *
     * <p>Swap PUSH with POP and FOR with ROF, reverse each sequence, and invert each body where it
     * stands.
     */
    static Term invert(Term term) {
        throw new Unsupported("invert is not written yet"); // LATER
    }

    /**
     * Runs the term backwards, which changes the state as running its inverse would.
     *
     * <p>Only {@code forno test --reverse} and {@code forno fuzz --reverse} ask for this.
     */
    static void reverse(Term term, State state) {
        throw new Unsupported("reverse is not written yet"); // LATER
    }

    /**
     * Whether the term is a program, which it is if all of these hold at every depth.
     *
     * <ul>
     *   <li>strata-iteration, proviso-ii-lead: each FOR x and ROF x is in a NORMAL that lists x.
     *   <li>strata-normal: no NORMAL is inside another.
     *   <li>proviso-i: nothing inside IF x, FOR x or ROF x pushes or pops x.
     *   <li>proviso-ii-write: nothing inside a NORMAL pushes or pops a register that it lists.
     * </ul>
     */
    static boolean check(Term term) {
        throw new Unsupported("check is not written yet"); // LATER
    }

    /** syntax-grammar: the term that the source spells, if any. README.md has the grammar. */
    static Optional<Term> parse(String source) {
        throw new Unsupported("parse is not written yet"); // LATER
    }
}
