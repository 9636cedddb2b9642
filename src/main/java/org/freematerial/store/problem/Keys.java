package org.freematerial.store.problem;

import static org.freematerial.store.yaml.Types.NUMBER;
import static org.freematerial.store.yaml.Types.POSITIVE;
import static org.freematerial.store.yaml.Types.TEXT;
import static org.freematerial.store.yaml.Types.choice;
import static org.freematerial.store.yaml.Types.integer;
import static org.freematerial.store.yaml.Types.list;
import static org.freematerial.store.yaml.Types.number;
import static org.freematerial.store.yaml.Types.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.freematerial.deck.abaqus.Dialect;
import org.freematerial.fem.Dof;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.StressLimit;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Types;

/**
 * Every key of a problem file, each with its type, default and help. The checks of a file, the order of problem.yaml
 * and the manual's table all come from here.
 */
public final class Keys {
    public static final Group FILE = new Group();

    public static final Key<Integer> FORMAT = FILE.key("format", Formats.VERSION, 1, "The version of this format");
    public static final Key<String> NAME = FILE.key("name", TEXT, "For reports. By default, the file's name");
    public static final Key<Block> MESH = FILE.key("mesh", Mesh.KEYS, "A file, or one generator");
    public static final Key<List<Block>> SUPPORTS = FILE.key("supports", list(Support.KEYS), "They replace a deck's");
    public static final Key<List<Block>> LOAD_CASES =
            FILE.key("loadCases", list(LoadCase.KEYS), "They replace a deck's");
    public static final Key<List<Block>> MASSES = FILE.key("masses", list(Mass.KEYS), "Lumped masses, beside a deck's");
    public static final Key<Block> DESIGN = FILE.key("design", Design.KEYS, "What may change");
    public static final Key<Block> MANUFACTURING =
            FILE.key("manufacturing", RuleKeys.KEYS, "Rules that let the design be made");
    public static final Key<Block> OPTIMIZE = FILE.key("optimize", Optimize.KEYS, "The objective and its limit");
    public static final Key<Block> CONSTRAINTS = FILE.key("constraints", Constraints.KEYS, "Further limits");
    public static final Key<Block> MODES =
            FILE.key("modes", Modes.KEYS, "How many of the lowest modes `analyze` finds");
    public static final Key<Block> SOLVER = FILE.key("solver", SolverKeys.KEYS, "How the problem is solved");

    private Keys() {}

    public interface Mesh {
        Group KEYS = new Group();
        List<Generator.Declared> GENERATORS = List.of(
                Generator.declare(KEYS, "box", new BoxGenerator()),
                Generator.declare(KEYS, "plate", SurfaceGenerator.plate()),
                Generator.declare(KEYS, "cylinder", SurfaceGenerator.cylinder()),
                Generator.declare(KEYS, "cylindricalCap", SurfaceGenerator.cylindricalCap()),
                Generator.declare(KEYS, "sphericalCap", SurfaceGenerator.sphericalCap()),
                Generator.declare(KEYS, "boxBeam", SurfaceGenerator.boxBeam()));
        Key<Block> VOXELS = KEYS.key("voxels", Voxels.KEYS, "A grid of hexahedra that fills a surface");
        Key<String> FILE = KEYS.key("file", TEXT, "A mesh or a deck, relative to the problem file");
        Key<Dialect> DIALECT = KEYS.key(
                "dialect",
                choice(Dialect.class),
                "Whose rules an .inp deck follows where Abaqus and CalculiX differ. By default a guess");
        Key<List<String>> SKIP = KEYS.key("skip", list(TEXT), "Unsupported cards of the deck to pass over knowingly");
        Key<List<Block>> REMOVE = KEYS.key("remove", list(Region.KEYS), "Regions whose elements are dropped");

        static Key<Block> generator(String name) {
            return GENERATORS.stream()
                    .map(Generator.Declared::key)
                    .filter(key -> key.name().equals(name))
                    .findFirst()
                    .orElseThrow();
        }
    }

