package org.freematerial.mesh;

/**
 * The regular grid of a box or of voxels, which may have holes. All its elements are congruent and have the same orientation.
 *
 * @param cells the number of cells along each of the two or three axes
 * @param index three integer coordinates for each node
 */
public record Grid(int[] cells, int[] index) {}
