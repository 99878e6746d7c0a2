package refc.scala.runtime;

/** Holds a local variable that closures share. It serves the narrower primitives too. */
public final class IntRef implements java.io.Serializable {
    private static final long serialVersionUID = 1L;

    public int value;

    private IntRef(int value) {
        this.value = value;
    }

    public static IntRef of(int value) {
        return new IntRef(value);
    }
}
