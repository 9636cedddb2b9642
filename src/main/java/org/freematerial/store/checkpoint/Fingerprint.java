package org.freematerial.store.checkpoint;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Digests of the parts of a problem, as it was given and not as it was computed with, so that they are the same on every
 * machine. A record's components count by name, and those that are zero or empty do not count: a component that is added
 * with such a default leaves old checkpoints valid, and one that is renamed does not.
 */
final class Fingerprint {
    /** These say when to stop and how to solve linear systems, and may change in mid-run. */
    private static final Set<String> FREE_SETTINGS = Set.of("tolerance", "maxIterations", "linear", "placement");

    private static final int BUFFER_BYTES = 1 << 16;

    private final MessageDigest digest;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);

    private Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** By the name of the part, as a message gives it. */
    static Map<String, String> of(Problem problem) {
        Model model = problem.structure().model();
        Mesh mesh = model.mesh();
        Map<String, Object> method = components(problem.solver());
        method.keySet().removeAll(FREE_SETTINGS);
        Map<String, Object> objective = components(problem);
        objective.keySet().removeAll(Set.of("name", "structure", "design", "solver", "massDensity"));
        return Map.of(
                "mesh", hash(List.of(mesh.coordinates(), mesh.elementStart(), mesh.connectivity(), mesh.sets())),
                "sections", hash(List.of(model.kind(), model.sections(), model.sectionOf())),
                "supports", hash(List.of(model.supports(), model.attachments())),
                "loads", hash(model.loadCases()),
                "design", hash(problem.design()),
                "objective or constraints", hash(objective),
                "method", hash(method));
    }

    private static String hash(Object value) {
        Fingerprint fingerprint = new Fingerprint();
        fingerprint.add(value);
        fingerprint.flush();
        return HexFormat.of().formatHex(fingerprint.digest.digest(), 0, 16);
    }

    private void add(Object value) {
        if (value instanceof double[] numbers) {
            addAll(numbers.length, Arrays.stream(numbers).mapToLong(Double::doubleToLongBits));
        } else if (value instanceof int[] numbers) {
            addAll(numbers.length, Arrays.stream(numbers).asLongStream());
        } else if (value instanceof long[] numbers) {
            addAll(numbers.length, Arrays.stream(numbers));
        } else if (value instanceof boolean[] flags) {
            add(IntStream.range(0, flags.length).filter(i -> flags[i]).toArray());
        } else if (value instanceof BitSet flags) {
            add(flags.stream().toArray());
        } else if (value instanceof Double number) {
            addWord(Double.doubleToLongBits(number));
        } else if (value instanceof Record record) {
            add(record.getClass().getSimpleName());
            add(components(record));
        } else if (value instanceof Map<?, ?> map) {
            Map<String, Object> sorted = new TreeMap<>();
            map.forEach((key, entry) -> sorted.put(key.toString(), entry));
            add(List.copyOf(sorted.keySet()));
            sorted.values().forEach(this::add);
        } else if (value instanceof Set<?> set) {
            add(set.stream().map(Fingerprint::hash).sorted().toList());
        } else if (value instanceof Collection<?> items) {
            addWord(items.size());
            items.forEach(this::add);
        } else if (value instanceof Object[] items) {
            add(Arrays.asList(items));
        } else if (value instanceof Optional<?> optional) {
            add(optional.stream().toList());
        } else if (value instanceof Enum<?> constant) {
            add(constant.name());
        } else if (value instanceof String || value instanceof Number || value instanceof Boolean) {
            byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
            addAll(text.length, IntStream.range(0, text.length).mapToLong(i -> text[i]));
        } else if (value instanceof OptionalDouble optional) {
            add(optional.stream().toArray());
        } else {
            throw new IllegalArgumentException("a problem holds a " + value.getClass() + ", which has no fingerprint");
        }
    }

    private static Map<String, Object> components(Record record) {
        Map<String, Object> components = new TreeMap<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            try {
                Method accessor = component.getAccessor();
                accessor.setAccessible(true);
                Object value = accessor.invoke(record);
                if (!isBlank(value)) {
                    components.put(component.getName(), value);
                }
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return components;
    }

    private static boolean isBlank(@Nullable Object value) {
        return value == null
                || value instanceof Origin
                || (value instanceof Number number && number.doubleValue() == 0)
                || (value instanceof Boolean flag && !flag)
                || (value instanceof Collection<?> items && items.isEmpty())
                || (value instanceof Optional<?> optional && optional.isEmpty())
                || (value.getClass().isArray() && Array.getLength(value) == 0);
    }

    private void addAll(int count, LongStream words) {
        addWord(count);
        words.forEach(this::addWord);
    }

    private void addWord(long word) {
        if (!buffer.putLong(word).hasRemaining()) {
            flush();
        }
    }

    private void flush() {
        digest.update(buffer.flip());
        buffer.clear();
    }
}
