package org.freematerial.store.yaml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.freematerial.diagnostics.Origin;
import org.freematerial.store.yaml.Node.Scalar;
import org.freematerial.store.yaml.Node.Sequence;

/** The types of keys. */
public final class Types {
    public static final Type<Double> NUMBER = number("a number", x -> true);
    public static final Type<Double> POSITIVE = number("a number above 0", x -> x > 0);
    public static final Type<String> TEXT = of("text on one line", Types::text, Types::quoted);

    public static final Type<Boolean> FLAG = of(
            "true or false",
            value -> choice(List.of("true", "false")).read(value).equals("true"),
            flag -> new Scalar(flag.toString(), true, Origin.UNKNOWN));

    private static final Pattern DECIMAL = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
    private static final char MINUS_SIGN = 0x2212;

    /** Products of a few numbers within this size and its inverse neither overflow nor vanish. */
    private static final double LARGEST = 1e100;

    private Types() {}

    private record Custom<T>(
            String describe, Function<Value, T> reader, Function<T, Node> writer, Optional<Group> group)
            implements Type<T> {
        @Override
        public T read(Value value) {
            return reader.apply(value);
        }

        @Override
        public Node write(T value) {
            return writer.apply(value);
        }
    }

    /** A type of one's own. */
    public static <T> Type<T> of(String description, Function<Value, T> reader, Function<T, Node> writer) {
        return new Custom<>(description, reader, writer, Optional.empty());
    }

    /** A type of one's own, whose values may be lists of maps. */
    public static <T> Type<T> of(String description, Function<Value, T> reader, Function<T, Node> writer, Group items) {
        return new Custom<>(description, reader, writer, Optional.of(items));
    }

    /** The finite number that the text spells, if it spells one. */
    public static OptionalDouble parseNumber(String text) {
        String typed = text.strip().replace(MINUS_SIGN, '-');
        double number = DECIMAL.matcher(typed).matches() ? Double.parseDouble(typed) : Double.NaN;
        return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    public static Type<Double> number(String description, DoublePredicate allowed) {
        return of(description, value -> number(value, description, allowed), Types::plain);
    }

    private static double number(Value value, String description, DoublePredicate allowed) {
        OptionalDouble parsed =
                value.node() instanceof Scalar scalar ? parseNumber(scalar.text()) : OptionalDouble.empty();
        if (parsed.isEmpty() || !allowed.test(parsed.getAsDouble())) {
            throw value.expected(description);
        }
        double size = Math.abs(parsed.getAsDouble());
        if (size > LARGEST || (size > 0 && size < 1 / LARGEST)) {
            throw value.expected("a size between 1e-100 and 1e100, in other units if need be");
        }
        return parsed.getAsDouble();
    }

    public static Type<Integer> integer(int least, int most) {
        String description = "a whole number from " + least + (most == Integer.MAX_VALUE ? " up" : " to " + most);
        DoublePredicate allowed = x -> x >= least && x <= most && x == Math.rint(x);
        return of(description, value -> (int) number(value, description, allowed), Types::plain);
    }

    /** YAML 1.1 takes an exponent for a number only after a point and with a sign. */
    static Node plain(Number number) {
        double x = number.doubleValue();
        String text = x == Math.rint(x) && Math.abs(x) < 1e10
                ? Long.toString((long) x)
                : Double.toString(x).replaceFirst("E(?=\\d)", "E+").replace('E', 'e');
        return new Scalar(text, true, Origin.UNKNOWN);
    }

    private static String text(Value value) {
        if (!(value.node() instanceof Scalar scalar)
                || scalar.isNull()
                || scalar.text().isBlank()) {
            throw value.expected("text, in quotes if it has brackets or a colon");
        }
        String text = scalar.text().strip();
        if (text.codePoints().anyMatch(Types::isUnprintable)) {
            throw value.error("has a line break or a control character", "Give text on one line");
        }
        return text;
    }

    /** A name from elsewhere, such as a file's, changed as little as it takes to be {@link #TEXT}. */
    public static String asText(String name) {
        StringBuilder text = new StringBuilder();
        name.strip().codePoints().forEach(c -> text.appendCodePoint(isUnprintable(c) ? '_' : c));
        return text.isEmpty() ? "_" : text.toString();
    }

    private static boolean isUnprintable(int c) {
        return Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE || c == 0xFFFE || c == 0xFFFF;
    }

    private static Node quoted(String text) {
        return new Scalar(text, false, Origin.UNKNOWN);
    }

    /** The constants of an enum, spelled in lower case with hyphens. */
    public static <E extends Enum<E>> Type<E> choice(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> labels = constants.stream().map(Types::label).toList();
        Type<String> words = choice(labels);
        return of(words.describe(), value -> constants.get(labels.indexOf(words.read(value))), e -> quoted(label(e)));
    }

    /** How a problem file spells a constant. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** One of some words, in any letter case. */
    public static Type<String> choice(List<String> words) {
        String description = words.size() == 1 ? words.get(0) : "one of " + String.join(", ", words);
        Function<Value, String> reader = value -> {
            String word = value.node() instanceof Scalar scalar
                    ? scalar.text().strip().toLowerCase(Locale.ROOT)
                    : "";

            if (!words.contains(word)) {
                throw value.expected(description);
            }
            return word;
        };
        return of(description, reader, Types::quoted);
    }

    public static <T> Type<List<T>> list(Type<T> item) {
        return list(item, 0, Integer.MAX_VALUE, "a list");
    }

    public static <T> Type<List<T>> list(Type<T> item, int least, int most, String description) {
        Function<Value, List<T>> reader = value -> {
            if (!(value.node() instanceof Sequence list)
                    || list.items().size() < least
                    || list.items().size() > most) {
                boolean undashed = value.node() instanceof Node.Mapping;
                throw value.expected(description + (undashed ? ": start each item with a dash" : ""));
            }
            List<T> items = new ArrayList<>();
            for (Node node : list.items()) {
                items.add(item.read(value.child(Integer.toString(items.size()), node)));
            }
            return items;
        };
        Function<List<T>, Node> writer = items ->
                new Sequence(new ArrayList<>(items.stream().map(item::write).toList()), Origin.UNKNOWN);
        return new Custom<>(description, reader, writer, item.group());
    }

    /** A list of so many numbers of a type. */
    public static Type<double[]> numbers(Type<Double> item, int least, int most, String description) {
        Type<List<Double>> list = list(item, least, most, description);
        return of(
                description,
                value -> list.read(value).stream().mapToDouble(x -> x).toArray(),
                numbers -> list.write(Arrays.stream(numbers).boxed().toList()));
    }
}
