package refc.scala.runtime;

/** The operations on an {@code Array[T]} whose elements may be primitives. */
public final class GenericArrays {
    private GenericArrays() {}

    public static boolean isArray(Object value) {
        return value != null && value.getClass().isArray();
    }

    public static int length(Object array) {
        return array instanceof Object[] items ? items.length : java.lang.reflect.Array.getLength(array);
    }

    public static Object get(Object array, int index) {
        if (array instanceof Object[] items) {
            return items[index];
        } else if (array instanceof int[] items) {
            return items[index];
        } else if (array instanceof double[] items) {
            return items[index];
        } else if (array instanceof long[] items) {
            return items[index];
        } else if (array instanceof char[] items) {
            return items[index];
        } else if (array instanceof byte[] items) {
            return items[index];
        } else if (array instanceof boolean[] items) {
            return items[index];
        } else if (array instanceof float[] items) {
            return items[index];
        } else {
            return ((short[]) array)[index];
        }
    }

    public static void set(Object array, int index, Object value) {
        if (array instanceof Object[] items) {
            items[index] = value;
        } else if (array instanceof int[] items) {
            items[index] = Boxes.toInt(value);
        } else if (array instanceof double[] items) {
            items[index] = Boxes.toDouble(value);
        } else if (array instanceof long[] items) {
            items[index] = Boxes.toLong(value);
        } else if (array instanceof char[] items) {
            items[index] = Boxes.toChar(value);
        } else if (array instanceof byte[] items) {
            items[index] = Boxes.toByte(value);
        } else if (array instanceof boolean[] items) {
            items[index] = Boxes.toBoolean(value);
        } else if (array instanceof float[] items) {
            items[index] = Boxes.toFloat(value);
        } else {
            ((short[]) array)[index] = Boxes.toShort(value);
        }
    }

    /** The array itself if it holds references, else a new one of boxes. */
    public static Object[] boxed(Object array) {
        if (array == null || array instanceof Object[]) {
            return (Object[]) array;
        }
        Object[] boxes = new Object[length(array)];
        for (int index = 0; index < boxes.length; index++) {
            boxes[index] = get(array, index);
        }
        return boxes;
    }

    public static Object copy(Object array) {
        if (array instanceof Object[] items) {
            return items.clone();
        } else if (array instanceof int[] items) {
            return items.clone();
        } else if (array instanceof double[] items) {
            return items.clone();
        } else if (array instanceof long[] items) {
            return items.clone();
        } else if (array instanceof char[] items) {
            return items.clone();
        } else if (array instanceof byte[] items) {
            return items.clone();
        } else if (array instanceof boolean[] items) {
            return items.clone();
        } else if (array instanceof float[] items) {
            return items.clone();
        } else {
            return ((short[]) array).clone();
        }
    }
}