    public interface Voxels {
        Group KEYS = new Group();
        Key<String> FILE = KEYS.key("file", TEXT, "A closed STL of the design space, relative to the problem file");
        Key<Double> SIZE = KEYS.key(
                "size",
                POSITIVE,
                "A cell's edge. Each axis gets the nearest whole number of cells within the STL's bounds");
    }

    public interface Region {
        Group KEYS = new Group();
        Key<List<double[]>> BOX = KEYS.key(
                "box",
                list(numbers(NUMBER, 2, 3, "a corner of two or three numbers"), 2, 2, "two corners, [LOW, HIGH]"),
                "A closed box. It takes nodes by position and elements by centroid");
        Key<String> SET = KEYS.key("set", TEXT, "A named set, surface or physical group of the mesh");
        Key<Block> CYLINDER = KEYS.key("cylinder", Cylinder.KEYS, "A closed cylinder, such as a bore");
        Key<Block> SPHERE = KEYS.key("sphere", Sphere.KEYS, "A closed ball");
        Key<String> STL = KEYS.key("stl", TEXT, "What a closed STL holds. Its path is relative to the problem file");
    }

    public interface Cylinder {
        Group KEYS = new Group();
        Key<double[]> FROM = KEYS.key("from", Formats.VECTOR, "One end of its axis");
        Key<double[]> TO = KEYS.key("to", Formats.VECTOR, "The other");
        Key<Double> RADIUS = KEYS.key("radius", POSITIVE, "About the axis");
    }

    public interface Sphere {
        Group KEYS = new Group();
        Key<double[]> CENTER = KEYS.key("center", Formats.VECTOR, "In a plane, two numbers make it a circle");
        Key<Double> RADIUS = KEYS.key("radius", POSITIVE, "About the centre");
    }

    public interface Support {
        Group KEYS = new Group();
        Key<Block> WHERE = KEYS.key("where", Region.KEYS, "The nodes that are held");
        Key<Set<Dof>> FIX = KEYS.key("fix", Formats.DOFS, "The motions that are held at zero, in global axes");
        Key<Block> MOVE = KEYS.key("move", Move.KEYS, "The motions that are held at other values");
    }

    public interface Move {
        Group KEYS = new Group();

        /** In the order of {@link Dof}. */
        List<Key<Double>> VALUES = Arrays.stream(Dof.values())
                .map(dof -> KEYS.key(Types.label(dof), NUMBER, dof.index() < 3 ? "A length" : "In radians"))
                .toList();
    }

    public interface LoadCase {
        Group KEYS = new Group();
        Key<String> NAME = KEYS.key("name", TEXT, "By default case1, case2 and so on");
        Key<Double> WEIGHT = KEYS.key("weight", POSITIVE, "Used as given. By default, one over the number of cases");
        Key<Double> SCALE = KEYS.key(
                "scale",
                number("a number other than 0", x -> x != 0),
                1.0,
                "Multiplies the case's loads, temperatures and prescribed motions");
        Key<List<Block>> LOADS =
                KEYS.key("loads", list(Load.KEYS), "By default, those of the deck's load case of this name");
        Key<List<Block>> SUPPORTS = KEYS.key("supports", list(Support.KEYS), "They replace the others in this case");
        Key<Boolean> INERTIA_RELIEF = KEYS.key(
                "inertiaRelief",
                Types.FLAG,
                "Whether the inertia of the given masses balances the loads, in the motions that the supports leave free");
    }

