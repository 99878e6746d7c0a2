package refc.scala.runtime;

/** Holds a local variable that closures share. */
public final class ObjectRef implements java.io.Serializable {
    private static final long serialVersionUID = 1L;

    @SuppressWarnings("serial")
    public Object value;

    private ObjectRef(Object value) {
        this.value = value;
    }

    public static ObjectRef of(Object value) {
        return new ObjectRef(value);
    }
}
