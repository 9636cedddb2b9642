package org.freematerial.fem;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The cross-section of a beam. Points are (y, z) in the beam's axes, from the line between its ends.
 *
 * @param yy the integral of y^2 about the centroid: Nastran's I1, for bending in the xy plane
 * @param zz that of z^2: I2
 * @param yz that of y z: I12
 * @param torsion St Venant's constant
 * @param shearY the share of the area that carries shear along y; 0 for a beam that does not yield in shear
 * @param fibres pairs (y, z) at which stress is found; without any, the corners of the rectangle with these moments
 */
public record Profile(
        double area,
        double yy,
        double zz,
        double yz,
        double torsion,
        double shearY,
        double shearZ,
        double[] centroid,
        double[] shearCentre,
        double[] fibres) {
    /** So many points on an ellipse miss its largest stress by half a percent at most. */
    private static final int ROUND_FIBRES = 32;

    /** One whose centroid and shear centre lie on the beam's line. */
    public static Profile of(
            double area,
            double yy,
            double zz,
            double yz,
            double torsion,
            double shearY,
            double shearZ,
            double... fibres) {
        return new Profile(area, yy, zz, yz, torsion, shearY, shearZ, new double[2], new double[2], fibres);
    }

    /** A solid rectangle, with these sides along y and z. */
    public static Profile rectangle(double y, double z) {
        return open(new double[] {-y / 2, -z / 2, y / 2, z / 2}).withShear(5.0 / 6, 5.0 / 6);
    }

    /** A solid ellipse, with these half axes along y and z. */
    public static Profile ellipse(double y, double z) {
        double area = Math.PI * y * z;
        double torsion = area * y * y * z * z / (y * y + z * z);
        return of(area, area * y * y / 4, area * z * z / 4, 0, torsion, 0.9, 0.9, round(y, z));
    }

    /** A round tube, or a solid bar when the inner radius is 0. Its shear factor is Cowper's (1966), for nu = 0.3. */
    public static Profile tube(double outer, double inner) {
        double area = Math.PI * (outer * outer - inner * inner);
        double moment = area * (outer * outer + inner * inner) / 4;
        double m = inner * inner / (outer * outer);
        double shear = 7.8 * (1 + m) * (1 + m) / (8.8 * (1 + m) * (1 + m) + 23.6 * m);
        return of(area, moment, moment, 0, 2 * moment, shear, shear, round(outer, outer));
    }

    /**
     * A closed box about the middle of its outline, with Bredt's torsion constant.
     *
     * @param walls the thicknesses of those at +y, +z, -y and -z
     */
    public static Profile box(double y, double z, double... walls) {
        double low = walls[3] - z / 2;
        double high = z / 2 - walls[1];
        Profile open = open(
                new double[] {y / 2 - walls[0], low, y / 2, high},
                new double[] {-y / 2, high, y / 2, z / 2},
                new double[] {-y / 2, low, walls[2] - y / 2, high},
                new double[] {-y / 2, -z / 2, y / 2, low});
        double alongY = y - (walls[0] + walls[2]) / 2;
        double alongZ = z - (walls[1] + walls[3]) / 2;
        double circuit = alongZ / walls[0] + alongY / walls[1] + alongZ / walls[2] + alongY / walls[3];
        return open.withTorsion(4 * alongY * alongY * alongZ * alongZ / circuit)
                .withShear(
                        (y - walls[0] - walls[2]) * (walls[1] + walls[3]) / open.area,
                        (high - low) * (walls[0] + walls[2]) / open.area);
    }

    /**
     * An open section, such as an I, T, L or channel, made of rectangles that do not overlap. Each carries shear along
     * its longer side, and adds its own torsion constant. The shear centre is put at the centroid.
     *
     * @param rectangles each the lowest y and z, and then the highest
     */
    public static Profile open(double[]... rectangles) {
        double area = 0, y = 0, z = 0, yy = 0, zz = 0, yz = 0, torsion = 0, alongY = 0, alongZ = 0;
        DoubleStream.Builder fibres = DoubleStream.builder();
        for (double[] r : rectangles) {
            double width = r[2] - r[0], height = r[3] - r[1], part = width * height;
            double middleY = (r[0] + r[2]) / 2, middleZ = (r[1] + r[3]) / 2;
            area += part;
            y += part * middleY;
            z += part * middleZ;
            yy += part * (middleY * middleY + width * width / 12);
            zz += part * (middleZ * middleZ + height * height / 12);
            yz += part * middleY * middleZ;
            double thin = Math.min(width, height), ratio = thin / Math.max(width, height);
            torsion += part * thin * thin * (1.0 / 3 - 0.21 * ratio * (1 - Math.pow(ratio, 4) / 12));
            alongY += width >= height ? part : 0;
            alongZ += width <= height ? part : 0;
            fibres.add(r[0])
                    .add(r[1])
                    .add(r[2])
                    .add(r[1])
                    .add(r[2])
                    .add(r[3])
                    .add(r[0])
                    .add(r[3]);
        }
        double[] centroid = {y / area, z / area};
        return new Profile(
                area,
                yy - y * y / area,
                zz - z * z / area,
                yz - y * z / area,
                torsion,
                Math.min(5.0 / 6, (alongY > 0 ? alongY : area) / area),
                Math.min(5.0 / 6, (alongZ > 0 ? alongZ : area) / area),
                centroid,
                centroid,
                fibres.build().toArray());
    }

    private static double[] round(double y, double z) {
        double[] fibres = new double[2 * ROUND_FIBRES];
        for (int k = 0; k < ROUND_FIBRES; k++) {
            fibres[2 * k] = y * Math.cos(2 * Math.PI * k / ROUND_FIBRES);
            fibres[2 * k + 1] = z * Math.sin(2 * Math.PI * k / ROUND_FIBRES);
        }
        return fibres;
    }

    public Profile withShear(double alongY, double alongZ) {
        return new Profile(area, yy, zz, yz, torsion, alongY, alongZ, centroid, shearCentre, fibres);
    }

    public Profile withTorsion(double constant) {
        return new Profile(area, yy, zz, yz, constant, shearY, shearZ, centroid, shearCentre, fibres);
    }

    public Profile withShearCentre(double y, double z) {
        return new Profile(area, yy, zz, yz, torsion, shearY, shearZ, centroid, new double[] {y, z}, fibres);
    }

    /** The section moved across the beam's line. */
    public Profile shifted(double y, double z) {
        return new Profile(
                area,
                yy,
                zz,
                yz,
                torsion,
                shearY,
                shearZ,
                shift(centroid, y, z),
                shift(shearCentre, y, z),
                shift(fibres, y, z));
    }

    private static double[] shift(double[] points, double y, double z) {
        return IntStream.range(0, points.length)
                .mapToDouble(k -> points[k] + (k % 2 == 0 ? y : z))
                .toArray();
    }

    /** The largest normal stress, for its integral over the section and its moments with y and z about the centroid. */
    double largestStress(double force, double withY, double withZ) {
        double mean = area > 0 ? force / area : 0;
        double determinant = yy * zz - yz * yz;
        double byY = determinant > 0 ? (zz * withY - yz * withZ) / determinant : yy > 0 ? withY / yy : 0;
        double byZ = determinant > 0 ? (yy * withZ - yz * withY) / determinant : zz > 0 ? withZ / zz : 0;
        if (Dense.largest(fibres) == 0) {
            return area > 0
                    ? Math.abs(mean)
                            + Math.abs(byY) * Math.sqrt(3 * yy / area)
                            + Math.abs(byZ) * Math.sqrt(3 * zz / area)
                    : 0;
        }
        double largest = 0;
        for (int k = 0; k < fibres.length; k += 2) {
            largest = Math.max(
                    largest, Math.abs(mean + byY * (fibres[k] - centroid[0]) + byZ * (fibres[k + 1] - centroid[1])));
        }
        return largest;
    }
}
