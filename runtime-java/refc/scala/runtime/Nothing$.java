package refc.scala.runtime;

/** Stands for {@code Nothing} in descriptors. It has no instances; code that would receive one throws it. */
public abstract class Nothing$ extends Throwable {
    private static final long serialVersionUID = 1L;

    private Nothing$() {}
}
