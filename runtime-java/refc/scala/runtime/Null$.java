package refc.scala.runtime;

/** Stands for {@code Null} in descriptors. It has no instances. */
public abstract class Null$ {
    private Null$() {}
}