    public interface Load {
        Group KEYS = new Group();
        Key<Block> WHERE = KEYS.key("where", Region.KEYS, "Where the load acts. Gravity and temperature need none");
        Key<double[]> FORCE = KEYS.key(
                "force",
                Formats.VECTOR,
                "The total, spread uniformly over the boundary in the region; on a point, a nodal force");
        Key<double[]> MOMENT = KEYS.key(
                "moment",
                numbers(NUMBER, 3, 3, "a list of three numbers"),
                "A total like the force, on a shell or on a reference node");
        Key<Double> PRESSURE =
                KEYS.key("pressure", NUMBER, "Pushes into the boundary in the region, or against a shell's normal");
        Key<double[]> GRAVITY = KEYS.key(
                "gravity",
                Formats.VECTOR,
                "An acceleration of the deck's masses; in a model without masses, a force for each unit of volume");
        Key<Double> TEMPERATURE = KEYS.key("temperature", NUMBER, "A uniform rise in the elements");
    }

    public interface Mass {
        Group KEYS = new Group();
        Key<Block> WHERE = KEYS.key("where", Region.KEYS, "The nodes that carry it");
        Key<Double> MASS = KEYS.key("mass", POSITIVE, "The total, in equal parts on the nodes");
    }

    public interface Material {
        Group KEYS = new Group();
        Key<Double> YOUNG = KEYS.key("young", POSITIVE, "Young's modulus");
        Key<Double> POISSON = KEYS.key(
                "poisson", number("a number above -1 and at most 0.5", x -> x > -1 && x <= 0.5), "Poisson's ratio");
        Key<Double> DENSITY = KEYS.key("density", POSITIVE, "Mass per unit of volume. By default the deck's");
        Key<Double> EXPANSION = KEYS.key("expansion", NUMBER, "The strain of one degree. By default the deck's");
    }

    public interface Design {
        Group KEYS = new Group();
        Key<DesignModel> MODEL =
                KEYS.key("model", choice(DesignModel.class), "By default laminate for shells, and otherwise fmo");
        Key<Block> MATERIAL = KEYS.key(
                "material",
                Material.KEYS,
                "E0 of vts and density, and the material of an analysis. It replaces a deck's outside passive regions");
        Key<List<Block>> MATERIALS = KEYS.key(
                "materials", list(Assigned.KEYS), "Other materials by region. Where regions overlap, the last holds");
        Key<Block> BOUNDS = KEYS.key("bounds", Bounds.KEYS, "On the amount of material in an element or layer");
        Key<List<Block>> PASSIVE =
                KEYS.key("passive", list(Passive.KEYS), "Elements that keep their material and count toward no budget");
        Key<double[]> LAYERS =
                KEYS.key("layers", Formats.LAYERS, new double[] {1}, "The layers of a laminate, from the bottom up");
        Key<Double> THICKNESS = KEYS.key(
                "thickness", POSITIVE, "Of a shell or a plane. By default the deck's, and 1 for a plane without one");
        Key<Double> MASS_DENSITY = KEYS.key(
                "massDensity",
                POSITIVE,
                "For vibration: the mass of a unit of volume and amount. By default that of the deck's material, or else 1");
        Key<Weight> SELF_WEIGHT = KEYS.key(
                "selfWeight",
                choice(Weight.class),
                "Whether gravity and rotation act on the whole design space as given, or on the design. "
                        + "By default they follow part, plies and vts on shells, which alone can do so");
        Key<Block> PLY = KEYS.key("ply", Ply.KEYS, "For plies: their material. By default the deck's lamina");
        Key<double[]> ANGLES = KEYS.key(
                "angles",
                numbers(
                        number("a number from -90 to 90", x -> Math.abs(x) <= 90),
                        1,
                        24,
                        "a list of angles in degrees"),
                new double[] {0, 45, -45, 90},
                "For plies: from the material axis");
        Key<double[]> AXIS = KEYS.key(
                "axis",
                numbers(NUMBER, 3, 3, "a list of three numbers"),
                "For plies: the direction whose projection on each element is the angle 0. By default the deck's, or else x");
        Key<Formats.Zones> ZONES = KEYS.key(
                "zones",
                Formats.zones(Region.KEYS),
                "For plies: the most laminates to use, or regions that have one each, with one more for the rest. "
                        + "By default the deck's sections if it has several, and otherwise 8");

