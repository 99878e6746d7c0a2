package refc.scala.runtime;

/** Holds a local variable that closures share. */
public final class FloatRef implements java.io.Serializable {
    private static final long serialVersionUID = 1L;

    public float value;

    private FloatRef(float value) {
        this.value = value;
    }

    public static FloatRef of(float value) {
        return new FloatRef(value);
    }
}
