// The Java starter's optional operations, filled in.

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

final class OptionalOperations {
    private static final String KEYWORD = "SKIP|PUSH|POP|IF|NORMAL|FOR|ROF";
    private static final String REGISTER = "(?!(" + KEYWORD + ")$)[A-Za-z_]\\w*";
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z_]\\w*|\\d+|[^ \t\r\n]");

    static Term invert(Term term) {
        if (term instanceof Term.Seq t) {
            List<Term> terms = new ArrayList<>(invertEach(t.terms()));
            Collections.reverse(terms);
            return new Term.Seq(terms);
        }
        if (term instanceof Term.Push t) return new Term.Pop(t.value(), t.register());
        if (term instanceof Term.Pop t) return new Term.Push(t.value(), t.register());
        if (term instanceof Term.If t) return new Term.If(t.register(), t.value(), invert(t.body()));
        if (term instanceof Term.Normal t) return new Term.Normal(t.registers(), invert(t.body()));
        if (term instanceof Term.For t) return new Term.Rof(t.register(), invertEach(t.bodies()));
        if (term instanceof Term.Rof t) return new Term.For(t.register(), invertEach(t.bodies()));
        return term;
    }

    private static List<Term> invertEach(List<Term> terms) {
        return terms.stream().map(OptionalOperations::invert).toList();
    }

    static void reverse(Term term, State state) {
        Rules.run(invert(term), state);
    }

    static boolean check(Term term) {
        return fits(term, List.of(), List.of());
    }

    private static boolean fits(Term term, List<String> tested, List<String> normal) {
        if (term instanceof Term.Seq t) {
            return t.terms().stream().allMatch(part -> fits(part, tested, normal));
        } else if (term instanceof Term.Push t) {
            return !tested.contains(t.register()) && !normal.contains(t.register());
        } else if (term instanceof Term.Pop t) {
            return !tested.contains(t.register()) && !normal.contains(t.register());
        } else if (term instanceof Term.If t) {
            return fits(t.body(), Stream.concat(tested.stream(), Stream.of(t.register())).toList(), normal);
        } else if (term instanceof Term.Normal t) {
            return normal.isEmpty() && fits(t.body(), tested, t.registers());
        } else if (term instanceof Term.For t) {
            return normal.contains(t.register()) && fits(new Term.Seq(t.bodies()), tested, normal);
        } else if (term instanceof Term.Rof t) {
            return normal.contains(t.register()) && fits(new Term.Seq(t.bodies()), tested, normal);
        }
        return true;
    }

    static Optional<Term> parse(String source) {
        Deque<String> tokens = new ArrayDeque<>();
        TOKEN.matcher(source).results().forEach(token -> tokens.add(token.group()));
        try {
            return Optional.of(sequence(tokens)).filter(term -> tokens.isEmpty());
        } catch (NoSuchElementException unexpected) {
            return Optional.empty();
        }
    }

    private static String take(Deque<String> tokens, String pattern) {
        if (!tokens.element().matches(pattern)) throw new NoSuchElementException(pattern);
        return tokens.pop();
    }

    private static Term sequence(Deque<String> tokens) {
        List<Term> terms = new ArrayList<>(List.of(command(tokens)));
        while (";".equals(tokens.peek())) {
            tokens.pop();
            terms.add(command(tokens));
        }
        return terms.size() > 1 ? new Term.Seq(terms) : terms.get(0);
    }

    private static Term block(Deque<String> tokens) {
        take(tokens, "\\{");
        Term body = sequence(tokens);
        take(tokens, "\\}");
        return body;
    }

    private static Term command(Deque<String> tokens) {
        String keyword = take(tokens, KEYWORD);
        if (keyword.equals("SKIP")) return new Term.Skip();
        if (keyword.equals("PUSH") || keyword.equals("POP")) {
            take(tokens, "\\[");
            BigInteger value = new BigInteger(take(tokens, "\\d+"));
            take(tokens, "\\]");
            String written = take(tokens, REGISTER);
            return keyword.equals("PUSH") ? new Term.Push(value, written) : new Term.Pop(value, written);
        }
        String register = take(tokens, REGISTER);
        if (keyword.equals("IF")) {
            take(tokens, "=");
            return new Term.If(register, new BigInteger(take(tokens, "\\d+")), block(tokens));
        }
        if (keyword.equals("NORMAL")) {
            List<String> registers = new ArrayList<>(List.of(register));
            while (",".equals(tokens.peek())) {
                tokens.pop();
                registers.add(take(tokens, REGISTER));
            }
            return new Term.Normal(registers, block(tokens));
        }
        List<Term> bodies = new ArrayList<>(List.of(block(tokens)));
        while ("{".equals(tokens.peek())) bodies.add(block(tokens));
        return keyword.equals("FOR") ? new Term.For(register, bodies) : new Term.Rof(register, bodies);
    }
}
