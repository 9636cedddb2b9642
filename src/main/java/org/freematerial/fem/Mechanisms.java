package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/** Refuses a model that can move without strain, and says what moves and how. */
final class Mechanisms {
    private static final double NOISE = 1e-6;
    private static final int JOINTS_SHOWN = 3;

    private Mechanisms() {}

    /** The free motions of a model in which no element can move. */
    static FreeMotions check(Model model, Unknowns unknowns, Constraints constraints, Springs springs) {
        Mesh mesh = model.mesh();
        FreeMotions motions = new FreeMotions(Bodies.rigid(mesh), unknowns, constraints, springs);
        if (motions.movingBody() < 0) {
            return motions;
        }
        if (!constraints.hasSupports() && model.attachments().springs().isEmpty()) {
            throw new InputException(
                    model.origin(),
                    "the model is a mechanism: it has no supports that hold it, so it is free to "
                            + describe(model, motions, motions.movingBody()),
                    "Add supports");
        }
        FreeMotions ofParts = new FreeMotions(Bodies.connected(mesh), unknowns, constraints, springs);
        throw ofParts.movingBody() < 0 ? hinge(model, motions) : unsupported(model, ofParts);
    }

    private static InputException unsupported(Model model, FreeMotions motions) {
        int part = motions.movingBody();
        if (motions.bodies.count() > 1 && !motions.isAttached(part)) {
            return new InputException(
                    model.mesh().origin(motions.bodies.firstElement(part)),
                    "the model has a loose part: " + name(model, motions.bodies, part)
                            + " has no support, and no node, link or spring joins it to the rest",
                    "Merge its nodes with its neighbours', support it, or remove it");
        }
        return new InputException(
                model.supports().size() == 1 ? model.supports().get(0).origin() : model.origin(),
                "the model is a mechanism: the supports leave a rigid motion, in which "
                        + (motions.bodies.count() == 1 ? "the structure" : name(model, motions.bodies, part))
                        + " is free to " + describe(model, motions, part),
                "Add a support that stops this motion");
    }

    private static InputException hinge(Model model, FreeMotions motions) {
        int body = motions.movingBody();
        int[] joints = motions.joints(body);
        String shown = Arrays.stream(joints)
                .limit(JOINTS_SHOWN)
                .mapToObj(model.mesh()::describeNode)
                .collect(Collectors.joining(" and "));
        String more = joints.length > JOINTS_SHOWN ? " and " + (joints.length - JOINTS_SHOWN) + " more nodes" : "";
        return new InputException(
                model.mesh().origin(motions.bodies.firstElement(body)),
                "the model is a mechanism: " + name(model, motions.bodies, body)
                        + " hinges, since it meets the rest only "
                        + (joints.length == 0 ? "through links or springs" : "at " + shown + more)
                        + ", and it is free to " + describe(model, motions, body),
                "Join the parts along whole " + (model.kind() == Model.Kind.SOLID ? "faces" : "edges")
                        + ", or support each of them");
    }

    private static String name(Model model, Bodies bodies, int body) {
        long others = bodies.elements(body) - 1;
        String first = model.mesh().describeElement(bodies.firstElement(body));
        return others == 0 ? first : "the part made of " + first + " and " + others + " more";
    }

    /** Brings the motions to reduced echelon form, rotations first, so that each is as simple as it can be. */
    private static String describe(Model model, FreeMotions free, int body) {
        List<double[]> rest = free.motions(body);
        List<double[]> basis = new ArrayList<>();
        for (int k : new int[] {5, 4, 3, 2, 1, 0}) {
            double[] pivot = rest.stream()
                    .max(Comparator.comparingDouble(motion -> Math.abs(motion[k])))
                    .orElse(new double[6]);
            if (Math.abs(pivot[k]) > NOISE * Math.min(1, Dense.largest(pivot)) && Dense.largest(pivot) > NOISE / 10) {
                double[] unit =
                        Arrays.stream(pivot).map(value -> value / pivot[k]).toArray();
                rest.forEach(motion -> remove(unit, k, motion));
                basis.forEach(motion -> remove(unit, k, motion));
                basis.add(0, unit);
            }
        }
        List<String> words = basis.stream()
                .map(motion -> describe(model, motion, free.bodies.centre(body), free.bodies.radius(body)))
                .toList();
        int last = words.size() - 1;
        return last < 1
                ? String.join("", words)
                : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
    }

    private static void remove(double[] unit, int k, double[] motion) {
        double factor = motion[k];
        Arrays.setAll(motion, i -> motion[i] - factor * unit[i]);
    }

    private static String describe(Model model, double[] motion, double[] centre, double radius) {
        double[] translation = Vec.at(motion, 0).toArray();
        double[] rotation = Vec.at(motion, 1).toArray();
        if (Vec.length(rotation) <= NOISE * Vec.length(translation)) {
            return "translate along " + direction(translation);
        }
        double squared = Vec.dot(rotation, rotation);
        double[] point = Vec.plus(centre, radius / squared, Vec.cross(rotation, translation));
        Arrays.setAll(point, axis -> Math.abs(point[axis]) < NOISE * radius ? 0 : point[axis]);
        boolean screw = Math.abs(Vec.dot(rotation, translation)) > NOISE * squared;
        return (screw ? "screw about " : "rotate about ") + direction(rotation) + " through "
                + Mesh.format(model.kind() == Model.Kind.PLANE ? Arrays.copyOf(point, 2) : point);
    }

    private static String direction(double[] vector) {
        double[] unit = Vec.unit(vector);
        for (int axis = 0; axis < 3; axis++) {
            if (Math.abs(unit[axis]) > 1 - NOISE * NOISE) {
                return "xyz".substring(axis, axis + 1);
            }
        }
        return Mesh.format(unit);
    }
}
