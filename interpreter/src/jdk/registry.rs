//! Which tables model which class.

use super::*;

/// The tables of the class with this binary name, for its instances and its statics alike.
pub fn tables(class: &str) -> &'static [Table] {
    let Some(name) = class.strip_prefix("java.") else { return &[] };
    match name.split_once('.') {
        Some(("lang", name)) => language(name),
        Some(("util", name)) => utilities(name),
        _ => others(name),
    }
}

fn language(name: &str) -> &'static [Table] {
    match name {
        "Object" => &[object::OBJECT],
        "Class" => &[object::CLASS],
        "Enum" => &[enums::ENUM],
        "String" => &[string::CONSTRUCTION, string::SEARCH, string::TRANSFORMATION, regex::STRING],
        "CharSequence" => &[string::CHAR_SEQUENCE],
        "StringBuilder" | "StringBuffer" => &[string_builder::BUILDER],
        "Number" => &[boxes::NUMBER],
        "Boolean" => &[boxes::BOOLEAN, boxes::BOX],
        "Byte" => &[boxes::BYTE, boxes::BOX],
        "Short" => &[boxes::SHORT, boxes::BOX],
        "Character" => &[character::CHARACTER, boxes::BOX],
        "Integer" => &[boxes::INTEGER, boxes::INTEGRAL, boxes::BOX, math::EXTREMA],
        "Long" => &[boxes::LONG, boxes::INTEGRAL, boxes::BOX, math::EXTREMA],
        "Float" => &[boxes::FLOAT, boxes::FLOATING, boxes::BOX, math::EXTREMA],
        "Double" => &[boxes::DOUBLE, boxes::FLOATING, boxes::BOX, math::EXTREMA],
        "Void" => &[boxes::VOID],
        "Math" | "StrictMath" => &[math::MATH, math::EXTREMA],
        "System" => &[system::SYSTEM],
        "Runtime" => &[system::RUNTIME],
        "Thread" => &[system::THREAD],
        "ThreadLocal" => &[holders::THREAD_LOCAL],
        "Throwable" => &[throwable::THROWABLE],
        "AssertionError" => &[throwable::ASSERTION_ERROR],
        "StackTraceElement" => &[throwable::TRACE_ELEMENT],
        "Iterable" => &[collections::ITERABLE],
        "reflect.Array" => &[arrays::REFLECTION],
        _ => &[],
    }
}

fn utilities(name: &str) -> &'static [Table] {
    match name {
        "Objects" => &[object::OBJECTS],
        "Arrays" => &[arrays::ARRAYS],
        "Random" => &[random::RANDOM],
        "Locale" => &[format::LOCALE],
        "Optional" => &[holders::OPTIONAL],
        "Comparator" => &[functions::COMPARATOR],
        "Iterator" => &[iterators::ITERATOR],
        "Collection" => &[collections::COLLECTION, maps::VIEW],
        "Collections" => &[collections::COLLECTIONS],
        "AbstractCollection" | "AbstractList" | "AbstractSet" | "AbstractMap" => &[collections::ABSTRACT],
        "List" => &[lists::LIST],
        "ArrayList" | "LinkedList" | "Vector" | "ArrayDeque" => &[lists::SEQUENCE],
        "Deque" => &[lists::DEQUE],
        "Stack" => &[lists::STACK],
        "PriorityQueue" => &[lists::PRIORITY_QUEUE],
        "Map" => &[maps::MAP, maps::DERIVED],
        "Map$Entry" => &[maps::ENTRY],
        "Set" => &[maps::SET],
        "HashMap" | "HashSet" => &[maps::HASHED],
        "LinkedHashMap" | "LinkedHashSet" => &[maps::LINKED],
        "TreeMap" | "TreeSet" => &[maps::SORTED],
        "Properties" => &[system::PROPERTIES],
        "function.Function" => &[functions::FUNCTION],
        "function.Predicate" => &[functions::PREDICATE],
        "regex.Pattern" => &[regex::PATTERN],
        "regex.Matcher" => &[regex::MATCHER],
        "concurrent.atomic.AtomicInteger" => &[holders::ATOMIC_INTEGER, holders::ATOMIC],
        "concurrent.atomic.AtomicLong" => &[holders::ATOMIC_LONG, holders::ATOMIC],
        "concurrent.atomic.AtomicBoolean" => &[holders::ATOMIC_BOOLEAN, holders::ATOMIC],
        "concurrent.atomic.AtomicReference" => &[holders::ATOMIC],
        _ => &[],
    }
}

fn others(name: &str) -> &'static [Table] {
    match name {
        "math.BigInteger" => &[big_integer::BIG_INTEGER],
        "math.BigDecimal" => &[big_decimal::BIG_DECIMAL],
        "math.MathContext" => &[big_decimal::MATH_CONTEXT],
        "math.RoundingMode" => &[big_decimal::ROUNDING_MODE],
        "io.OutputStream" => &[output::OUTPUT_STREAM],
        "io.PrintStream" => &[output::PRINT_STREAM, output::PRINTER, output::SINK],
        "io.PrintWriter" => &[output::BUFFERED, output::PRINTER, output::SINK],
        "io.BufferedOutputStream" | "io.FileOutputStream" => &[output::BUFFERED, output::SINK],
        "io.BufferedWriter" | "io.OutputStreamWriter" | "io.FileWriter" => &[output::BUFFERED, output::SINK],
        "io.ByteArrayOutputStream" | "io.StringWriter" => &[output::MEMORY, output::SINK],
        "io.InputStream" | "io.ByteArrayInputStream" | "io.FileInputStream" => &[input::INPUT_STREAM],
        "io.BufferedReader" | "io.InputStreamReader" | "io.CharArrayReader" => &[input::READER],
        "io.StringReader" => &[input::STRING_READER, input::READER],
        "io.FileReader" => &[input::FILE_READER],
        "io.File" => &[files::FILE],
        "nio.charset.Charset" | "nio.charset.StandardCharsets" => &[charset::CHARSET],
        _ => &[],
    }
}
