package org.freematerial.design.map;

import org.freematerial.mesh.Mesh;

/**
 * What a part is cut from. Arrays have an entry for each element.
 *
 * @param volumes what each element takes of the budget: 0 where it is passive
 * @param kept the passive elements that are solid
 * @param hollow the passive elements that are void
 * @param loaded the elements that must be solid for the loads to enter
 */
public record Billet(Mesh mesh, double[] volumes, boolean[] kept, boolean[] hollow, boolean[] loaded) {}
