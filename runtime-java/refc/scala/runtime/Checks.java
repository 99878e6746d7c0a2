package refc.scala.runtime;

/** What run-time checks of refinements throw. */
public final class Checks {
    private Checks() {}

    public static IllegalArgumentException failure(String before, Object value, String after) {
        return new IllegalArgumentException(new StringBuilder(before).append(value).append(after).toString());
    }
}
