import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Converts terms and states from and to their JSON forms. */
final class Codec {
    static Object field(Object form, String name) {
        if (form instanceof Map<?, ?> fields && fields.get(name) != null) return fields.get(name);
        throw new IllegalArgumentException("the field " + name + " is missing");
    }

    static State stateFromJson(Object form) {
        State state = new State();
        ((Map<?, ?>) field(form, "store")).forEach((name, values) ->
                state.stack((String) name).addAll(listFromJson(values, Codec::naturalFromJson)));
        state.counter = naturalFromJson(field(form, "counter"));
        return state;
    }

    static Object stateToJson(State state) {
        Map<String, Object> store = new TreeMap<>();
        state.store.forEach((name, stack) ->
                store.put(name, stack.stream().map(Codec::naturalToJson).toList()));
        return Map.of("store", store, "counter", naturalToJson(state.counter));
    }

    static Term termFromJson(Object form) {
        String kind = (String) field(form, "kind");
        return switch (kind) {
            case "skip" -> new Term.Skip();
            case "seq" -> new Term.Seq(terms(form, "terms"));
            case "push" -> new Term.Push(value(form), register(form));
            case "pop" -> new Term.Pop(value(form), register(form));
            case "if" -> new Term.If(register(form), value(form), body(form));
            case "normal" -> new Term.Normal(
                    listFromJson(field(form, "registers"), String.class::cast), body(form));
            case "for" -> new Term.For(register(form), terms(form, "bodies"));
            case "rof" -> new Term.Rof(register(form), terms(form, "bodies"));
            default -> throw new IllegalArgumentException("no term has the kind " + kind);
        };
    }

    static Object termToJson(Term term) {
        if (term instanceof Term.Seq t) {
            return Map.of("kind", "seq", "terms", termsToJson(t.terms()));
        } else if (term instanceof Term.Push t) {
            return Map.of("kind", "push", "value", naturalToJson(t.value()), "register", t.register());
        } else if (term instanceof Term.Pop t) {
            return Map.of("kind", "pop", "value", naturalToJson(t.value()), "register", t.register());
        } else if (term instanceof Term.If t) {
            return Map.of("kind", "if", "register", t.register(), "value", naturalToJson(t.value()),
                    "body", termToJson(t.body()));
        } else if (term instanceof Term.Normal t) {
            return Map.of("kind", "normal", "registers", t.registers(), "body", termToJson(t.body()));
        } else if (term instanceof Term.For t) {
            return Map.of("kind", "for", "register", t.register(), "bodies", termsToJson(t.bodies()));
        } else if (term instanceof Term.Rof t) {
            return Map.of("kind", "rof", "register", t.register(), "bodies", termsToJson(t.bodies()));
        } else if (term instanceof Term.Skip) {
            return Map.of("kind", "skip");
        }
        throw new IllegalArgumentException("a term is null");
    }

    private static String register(Object form) {
        return (String) field(form, "register");
    }

    private static BigInteger value(Object form) {
        return naturalFromJson(field(form, "value"));
    }

    private static Term body(Object form) {
        return termFromJson(field(form, "body"));
    }

    private static List<Term> terms(Object form, String name) {
        return listFromJson(field(form, name), Codec::termFromJson);
    }

    private static List<Object> termsToJson(List<Term> terms) {
        return terms.stream().map(Codec::termToJson).toList();
    }

    private static <T> List<T> listFromJson(Object form, Function<Object, T> convert) {
        return ((List<?>) form).stream().map(convert).toList();
    }

    private static BigInteger naturalFromJson(Object form) {
        return form instanceof BigDecimal number
                ? number.toBigIntegerExact()
                : new BigInteger((String) form);
    }

    /** Many JSON readers round numbers from 2^53 on, so those travel as strings. */
    private static Object naturalToJson(BigInteger natural) {
        return natural.bitLength() <= 53 ? natural : natural.toString();
    }
}
