package org.freematerial.store.result;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Storage;
import org.freematerial.store.result.DataArray.Place;
import org.freematerial.store.result.VtuReader.Stored;

/** The arrays of a folder's design.vtu, without its problem, in the ascending order of the user's own numbers. */
public final class StoredArrays {
    public static final String POINTS = MeshArrays.POINTS;
    public static final String AMOUNT = DesignArrays.AMOUNT;
    public static final String ELASTICITY = DesignArrays.ELASTICITY;
    public static final String DISPLACEMENT = DesignArrays.Motion.DISPLACEMENT.translations;

    private final String path;
    private final Map<String, Stored> arrays = new TreeMap<>();
    private final int[] nodes;
    private final int[] elements;

    public StoredArrays(String folder) {
        path = Storage.child(folder, Layout.DESIGN);
        try {
            VtuReader.read(path).forEach(array -> arrays.put(array.name(), array));
        } catch (IOException e) {
            throw new InputException(
                    new Origin(path, 0),
                    "cannot read this file: " + Storage.reason(e),
                    "Keep all files of a result together");
        }
        StoredDesign.requireKnownFormat(path, stored(DesignArrays.FORMAT).values());
        arrays.values().removeIf(array -> array.place() == Place.FIELD || array.place() == Place.CELLS);
        nodes = order("node");
        elements = order("element");
    }

    private int[] order(String item) {
        double[] ids = stored(item + MeshArrays.ID).values();
        double[] instances = arrays.containsKey(item + MeshArrays.INSTANCE)
                ? stored(item + MeshArrays.INSTANCE).values()
                : new double[ids.length];
        if (instances.length != ids.length) {
            throw VtuReader.damaged(path, "its ids and instances differ in number");
        }
        return IntStream.range(0, ids.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(k -> instances[k]).thenComparingDouble(k -> ids[k]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private Stored stored(String name) {
        Stored array = arrays.get(DataArray.legalName(name));
        if (array == null) {
            throw VtuReader.damaged(path, "it lacks the array " + name);
        }
        return array;
    }

    public List<String> names() {
        return List.copyOf(arrays.keySet());
    }

    public boolean has(String name) {
        return arrays.containsKey(DataArray.legalName(name));
    }

    /** A new row for each node or element. */
    public double[][] rows(String name) {
        Stored array = stored(name);
        int[] order = array.place() == Place.CELL_DATA ? elements : nodes;
        int width = array.components();
        if (array.values().length != (long) order.length * width) {
            throw VtuReader.damaged(path, "its array " + name + " does not fit its mesh");
        }
        return Arrays.stream(order)
                .mapToObj(item -> Arrays.copyOfRange(array.values(), item * width, (item + 1) * width))
                .toArray(double[][]::new);
    }

    /** The numbers of each "node" or "element". */
    public long[] ids(String item) {
        return Arrays.stream(rows(item + MeshArrays.ID))
                .mapToLong(row -> (long) row[0])
                .toArray();
    }

    /** As {@link PlainStress} has them. They are made from the arrays that every release wrote. */
    public double[][] stresses(String loadCase) {
        double[][] rows = rows(DesignArrays.STRESS + loadCase);
        boolean shell = has(DesignArrays.AXIS + 1);
        double[][] first = shell ? rows(DesignArrays.AXIS + 1) : new double[0][];
        double[][] second = shell ? rows(DesignArrays.AXIS + 2) : new double[0][];
        for (int element = 0; element < rows.length; element++) {
            double[] mandel = rows[element];
            double[] frame = shell ? Arrays.copyOf(first[element], 6) : PlainStress.GLOBAL;
            if (shell) {
                System.arraycopy(second[element], 0, frame, 3, 3);
            }
            rows[element] = new double[PlainStress.NAMES.size()];
            Arrays.setAll(rows[element], c -> PlainStress.component(c, mandel.length, k -> mandel[k], k -> frame[k]));
        }
        return rows;
    }
}
