import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a JSON request from each line of input, and writes a JSON response to each. */
public final class Protocol {
    /** Some cases nest blocks hundreds deep, which the main thread's stack may not hold. */
    private static final long STACK_BYTES = 16L << 20;

    private Protocol() {}

    public static void main(String[] args) {
        new Thread(null, Protocol::serve, "serve", STACK_BYTES).start();
    }

    private static void serve() {
        PrintStream responses = System.out;
        // A println in a rule goes to standard error, where it cannot spoil a response.
        System.setOut(System.err);
        var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        requests.lines().filter(line -> !line.isBlank()).forEach(line -> {
            responses.println(respond(line));
            responses.flush();
        });
    }

    private static StringBuilder respond(String line) {
        Map<String, Object> response = new LinkedHashMap<>();
        try {
            Object request = Json.read(line);
            response.put("id", Codec.field(request, "id"));
            response.putAll(answer(request));
        } catch (Unsupported why) {
            response.put("unsupported", why.getMessage());
        } catch (RuntimeException | AssertionError | StackOverflowError error) {
            response.put("error", describe(error));
        }
        StringBuilder text = new StringBuilder();
        Json.write(response, text);
        return text;
    }

    private static Map<String, Object> answer(Object request) {
        String op = (String) Codec.field(request, "op");
        return switch (op) {
            case "run" -> {
                State state = Codec.stateFromJson(Codec.field(request, "state"));
                Rules.run(term(request), state);
                yield Map.of("state", Codec.stateToJson(state));
            }
            case "reverse" -> {
                State state = Codec.stateFromJson(Codec.field(request, "state"));
                OptionalOperations.reverse(term(request), state);
                yield Map.of("state", Codec.stateToJson(state));
            }
            case "invert" -> Map.of("term", Codec.termToJson(OptionalOperations.invert(term(request))));
            case "check" -> Map.of("valid", OptionalOperations.check(term(request)));
            case "parse" -> OptionalOperations.parse((String) Codec.field(request, "source"))
                    .map(term -> Map.of("term", Codec.termToJson(term)))
                    .orElse(Map.of("rejected", "the text is not a term"));
            default -> throw new Unsupported("the operation " + op + " is unknown");
        };
    }

    private static Term term(Object request) {
        return Codec.termFromJson(Codec.field(request, "term"));
    }

    /** Names the exception and the line to look at, which is the innermost one outside the JDK. */
    private static String describe(Throwable error) {
        for (StackTraceElement frame : error.getStackTrace()) {
            if (frame.getModuleName() == null) {
                return frame.getFileName() + ":" + frame.getLineNumber() + ": " + error;
            }
        }
        return error.toString();
    }
}
