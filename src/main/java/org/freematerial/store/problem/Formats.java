package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.freematerial.fem.Dof;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Node;
import org.freematerial.store.yaml.Type;
import org.freematerial.store.yaml.Types;
import org.freematerial.store.yaml.Value;

/** The types of those keys that can be spelled in more than one way. */
public final class Formats {
    private static final int MAX_LAYERS = 1000;
    private static final Type<Integer> COUNT = Types.integer(1, MAX_LAYERS);
    private static final Type<double[]> THICKNESSES =
            Types.numbers(Types.POSITIVE, 1, MAX_LAYERS, "a list of relative thicknesses");
    private static final Type<double[]> POSITIVES =
            Types.numbers(Types.POSITIVE, 1, Integer.MAX_VALUE, "a list of numbers above 0");
    private static final String MOTION_WORDS = "all, or a list of any of x, y, z, rx, ry, rz";
    private static final Type<String> MOTION = Types.choice(List.of("x", "y", "z", "rx", "ry", "rz", "all"));
    private static final Type<List<String>> MOTIONS = Types.list(MOTION, 1, Integer.MAX_VALUE, MOTION_WORDS);

    static final Type<Integer> VERSION = Types.of("1", Formats::version, COUNT::write);

    /** Relative thicknesses. */
    static final Type<double[]> LAYERS =
            Types.of("a count of equal layers, or a list of relative thicknesses", Formats::layers, Formats::layers);

    static final Type<double[]> ONE_OR_MORE = Types.of(
            "a number above 0, or a list of them",
            value -> value.node() instanceof Node.Sequence
                    ? POSITIVES.read(value)
                    : new double[] {Types.POSITIVE.read(value)},
            numbers -> numbers.length == 1 ? Types.POSITIVE.write(numbers[0]) : POSITIVES.write(numbers));

    static final Type<Set<Dof>> DOFS = Types.of(MOTION_WORDS, Formats::dofs, Formats::dofs);

    static final Type<double[]> VECTOR = Types.numbers(Types.NUMBER, 2, 3, "a list of two or three numbers");

    /** A count, or else one region for each zone. */
    public record Zones(int count, List<Block> regions) {}

    private Formats() {}

    static Type<Zones> zones(Group region) {
        String description = "a count from 1 to " + MAX_LAYERS + ", or a list of regions";
        Type<List<Block>> regions = Types.list(region, 1, Integer.MAX_VALUE, description);
        return Types.of(
                description,
                value -> {
                    if (value.node() instanceof Node.Scalar) {
                        return new Zones(COUNT.read(value), List.of());
                    }
                    List<Block> given = regions.read(value);
                    return new Zones(given.size(), given);
                },
                zones -> zones.regions().isEmpty() ? COUNT.write(zones.count()) : regions.write(zones.regions()),
                region);
    }

    private static int version(Value value) {
        if (Types.NUMBER.read(value) != 1) {
            throw value.error("must be 1, the only format that this release reads", "Use a later release for another");
        }
        return 1;
    }

    private static double[] layers(Value value) {
        if (value.node() instanceof Node.Sequence) {
            return THICKNESSES.read(value);
        }
        double[] equal = new double[COUNT.read(value)];
        Arrays.fill(equal, 1);
        return equal;
    }

    private static Node layers(double[] thicknesses) {
        boolean equal = Arrays.stream(thicknesses).allMatch(thickness -> thickness == 1);
        return equal ? COUNT.write(thicknesses.length) : THICKNESSES.write(thicknesses);
    }

    private static Set<Dof> dofs(Value value) {
        Node list = value.node();
        if (list instanceof Node.Scalar words) {
            List<Node> items = new ArrayList<>();
            for (String word : words.text().strip().split("[\\s,]+", -1)) {
                items.add(new Node.Scalar(word, true, words.origin()));
            }
            list = new Node.Sequence(items, words.origin());
        }
        List<String> motions = MOTIONS.read(new Value(list, value.path()));
        Set<Dof> dofs = EnumSet.allOf(Dof.class);
        dofs.removeIf(dof -> !motions.contains("all") && !motions.contains(Types.label(dof)));
        return dofs;
    }

    private static Node dofs(Set<Dof> dofs) {
        return dofs.equals(Dof.ALL)
                ? MOTION.write("all")
                : MOTIONS.write(dofs.stream().sorted().map(Types::label).toList());
    }
}
