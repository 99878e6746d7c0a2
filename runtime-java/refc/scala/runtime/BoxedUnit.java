package refc.scala.runtime;

/** The value {@code ()} where an object is needed. */
public final class BoxedUnit implements java.io.Serializable {
    private static final long serialVersionUID = 1L;

    public static final BoxedUnit UNIT = new BoxedUnit();

    private BoxedUnit() {}

    private Object readResolve() {
        return UNIT;
    }

    @Override
    public boolean equals(Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return 0;
    }

    @Override
    public String toString() {
        return "()";
    }
}
