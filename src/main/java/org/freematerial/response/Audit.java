package org.freematerial.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The record of a verification: the claims of a result that do not hold, and those that cannot be checked. */
public final class Audit {
    /** The relative tolerance for figures that come from a linear solve. */
    public static final double SOLVED = 1e-5;

    /** That for figures that are sums of stored numbers. */
    public static final double SUMMED = 1e-8;

    private final Map<String, Double> stored;
    private final Set<String> seen = new HashSet<>();
    private final List<String> faults = new ArrayList<>();
    private final List<String> unchecked = new ArrayList<>();

    /** For the named figures of a result. */
    public Audit(Map<String, Double> stored) {
        this.stored = stored;
    }

    public void require(boolean holds, String fault) {
        if (!holds) {
            faults.add(fault);
        }
    }

    /** A summary stores a figure that is not finite as NaN. */
    public void compare(String name, double claimed, double found, double tolerance) {
        require(
                Double.isFinite(found)
                        ? Math.abs(claimed - found) <= tolerance * Math.abs(found)
                        : !Double.isFinite(claimed),
                name + " is " + number(found) + ", not " + number(claimed));
    }

    /** Entry by entry, with a tolerance that is relative to the largest. */
    public void compare(String name, double[] claimed, double[] found, double tolerance) {
        compare(name, claimed, found, tolerance, 0);
    }

    /** The same for an array that may be zero but for rounding, whose entries count as large as this at least. */
    public void compare(String name, double[] claimed, double[] found, double tolerance, double scale) {
        double slack = tolerance * Arrays.stream(found).map(Math::abs).reduce(scale, Math::max);
        require(
                claimed.length == found.length
                        && IntStream.range(0, found.length).allMatch(i -> Math.abs(claimed[i] - found[i]) <= slack),
                name + " is not that of the design");
    }

    /** Holds the stored figures to those that were found afresh. The result must have each of them. */
    public void figures(Map<String, Double> found) {
        found.forEach((name, value) -> figure(name, value, SOLVED));
    }

    public void figure(String name, double found, double tolerance) {
        seen.add(name);
        Double claimed = stored.get(name);
        if (claimed == null) {
            faults.add("the figure " + name + " is missing");
        } else {
            compare(name, claimed, found, tolerance);
        }
    }

    /** Notes a claim that the files do not suffice for. One that is a stored figure is then not rejected as unknown. */
    public void cannotCheck(String figure, String why) {
        seen.add(figure);
        unchecked.add(figure + ": " + why);
    }

    /** Rejects each stored figure that nothing has compared or excused. */
    public void rejectTheRest() {
        stored.keySet().stream()
                .filter(seen::add)
                .forEach(name -> faults.add("the figure " + name + " is not one of this kind of result"));
    }

    public List<String> faults() {
        return List.copyOf(faults);
    }

    public List<String> unchecked() {
        return List.copyOf(unchecked);
    }

    public static String number(double value) {
        return String.format(Locale.ROOT, "%.9g", value);
    }
}