        enum Weight {
            FIXED,
            FOLLOWS
        }
    }

    public interface Assigned {
        Group KEYS = new Group();
        Key<Block> WHERE = KEYS.key("where", Region.KEYS, "The elements");
        Key<Block> MATERIAL = KEYS.key("material", Material.KEYS, "In place of design.material or the deck's");
    }

    public interface Ply {
        Group KEYS = new Group();
        Key<Double> E1 = KEYS.key("e1", POSITIVE, "Young's modulus along the fibres");
        Key<Double> E2 = KEYS.key("e2", POSITIVE, "Young's modulus across them");
        Key<Double> G12 = KEYS.key("g12", POSITIVE, "The shear modulus in the ply's plane");
        Key<Double> G13 = KEYS.key("g13", POSITIVE, "The transverse shear modulus along the fibres. By default g12");
        Key<Double> G23 = KEYS.key("g23", POSITIVE, "The one across them. By default g12");
        Key<Double> POISSON = KEYS.key("poisson", NUMBER, "The major Poisson's ratio");
        Key<Double> THICKNESS = KEYS.key("thickness", POSITIVE, "Of one ply");
        Key<Double> DENSITY = KEYS.key("density", POSITIVE, "Mass per unit of volume");
    }

    public interface Bounds {
        Group KEYS = new Group();
        Key<Double> MIN = KEYS.key(
                "min",
                POSITIVE,
                "By default 1e-5 of max; 1e-6 for part, 0.01 for vts on shells, and one ply for plies");
        Key<Double> MAX = KEYS.key("max", POSITIVE, "By default, the largest amount of the model's own material");
        Key<Bounded> ON = KEYS.key("on", choice(Bounded.class), Bounded.TRACE, "What is bounded, for fmo");
        Key<Scope> BY = KEYS.key(
                "by",
                choice(Scope.class),
                "With model, the default, all elements have the same bounds. With section, those are the bounds of the "
                        + "section with the largest amount, and each other has them in proportion to its own");

        enum Scope {
            MODEL,
            SECTION
        }

        enum Bounded {
            TRACE,
            EIGENVALUES
        }
    }

    public interface Passive {
        Group KEYS = new Group();
        Key<Block> WHERE =
                KEYS.key("where", Region.KEYS, "The elements, or a surface, whose adjacent elements are then kept");
        Key<Double> DEPTH = KEYS.key(
                "depth",
                POSITIVE,
                "Keeps a skin: the elements at the boundary in the region, and those whose centroid is this near to it");
        Key<Block> MATERIAL = KEYS.key(
                "material",
                Material.KEYS,
                "By default the deck's, or design.material, or else an isotropic one whose amount is design.bounds.max");
    }

    public interface Optimize {
        Group KEYS = new Group();
        Key<Objective> MINIMIZE = KEYS.key("minimize", choice(Objective.class), Objective.COMPLIANCE, "The objective");
        Key<Double> VOLUME_FRACTION = KEYS.key(
                "volumeFraction",
                POSITIVE,
                "For least compliance: the sum of volume times amount, over max times the design volume");
        Key<double[]> COMPLIANCE_LIMIT = KEYS.key(
                "complianceLimit",
                Formats.ONE_OR_MORE,
                "For least volume or mass: the largest compliance. A list has one for each load case");
        Key<Combination> COMBINE = KEYS.key(
                "combine",
                choice(Combination.class),
                Combination.WEIGHTED,
                "The compliance of several load cases: their weighted sum, or the largest");

        enum Objective {
            COMPLIANCE,
            VOLUME,
            MASS
        }

        enum Combination {
            WEIGHTED,
            WORST_CASE
        }
    }

