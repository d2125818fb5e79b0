/** Throwing this answers the request with {@code unsupported}. */
final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unsupported(String why) {
        super(why);
    }
}
