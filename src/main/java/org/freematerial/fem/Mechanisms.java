package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/** Refuses a model that can move without strain, and says what moves and how. */
final class Mechanisms {
    private static final double NOISE = 1e-6;
    private static final int JOINTS_SHOWN = 3;

    private Mechanisms() {}

    /**
     * The free motions of a model in which no element, beam or shell can move.
     *
     * @param own the load case whose supports these are, unless they are the model's
     */
    static FreeMotions check(Situation.Frame frame, Holds holds, List<Support> supports, Optional<LoadCase> own) {
        Model model = frame.model();
        String subject = own.map(loadCase -> "in load case '" + loadCase.name() + "', the model")
                .orElse("the model");
        Origin origin = supports.size() == 1
                ? supports.get(0).origin()
                : own.map(LoadCase::origin).orElse(model.origin());
        FreeMotions motions = new FreeMotions(Bodies.rigid(model.mesh()), frame, holds);
        if (motions.movingBody() < 0) {
            int moving = motions.movingUnknown(frame.members().stiffNodes());
            if (moving >= 0) {
                throw new InputException(
                        origin,
                        subject + " is a mechanism: its beams or shells can move without strain, in "
                                + frame.unknowns().describe(moving),
                        "Add a support that stops this motion, or join them to the rest. A solid's nodes pass no moments");
            }
            return motions;
        }
        if (holds.keys().isEmpty() && model.attachments().springs().isEmpty()) {
            throw new InputException(
                    origin,
                    subject + " is a mechanism: it has no supports that hold it, so it is free to "
                            + describe(model, motions, motions.movingBody()),
                    "Add supports, or use inertia relief for a free body");
        }
        FreeMotions ofParts = new FreeMotions(Bodies.connected(model.mesh()), frame, holds);
        throw ofParts.movingBody() < 0 ? hinge(model, subject, motions) : unsupported(model, subject, origin, ofParts);
    }

    private static InputException unsupported(Model model, String subject, Origin origin, FreeMotions motions) {
        int part = motions.movingBody();
        if (motions.bodies.count() > 1 && !motions.isAttached(part)) {
            return new InputException(
                    model.mesh().origin(motions.bodies.firstElement(part)),
                    subject + " has a loose part: " + name(model, motions.bodies, part)
                            + " has no support, and no node, link or spring joins it to the rest",
                    "Merge its nodes with its neighbours', support it, or remove it");
        }
        return new InputException(
                origin,
                subject + " is a mechanism: the supports leave a rigid motion, in which "
                        + (motions.bodies.count() == 1 ? "the structure" : name(model, motions.bodies, part))
                        + " is free to " + describe(model, motions, part),
                "Add a support that stops this motion");
    }

    private static InputException hinge(Model model, String subject, FreeMotions motions) {
        int body = motions.movingBody();
        int[] joints = motions.joints(body);
        String shown = Arrays.stream(joints)
                .limit(JOINTS_SHOWN)
                .mapToObj(model.mesh()::describeNode)
                .collect(Collectors.joining(" and "));
        String more = joints.length > JOINTS_SHOWN ? " and " + (joints.length - JOINTS_SHOWN) + " more nodes" : "";
        return new InputException(
                model.mesh().origin(motions.bodies.firstElement(body)),
                subject + " is a mechanism: " + name(model, motions.bodies, body)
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
