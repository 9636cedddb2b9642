package org.freematerial.deck.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Link;
import org.freematerial.fem.LocalAxes;
import org.freematerial.fem.Model;
import org.freematerial.fem.PointMass;
import org.freematerial.fem.Spring;
import org.freematerial.fem.Term;
import org.freematerial.linalg.Vec;

/** Collects what a deck adds to its nodes: local axes, links, springs and masses. */
public final class Attaching {
    private final Map<Integer, Frame> frames = new HashMap<>();
    private final Map<Integer, LocalAxes> localAxes = new TreeMap<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Spring> springs = new ArrayList<>();
    private final List<PointMass> masses = new ArrayList<>();

    /** Sets or replaces the rectangular axes of a node's dofs. */
    public void turn(Origin origin, int node, Frame axes) {
        frames.put(node, axes);
        localAxes.put(node, new LocalAxes(origin, node, axes.axes()));
    }

    public boolean isTurned(int node) {
        return frames.containsKey(node);
    }

    public Frame axes(int node) {
        return frames.getOrDefault(node, Frame.GLOBAL);
    }

    /** The terms of a node's translation along a global vector, or of its rotation about one. */
    public List<Term> along(int node, Vec vector, boolean rotation) {
        List<Term> terms = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            double coefficient = axes(node).axis(axis).dot(vector);
            if (Math.abs(coefficient) > 1e-14 * vector.length()) {
                terms.add(new Term(node, Dof.of(rotation ? axis + 3 : axis), coefficient));
            }
        }
        return terms;
    }

    /** Makes a weighted sum of some nodes' translations along a vector zero. It is solved for the largest term of the first. */
    public void equate(Origin origin, Vec direction, int[] nodes, double... weights) {
        List<Term> terms = new ArrayList<>(along(nodes[0], direction.times(weights[0]), false));
        terms.sort(Comparator.comparingDouble(term -> -Math.abs(term.coefficient())));
        for (int k = 1; k < nodes.length; k++) {
            terms.addAll(along(nodes[k], direction.times(weights[k]), false));
        }
        add(new Link.Equation(origin, terms));
    }

    public void add(Link link) {
        links.add(link);
    }

    public void add(Spring spring) {
        springs.add(spring);
    }

    public void add(PointMass mass) {
        masses.add(mass);
    }

    public Model addTo(Model model) {
        return model.withAttachments(new Model.Attachments(
                List.copyOf(localAxes.values()),
                links,
                springs,
                masses,
                model.attachments().members()));
    }
}
