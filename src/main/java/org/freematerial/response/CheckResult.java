package org.freematerial.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.freematerial.design.Field;
import org.freematerial.fem.Structure;
import org.freematerial.solve.eigen.Modes;

/** What limits and modes add to a result. */
public final class CheckResult {

    private final Structure structure;
    private final Map<String, Double> figures = new LinkedHashMap<>();
    private final List<Field> fields = new ArrayList<>();
    private final List<String> misses = new ArrayList<>();

    public CheckResult(Structure structure) {
        this.structure = structure;
    }

    public Map<String, Double> figures() {
        return figures;
    }

    public List<Field> fields() {
        return fields;
    }

    /** Each limit that the design misses, with the value that it reaches. */
    public List<String> misses() {
        return misses;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    public void miss(String format, Object... arguments) {
        misses.add(String.format(Locale.ROOT, format, arguments));
    }

    /** Adds the three figures of an upper limit. A suffix tells several of one name apart, and the ratio without it is their largest. */
    public void addLimit(String name, String suffix, double value, double limit) {
        figures.put(name + suffix, value);
        figures.put(name + "Limit" + suffix, limit);
        figures.put(name + "Ratio" + suffix, value / limit);
        figures.merge(name + "Ratio", value / limit, Math::max);
    }

    /** Adds the values and shapes of one inequality's modes, and keeps the lowest value of each kind. */
    public void addModes(int loadCase, Modes modes) {
        String kind = loadCase < 0 ? "vibration" : "buckling";
        String figure = kind + (loadCase < 0 ? "Eigenvalue" : "Factor");
        String suffix = loadCase < 0
                ? ""
                : "_" + structure.model().loadCases().get(loadCase).name();
        double lowest = modes.values().length > 0 ? modes.values()[0] : Double.POSITIVE_INFINITY;
        figures.merge(figure, lowest, Math::min);
        if (loadCase < 0) {
            figures.put("frequency", Math.sqrt(lowest) / (2 * Math.PI));
        }
        for (int mode = 0; mode < modes.values().length; mode++) {
            figures.put(figure + (mode + 1) + suffix, modes.values()[mode]);
            double[] shape = translations(structure.expand(modes.shapes().get(mode), 1));
            double largest = Arrays.stream(shape).reduce(0, (x, y) -> Math.abs(x) > Math.abs(y) ? x : y);
            Arrays.setAll(shape, i -> largest == 0 ? 0 : shape[i] / largest);
            fields.add(new Field(kind + "Mode" + (mode + 1) + suffix, true, 3, shape));
        }
    }

    private double[] translations(double[] nodal) {
        int components = structure.components();
        double[] shape = new double[3 * structure.mesh().nodes()];
        Arrays.setAll(shape, i -> i % 3 < components ? nodal[i / 3 * components + i % 3] : 0);
        return shape;
    }
}
