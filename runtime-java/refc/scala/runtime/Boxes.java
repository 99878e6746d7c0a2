package refc.scala.runtime;

/** Scala's view of boxed primitives: {@code null} unboxes to zero, and numbers are equal across their types. */
public final class Boxes {
    private static final int NOT_PRIMITIVE = 0;
    private static final int INTEGRAL = 1;
    private static final int FLOAT = 2;
    private static final int DOUBLE = 3;

    private Boxes() {}

    public static boolean toBoolean(Object box) {
        return box != null && (Boolean) box;
    }

    public static byte toByte(Object box) {
        return box == null ? 0 : ((Byte) box).byteValue();
    }

    public static short toShort(Object box) {
        return box == null ? 0 : ((Short) box).shortValue();
    }

    public static char toChar(Object box) {
        return box == null ? 0 : ((Character) box).charValue();
    }

    public static int toInt(Object box) {
        return box == null ? 0 : ((Integer) box).intValue();
    }

    public static long toLong(Object box) {
        return box == null ? 0 : ((Long) box).longValue();
    }

    public static float toFloat(Object box) {
        return box == null ? 0 : ((Float) box).floatValue();
    }

    public static double toDouble(Object box) {
        return box == null ? 0 : ((Double) box).doubleValue();
    }

    /** {@code x == y}. */
    public static boolean equal(Object x, Object y) {
        if (x == y) {
            return true;
        } else if (x instanceof Integer left && y instanceof Integer right) {
            return left.intValue() == right.intValue();
        } else if (x == null || y == null) {
            return false;
        } else if (x.getClass() != y.getClass() || x instanceof Double || x instanceof Float) {
            return equalAcrossTypes(x, y);
        }
        return x.equals(y);
    }

    private static boolean equalAcrossTypes(Object x, Object y) {
        int left = width(x);
        if (left == NOT_PRIMITIVE) {
            return x.equals(y);
        }
        int right = width(y);
        if (right == NOT_PRIMITIVE) {
            // A BigInt knows how to compare itself with a primitive, but not the reverse.
            return y instanceof Number && y.equals(x);
        }
        return switch (Math.max(left, right)) {
            case INTEGRAL -> number(x).longValue() == number(y).longValue();
            case FLOAT -> number(x).floatValue() == number(y).floatValue();
            default -> number(x).doubleValue() == number(y).doubleValue();
        };
    }

    private static int width(Object x) {
        if (x instanceof Integer || x instanceof Long || x instanceof Character || x instanceof Short
                || x instanceof Byte) {
            return INTEGRAL;
        }
        return x instanceof Double ? DOUBLE : x instanceof Float ? FLOAT : NOT_PRIMITIVE;
    }

    private static Number number(Object x) {
        return x instanceof Character letter ? Integer.valueOf(letter.charValue()) : (Number) x;
    }

    /** {@code x.##}, which is the same for equal numbers of any type. */
    public static int hash(Object x) {
        // The commonest keys come first, so that the JVM need not dispatch on them.
        if (x instanceof Integer number) {
            return number;
        } else if (x instanceof String text) {
            return text.hashCode();
        } else if (x instanceof Long number) {
            return hash(number.longValue());
        } else if (x instanceof Double number) {
            return hash(number.doubleValue());
        } else if (x instanceof Float number) {
            return hash(number.doubleValue());
        }
        return x == null ? 0 : x.hashCode();
    }

    public static int hash(long x) {
        return (int) x == x ? (int) x : Long.hashCode(x);
    }

    public static int hash(double x) {
        if ((long) x == x) {
            return hash((long) x);
        }
        return (float) x == x ? Float.hashCode((float) x) : Double.hashCode(x);
    }
}
