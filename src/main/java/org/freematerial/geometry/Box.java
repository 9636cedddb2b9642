package org.freematerial.geometry;

import org.freematerial.linalg.Vec;

/** The smallest box along the axes that holds the points added so far. */
public final class Box {
    private final double[] low = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
    private final double[] high = {-Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};

    public void add(Vec point) {
        widen(0, point.x());
        widen(1, point.y());
        widen(2, point.z());
    }

    private void widen(int axis, double coordinate) {
        low[axis] = Math.min(low[axis], coordinate);
        high[axis] = Math.max(high[axis], coordinate);
    }

    public Vec low() {
        return Vec.at(low, 0);
    }

    public Vec size() {
        return Vec.at(high, 0).minus(low());
    }

    public Vec centre() {
        return low().plus(size().times(0.5));
    }

    public double diagonal() {
        return size().length();
    }
}
