package org.freematerial;

import org.freematerial.store.problem.Keys;
import org.freematerial.store.yaml.KeyValues;

/** An isotropic material, in a {@link Spec}. */
public final class MaterialSpec {
    final KeyValues fields;

    private MaterialSpec(KeyValues fields) {
        this.fields = fields;
    }

    /** By Young's modulus and Poisson's ratio. */
    public static MaterialSpec of(Number young, Number poisson) {
        return new MaterialSpec(
                KeyValues.empty().number(Keys.Material.YOUNG, young).number(Keys.Material.POISSON, poisson));
    }

    /** The mass of a unit of volume. */
    public MaterialSpec density(Number density) {
        return new MaterialSpec(fields.number(Keys.Material.DENSITY, density));
    }

    /** The strain of one degree. */
    public MaterialSpec expansion(Number expansion) {
        return new MaterialSpec(fields.number(Keys.Material.EXPANSION, expansion));
    }
}
