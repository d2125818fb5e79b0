import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** As much JSON as the protocol needs, as Map, List, String, Number, Boolean and null. */
final class Json {
    private final String text;
    private int position;

    private Json(String text) {
        this.text = text;
    }

    static Object read(String text) {
        return new Json(text).value();
    }

    private Object value() {
        if (accept("{")) {
            Map<String, Object> fields = new HashMap<>();
            items("}", () -> {
                expect("\"");
                String name = restOfString();
                expect(":");
                fields.put(name, value());
            });
            return fields;
        }
        if (accept("[")) {
            List<Object> values = new ArrayList<>();
            items("]", () -> values.add(value()));
            return values;
        }
        if (accept("\"")) return restOfString();
        if (accept("true")) return true;
        if (accept("false")) return false;
        if (accept("null")) return null;
        int start = position;
        while (position < text.length() && "+-.0123456789Ee".indexOf(text.charAt(position)) >= 0) {
            position++;
        }
        if (position == start) throw expected("a value");
        return new BigDecimal(text.substring(start, position));
    }

    private void items(String closer, Runnable readItem) {
        if (accept(closer)) return;
        do {
            readItem.run();
        } while (accept(","));
        expect(closer);
    }

    private String restOfString() {
        StringBuilder string = new StringBuilder();
        for (char c = next(); c != '"'; c = next()) {
            string.append(c == '\\' ? escaped() : c);
        }
        return string.toString();
    }

    private char escaped() {
        char c = next();
        return switch (c) {
            case 'b' -> '\b';
            case 'f' -> '\f';
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'u' -> (char) Integer.parseInt("" + next() + next() + next() + next(), 16);
            default -> c;
        };
    }

    private char next() {
        if (position == text.length()) throw expected("the rest of a string");
        return text.charAt(position++);
    }

    private boolean accept(String token) {
        while (position < text.length() && text.charAt(position) <= ' ') position++;
        boolean found = text.startsWith(token, position);
        if (found) position += token.length();
        return found;
    }

    private void expect(String token) {
        if (!accept(token)) throw expected(token);
    }

    private IllegalArgumentException expected(String what) {
        return new IllegalArgumentException("expected " + what + " at column " + (position + 1));
    }

    static void write(Object value, StringBuilder out) {
        String separator = "";
        if (value instanceof Map<?, ?> fields) {
            out.append('{');
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                write(field.getKey(), out.append(separator));
                write(field.getValue(), out.append(':'));
                separator = ",";
            }
            out.append('}');
        } else if (value instanceof List<?> values) {
            out.append('[');
            for (Object item : values) {
                write(item, out.append(separator));
                separator = ",";
            }
            out.append(']');
        } else if (value instanceof String string) {
            out.append('"');
            for (char c : string.toCharArray()) {
                if (c >= ' ' && c <= '~' && c != '"' && c != '\\') out.append(c);
                else out.append(String.format("\\u%04x", (int) c));
            }
            out.append('"');
        } else {
            out.append(value);
        }
    }
}
