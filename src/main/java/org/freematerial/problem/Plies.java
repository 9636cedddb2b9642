package org.freematerial.problem;

import org.freematerial.fem.Material;

/**
 * The laminates that a ply book may use. All are symmetric and balanced. A shell that is sized by
 * {@link DesignModel#VTS} has the material alone, with no angles and every number 0.
 *
 * @param material of a ply, in its own axes
 * @param thickness of a ply
 * @param angles in degrees from the section's reference direction, distinct, above -90 and at most 90. With each that is
 *     neither 0 nor 90 comes its negative
 * @param zones the most laminates
 * @param zoneOf for each element, the zone from 0 that the user put it in, or -1 where it is passive; empty where the
 *     zones are to be found
 * @param minShare the least share of each angle in a laminate
 * @param maxRun the most plies of one angle in a row
 */
public record Plies(
        Material material, double thickness, double[] angles, int zones, int[] zoneOf, double minShare, int maxRun) {}
