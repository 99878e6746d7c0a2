package refc.scala.runtime;

/** Holds a local lazy val or object. */
public final class Lazy implements java.io.Serializable {
    private static final long serialVersionUID = 1L;

    public volatile boolean ready;

    @SuppressWarnings("serial")
    public Object value;

    public Lazy() {}
}
