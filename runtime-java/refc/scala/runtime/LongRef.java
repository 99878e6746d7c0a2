package refc.scala.runtime;

/** Holds a local variable that closures share. */
public final class LongRef implements java.io.Serializable {
    private static final long serialVersionUID = 1L;

    public long value;

    private LongRef(long value) {
        this.value = value;
    }

    public static LongRef of(long value) {
        return new LongRef(value);
    }
}
