package org.freematerial.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.problem.Plies;
import org.freematerial.problem.Problem;

/**
 * Symmetric laminates, all made by dropping plies from one guide, and the elements that have each.
 *
 * @param guide the angle in degrees of every ply of the book, from the bottom up; the position plus 1 is the ply's id
 * @param plies for each laminate, the ascending positions in the guide of its plies
 * @param zoneOf for each element, its laminate counted from 1, or 0 where it is passive
 */
public record PlyBook(double plyThickness, double[] guide, List<int[]> plies, int[] zoneOf) {
    /** The cell data that gives each element's laminate. */
    public static final String ZONE = "zone";

    /**
     * The cell data with a component for each ply of the lower half of the guide: 0 where the ply is dropped, and otherwise
     * the position of its angle in {@code design.angles}, from 1.
     */
    public static final String PLIES = "plies";

    /** The book of the lower halves of the guide and of the laminates. */
    public static PlyBook ofHalves(double plyThickness, double[] half, List<int[]> halves, int[] zoneOf) {
        int last = 2 * half.length - 1;
        double[] guide = IntStream.rangeClosed(0, last)
                .mapToDouble(ply -> half[Math.min(ply, last - ply)])
                .toArray();
        List<int[]> plies = halves.stream()
                .map(own -> Arrays.stream(own)
                        .flatMap(ply -> IntStream.of(ply, last - ply))
                        .sorted()
                        .toArray())
                .toList();
        return new PlyBook(plyThickness, guide, plies, zoneOf);
    }

    /** The book that {@link #fields} gave; empty where the problem has none, or the fields are missing or disagree. */
    public static Optional<PlyBook> of(Problem problem, List<Field> fields) {
        Optional<Field> zones = named(fields, ZONE);
        Optional<Field> table = named(fields, PLIES);
        Optional<Plies> rules = problem.design().plies();
        boolean[] passive = problem.design().passive();
        if (zones.isEmpty() || table.isEmpty() || rules.isEmpty()) {
            return Optional.empty();
        }
        int width = table.get().components();
        double[] angles = rules.get().angles();
        int[] zoneOf =
                Arrays.stream(zones.get().values()).mapToInt(zone -> (int) zone).toArray();
        int[] entries = Arrays.stream(table.get().values())
                .mapToInt(entry -> (int) entry)
                .toArray();
        if (zoneOf.length != passive.length
                || entries.length != width * passive.length
                || Arrays.stream(entries).anyMatch(entry -> entry < 0 || entry > angles.length)
                || IntStream.range(0, passive.length).anyMatch(e -> passive[e] ? zoneOf[e] != 0 : zoneOf[e] < 1)) {
            return Optional.empty();
        }
        double[] half = new double[width];
        Map<Integer, int[]> halves = new TreeMap<>();
        for (int element = 0; element < passive.length; element++) {
            int at = element * width;
            if (!passive[element] && !halves.containsKey(zoneOf[element])) {
                int[] own = IntStream.range(0, width)
                        .filter(ply -> entries[at + ply] > 0)
                        .toArray();
                Arrays.stream(own).forEach(ply -> half[ply] = angles[entries[at + ply] - 1]);
                halves.put(zoneOf[element], own);
            }
        }
        PlyBook book = ofHalves(rules.get().thickness(), half, new ArrayList<>(halves.values()), zoneOf);
        boolean whole = Arrays.stream(zoneOf).allMatch(zone -> zone <= halves.size())
                && halves.values().stream().allMatch(own -> own.length > 0)
                && Arrays.equals(book.table(angles), table.get().values());
        return whole ? Optional.of(book) : Optional.empty();
    }

    private static Optional<Field> named(List<Field> fields, String name) {
        return fields.stream().filter(field -> field.name().equals(name)).findFirst();
    }

    /** The book as cell data. */
    public List<Field> fields(Problem problem) {
        return List.of(
                new Field(ZONE, false, 1, Arrays.stream(zoneOf).asDoubleStream().toArray()),
                new Field(
                        PLIES,
                        false,
                        guide.length / 2,
                        table(problem.design().plies().orElseThrow().angles())));
    }

    private double[] table(double[] angles) {
        int width = guide.length / 2;
        List<Double> listed = Arrays.stream(angles).boxed().toList();
        double[][] rows = new double[zones() + 1][width];
        for (int zone = 1; zone <= zones(); zone++) {
            for (int ply : plies.get(zone - 1)) {
                rows[zone][Math.min(ply, guide.length - 1 - ply)] = listed.indexOf(guide[ply]) + 1;
            }
        }
        return Arrays.stream(zoneOf)
                .mapToObj(zone -> rows[zone])
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    public int zones() {
        return plies.size();
    }

    /** The angles of a zone's plies, from the bottom up. Zones count from 1. */
    public double[] stacking(int zone) {
        return Arrays.stream(plies.get(zone - 1)).mapToDouble(ply -> guide[ply]).toArray();
    }

    /** The problem's model with the real sections of the book. */
    public Model model(Problem problem) {
        return laidOn(
                problem.structure().model(),
                problem.design().plies().orElseThrow().material());
    }

    /** A model with the real sections of the book. */
    public Model laidOn(Model model, Material ply) {
        List<List<Section.Ply>> stacks = IntStream.rangeClosed(1, zones())
                .mapToObj(zone -> Arrays.stream(stacking(zone))
                        .mapToObj(angle -> new Section.Ply(ply, plyThickness, Math.toRadians(angle)))
                        .toList())
                .toList();
        return Stock.lay(
                model, stacks, Arrays.stream(zoneOf).map(zone -> zone - 1).toArray(), 1);
    }
}
