package org.freematerial;

import java.util.List;
import org.freematerial.store.problem.Keys;
import org.freematerial.store.yaml.KeyValues;

/** What may change, in a {@link Spec}: a problem file's {@code design}. */
public final class DesignSpec {
    final KeyValues fields;

    private DesignSpec(KeyValues fields) {
        this.fields = fields;
    }

    /** One of fmo, vts, density, laminate, part and plies. */
    public static DesignSpec of(String model) {
        return new DesignSpec(KeyValues.empty().word(Keys.Design.MODEL, model));
    }

    /** The material that is scaled, and that of an analysis. It replaces a deck's outside passive regions. */
    public DesignSpec material(MaterialSpec material) {
        return new DesignSpec(fields.map(Keys.Design.MATERIAL, material.fields));
    }

    /** Another material in a region. Where regions overlap, the last holds. */
    public DesignSpec material(Where where, MaterialSpec material) {
        return new DesignSpec(fields.add(
                Keys.Design.MATERIALS,
                KeyValues.empty().map(Keys.Assigned.WHERE, where.fields).map(Keys.Assigned.MATERIAL, material.fields)));
    }

    /** The least amount of material in an element or layer. */
    public DesignSpec min(Number amount) {
        return new DesignSpec(fields.in(Keys.Design.BOUNDS, bounds -> bounds.number(Keys.Bounds.MIN, amount)));
    }

    /** The largest amount. */
    public DesignSpec max(Number amount) {
        return new DesignSpec(fields.in(Keys.Design.BOUNDS, bounds -> bounds.number(Keys.Bounds.MAX, amount)));
    }

    /** What fmo bounds: trace or eigenvalues. */
    public DesignSpec boundsOn(String bounded) {
        return new DesignSpec(fields.in(Keys.Design.BOUNDS, bounds -> bounds.word(Keys.Bounds.ON, bounded)));
    }

    /** Whether the bounds hold by model or by section. */
    public DesignSpec boundsBy(String scope) {
        return new DesignSpec(fields.in(Keys.Design.BOUNDS, bounds -> bounds.word(Keys.Bounds.BY, scope)));
    }

    /** Adds elements that keep their material and count toward no budget. */
    public DesignSpec passive(Where where) {
        return new DesignSpec(fields.add(Keys.Design.PASSIVE, at(where)));
    }

    /** Adds such elements, with a material of their own. */
    public DesignSpec passive(Where where, MaterialSpec material) {
        return new DesignSpec(fields.add(Keys.Design.PASSIVE, at(where).map(Keys.Passive.MATERIAL, material.fields)));
    }

    /** Keeps the elements within a depth of the boundary in a region passive. */
    public DesignSpec skin(Where where, Number depth) {
        return new DesignSpec(fields.add(Keys.Design.PASSIVE, at(where).number(Keys.Passive.DEPTH, depth)));
    }

    /** Keeps such a skin, with a material of its own. */
    public DesignSpec skin(Where where, Number depth, MaterialSpec material) {
        return new DesignSpec(fields.add(
                Keys.Design.PASSIVE,
                at(where).number(Keys.Passive.DEPTH, depth).map(Keys.Passive.MATERIAL, material.fields)));
    }

    /** Of a shell or a plane. */
    public DesignSpec thickness(Number thickness) {
        return new DesignSpec(fields.number(Keys.Design.THICKNESS, thickness));
    }

    /** The relative thicknesses of a laminate's layers, from the bottom up. */
    public DesignSpec layers(List<? extends Number> thicknesses) {
        return new DesignSpec(fields.numbers(Keys.Design.LAYERS, thicknesses));
    }

    /** The mass of a unit of volume and amount. */
    public DesignSpec massDensity(Number density) {
        return new DesignSpec(fields.number(Keys.Design.MASS_DENSITY, density));
    }

    /** Whether gravity acts on the given mass or on the design: fixed or follows. */
    public DesignSpec selfWeight(String weight) {
        return new DesignSpec(fields.word(Keys.Design.SELF_WEIGHT, weight));
    }

    /** The material of the plies, in their own axes. */
    public DesignSpec ply(Number e1, Number e2, Number g12, Number poisson) {
        return new DesignSpec(fields.in(
                Keys.Design.PLY,
                ply -> ply.number(Keys.Ply.E1, e1)
                        .number(Keys.Ply.E2, e2)
                        .number(Keys.Ply.G12, g12)
                        .number(Keys.Ply.POISSON, poisson)));
    }

    /** The transverse shear moduli of the plies. */
    public DesignSpec plyShear(Number g13, Number g23) {
        return new DesignSpec(
                fields.in(Keys.Design.PLY, ply -> ply.number(Keys.Ply.G13, g13).number(Keys.Ply.G23, g23)));
    }

    /** Of one ply. */
    public DesignSpec plyThickness(Number thickness) {
        return new DesignSpec(fields.in(Keys.Design.PLY, ply -> ply.number(Keys.Ply.THICKNESS, thickness)));
    }

    /** The mass of a unit of volume of the plies. */
    public DesignSpec plyDensity(Number density) {
        return new DesignSpec(fields.in(Keys.Design.PLY, ply -> ply.number(Keys.Ply.DENSITY, density)));
    }

    /** Of the plies, in degrees from the material axis. */
    public DesignSpec angles(List<? extends Number> degrees) {
        return new DesignSpec(fields.numbers(Keys.Design.ANGLES, degrees));
    }

    /** The direction whose projection on each element is the angle 0. */
    public DesignSpec axis(List<? extends Number> direction) {
        return new DesignSpec(fields.numbers(Keys.Design.AXIS, direction));
    }

    /** The most laminates to use. */
    public DesignSpec zones(int most) {
        return new DesignSpec(fields.number(Keys.Design.ZONES, most));
    }

    /** Regions that have one laminate each. The rest is one more. */
    public DesignSpec zones(List<Where> regions) {
        return new DesignSpec(fields.maps(
                Keys.Design.ZONES, regions.stream().map(where -> where.fields).toList()));
    }

    private static KeyValues at(Where where) {
        return KeyValues.empty().map(Keys.Passive.WHERE, where.fields);
    }
}
