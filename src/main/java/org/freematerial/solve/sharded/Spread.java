package org.freematerial.solve.sharded;

/**
 * A vector of a {@link ShardedSpace}.
 *
 * @param number that of its interiors on the shards
 * @param onSeam the rest, which the driver has
 */
record Spread(int number, double[] onSeam) {}
