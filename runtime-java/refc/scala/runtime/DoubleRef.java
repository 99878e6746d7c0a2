package refc.scala.runtime;

/** Holds a local variable that closures share. */
public final class DoubleRef implements java.io.Serializable {
    private static final long serialVersionUID = 1L;

    public double value;

    private DoubleRef(double value) {
        this.value = value;
    }

    public static DoubleRef of(double value) {
        return new DoubleRef(value);
    }
}