    public interface Constraints {
        Group KEYS = new Group();
        Key<Block> STRESS =
                KEYS.key("stress", Stress.KEYS, "A limit on the stress in every design element and load case");
        Key<Block> STRAIN = KEYS.key("strain", Strain.KEYS, "For plies: a limit in each ply's own axes");
        Key<List<Block>> DISPLACEMENT =
                KEYS.key("displacement", list(Displacement.KEYS), "Limits on the motion of nodes");
        Key<Block> BUCKLING = KEYS.key("buckling", Buckling.KEYS, "Linear, under the loads of each case");
        Key<Block> VIBRATION = KEYS.key("vibration", Vibration.KEYS, "With consistent mass");
    }

    public interface Stress {
        Group KEYS = new Group();
        Key<StressLimit.Measure> MEASURE =
                KEYS.key("measure", choice(StressLimit.Measure.class), StressLimit.Measure.NORM, "What is limited");
        Key<Place> AT = KEYS.key(
                "at",
                choice(Place.class),
                Place.ELEMENT,
                "Its root mean square over the element, or its value at each Gauss point");
        Key<double[]> LIMIT =
                KEYS.key("limit", Formats.ONE_OR_MORE, "In units of stress. A list has one for each load case");
        Key<Double> RELATIVE = KEYS.key(
                "relative", POSITIVE, "The squared limit, over the largest squared stress of the optimum without it");
        Key<Block> STRENGTHS =
                KEYS.key("strengths", Strengths.KEYS, "For tsai-wu, in place of limit. By default those of von Mises");
        Key<Double> RELAXATION = KEYS.key(
                "relaxation",
                POSITIVE,
                "For least volume of vts: the squared limit grows by the factor 1 + relaxation * max / amount");

        enum Place {
            ELEMENT,
            GAUSS_POINTS
        }
    }

    public interface Strengths {
        Group KEYS = new Group();
        Key<double[]> TENSION =
                KEYS.key("tension", Formats.ONE_OR_MORE, "Along x, y and z. The last one given holds for the rest");
        Key<double[]> COMPRESSION = KEYS.key("compression", Formats.ONE_OR_MORE, "Likewise, as positive numbers");
        Key<double[]> SHEAR = KEYS.key("shear", Formats.ONE_OR_MORE, "In xy, xz and yz, likewise");
    }

    public interface Strain {
        Group KEYS = new Group();
        Key<Double> LIMIT = KEYS.key("limit", POSITIVE, "On the size of the strain along and across the fibres");
        Key<Double> SHEAR = KEYS.key("shear", POSITIVE, "On the engineering shear strain. By default twice the limit");
    }

    public interface Displacement {
        Group KEYS = new Group();
        Key<Block> WHERE = KEYS.key("where", Region.KEYS, "The nodes, for each of which it holds");
        Key<Double> LIMIT = KEYS.key("limit", POSITIVE, "On the length of the displacement");
        Key<double[]> DIRECTION =
                KEYS.key("direction", Formats.VECTOR, "Limits only the size of the component along it");
        Key<List<String>> LOAD_CASES = KEYS.key(
                "loadCases", list(TEXT, 1, Integer.MAX_VALUE, "a list of names"), "Where it holds. By default in all");
    }

    public interface Buckling {
        Group KEYS = new Group();
        Key<Double> FACTOR = KEYS.key("factor", POSITIVE, "The least linear buckling load factor, in every load case");
    }

    public interface Vibration {
        Group KEYS = new Group();
        Key<Double> EIGENVALUE = KEYS.key("eigenvalue", POSITIVE, "The least squared angular frequency");
        Key<Double> FREQUENCY =
                KEYS.key("frequency", POSITIVE, "The least frequency in cycles, in place of eigenvalue");
    }

    public interface Modes {
        Group KEYS = new Group();
        Key<Integer> BUCKLING = KEYS.key("buckling", integer(0, 200), 0, "In each load case");
        Key<Integer> VIBRATION = KEYS.key("vibration", integer(0, 200), 0, "Of the unloaded model");
    }
}
