import java.math.BigInteger;
import java.util.List;

/** The eight forms of a ForNo term. */
sealed interface Term {
    /** SKIP */
    record Skip() implements Term {}

    /** terms[0]; terms[1]; ... */
    record Seq(List<Term> terms) implements Term {}

    /** PUSH[value] register */
    record Push(BigInteger value, String register) implements Term {}

    /** POP[value] register */
    record Pop(BigInteger value, String register) implements Term {}

    /** IF register = value {body} */
    record If(String register, BigInteger value, Term body) implements Term {}

    /** NORMAL registers[0], registers[1], ... {body} */
    record Normal(List<String> registers, Term body) implements Term {}

    /** FOR register {bodies[0]} {bodies[1]} ... */
    record For(String register, List<Term> bodies) implements Term {}

    /** ROF register {bodies[0]} {bodies[1]} ... */
    record Rof(String register, List<Term> bodies) implements Term {}
}
