package org.freematerial.store.problem;

import static org.freematerial.store.problem.Formats.VECTOR;
import static org.freematerial.store.yaml.Types.POSITIVE;
import static org.freematerial.store.yaml.Types.integer;
import static org.freematerial.store.yaml.Types.list;
import static org.freematerial.store.yaml.Types.number;

import java.util.List;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;

/** The keys under {@code manufacturing}. */
public interface RuleKeys {
    Group KEYS = new Group();
    Key<Double> MIN_MEMBER = KEYS.key("minMember", POSITIVE, "For part: the least thickness of a member, as a length");
    Key<List<Block>> SYMMETRY = KEYS.key("symmetry", list(Mirror.KEYS), "Planes in which the design is mirrored");
    Key<double[]> EXTRUSION = KEYS.key("extrusion", VECTOR, "A direction along which the design does not change");
    Key<Block> DRAW = KEYS.key("draw", Draw.KEYS, "For part: it can leave a mould");
    Key<Block> OVERHANG = KEYS.key("overhang", Overhang.KEYS, "For part: it can be printed without supports");
    Key<Double> MIN_SHARE = KEYS.key(
            "minShare",
            number("a number from 0 to 1", x -> x >= 0 && x <= 1),
            0.1,
            "For plies: the least share of each angle");
    Key<Integer> MAX_RUN =
            KEYS.key("maxRun", integer(1, Integer.MAX_VALUE), 4, "For plies: the most like plies in a row");

    interface Mirror {
        Group KEYS = new Group();
        Key<double[]> NORMAL = KEYS.key("normal", VECTOR, "Of the plane");
        Key<double[]> THROUGH =
                KEYS.key("through", VECTOR, "A point of it. By default the middle of the mesh's bounds");
    }

    interface Draw {
        Group KEYS = new Group();
        Key<double[]> DIRECTION = KEYS.key("direction", VECTOR, "In which the mould opens");
        Key<Integer> SIDES = KEYS.key(
                "sides",
                integer(1, 2),
                1,
                "With 1, no solid follows void along the direction. With 2, each line along it has one run of solid");
    }

    interface Overhang {
        Group KEYS = new Group();
        Key<double[]> DIRECTION = KEYS.key("direction", VECTOR, "In which the layers are added");
        Key<Double> ANGLE = KEYS.key(
                "angle",
                number("a number above 0 and below 90", x -> x > 0 && x < 90),
                45.0,
                "The least slope of a downward face against the build plate, in degrees");
    }
}
