package org.freematerial.fem;

import java.util.List;
import java.util.Optional;
import org.freematerial.diagnostics.Origin;

/**
 * Loads that act together.
 *
 * @param weight of its compliance in the objective
 * @param scale multiplies every load, temperature and prescribed motion
 * @param supports when present, these replace the model's in this case
 * @param relief when present, the inertia of the structure balances the loads in the rigid motions that the supports
 *     leave
 */
public record LoadCase(
        Origin origin,
        String name,
        double weight,
        double scale,
        List<Load> loads,
        Optional<List<Support>> supports,
        Optional<Relief> relief) {
    /**
     * Inertia relief.
     *
     * @param reference the dofs from which displacements are measured, as many as there are free motions: SUPORT.
     *     Without any, the displacements have no part of a rigid motion, weighted by mass
     */
    public record Relief(List<Support> reference) {}

    /** A case with the model's supports. */
    public LoadCase(Origin origin, String name, double weight, double scale, List<Load> loads) {
        this(origin, name, weight, scale, loads, Optional.empty(), Optional.empty());
    }

    /** The same loads and supports. */
    public LoadCase with(String newName, double newWeight, double newScale) {
        return new LoadCase(origin, newName, newWeight, newScale, loads, supports, relief);
    }

    public LoadCase withSupports(List<Support> own) {
        return new LoadCase(origin, name, weight, scale, loads, Optional.of(own), relief);
    }

    public LoadCase withRelief(List<Support> reference) {
        return new LoadCase(origin, name, weight, scale, loads, supports, Optional.of(new Relief(reference)));
    }
}
