package org.freematerial.deck.draft;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Profile;

/**
 * The standard cross-sections of beams that are made of walls. Heights are along y and widths along z; the lowest y is 0
 * unless a method says otherwise.
 */
public final class Profiles {
    private Profiles() {}

    /** An I about its web; a flange of no thickness makes it a T. Each flange is its width and its thickness. */
    public static Profile iBeam(
            double height, double web, double bottomWidth, double bottom, double topWidth, double top) {
        Profile profile = walls(
                wall(0, -bottomWidth / 2, bottom, bottomWidth / 2),
                wall(bottom, -web / 2, height - top, web / 2),
                wall(height - top, -topWidth / 2, height, topWidth / 2));
        double below = bottom * Math.pow(bottomWidth, 3);
        double above = top * Math.pow(topWidth, 3);
        return profile.withShearCentre((below * bottom / 2 + above * (height - top / 2)) / (below + above), 0);
    }

    /** An angle with its outer corner at the origin. Each leg is its length and its thickness. */
    public static Profile angle(double alongY, double thicknessY, double alongZ, double thicknessZ) {
        return walls(wall(0, 0, alongY, thicknessY), wall(0, thicknessY, thicknessZ, alongZ))
                .withShearCentre(thicknessZ / 2, thicknessY / 2);
    }

    /** A channel whose web has its back at z = 0, and whose flanges point to +z. */
    public static Profile channel(double height, double width, double web, double flange) {
        double b = width - web / 2;
        double behind = 3 * b * b * flange / (6 * b * flange + (height - flange) * web);
        return walls(wall(0, 0, height, web), wall(0, web, flange, width), wall(height - flange, web, height, width))
                .withShearCentre(height / 2, web / 2 - behind);
    }

    /** A Z about its web, whose upper flange points to -z. */
    public static Profile zed(double height, double overhang, double web, double flange) {
        return walls(
                wall(0, -web / 2, height, web / 2),
                wall(0, web / 2, flange, web / 2 + overhang),
                wall(height - flange, -web / 2 - overhang, height, -web / 2));
    }

    /** An open hat about the middle of its crown, which is on top. */
    public static Profile hat(double height, double thickness, double crown, double brim) {
        double h = crown - thickness;
        double b = height - thickness;
        double c = brim + thickness / 2;
        double above = b
                * (3 * h * h * b + 6 * c * h * h - 8 * c * c * c)
                / (h * h * h + 6 * h * h * b + 6 * c * h * h + 12 * h * c * c + 8 * c * c * c);
        return walls(hatWalls(0, height, thickness, crown, brim)).withShearCentre(height - thickness / 2 + above, 0);
    }

    /** A hat on a plate of the whole width, with Bredt's torsion constant for the cell between them. */
    public static Profile closedHat(double height, double thickness, double crown, double width, double plate) {
        double[][] all = Arrays.copyOf(hatWalls(plate, height, thickness, crown, (width - crown) / 2), 6);
        all[5] = wall(0, -width / 2, plate, width / 2);
        double across = crown - thickness;
        double up = height - (thickness + plate) / 2;
        double circuit = (across + 2 * up) / thickness + across / plate;
        Profile open = walls(all);
        return open.withTorsion(open.torsion() + 4 * across * across * up * up / circuit);
    }

    private static double[][] hatWalls(double base, double top, double thickness, double crown, double brim) {
        double side = crown / 2;
        return new double[][] {
            wall(base, -side - brim, base + thickness, -side),
            wall(base, -side, top, thickness - side),
            wall(top - thickness, thickness - side, top, side - thickness),
            wall(base, side - thickness, top, side),
            wall(base, side, base + thickness, side + brim)
        };
    }

    /** A cross about its middle. */
    public static Profile cross(double height, double upright, double arms, double armThickness) {
        return walls(
                wall(-height / 2, -upright / 2, height / 2, upright / 2),
                wall(-armThickness / 2, upright / 2, armThickness / 2, (upright + arms) / 2),
                wall(-armThickness / 2, -(upright + arms) / 2, armThickness / 2, -upright / 2));
    }

    /** A solid convex polygon of pairs (y, z), with St Venant's estimate of the torsion constant. */
    public static Profile polygon(double... points) {
        double[] sums = new double[6];
        for (int k = 0; k < points.length; k += 2) {
            double y0 = points[k];
            double z0 = points[k + 1];
            double y1 = points[(k + 2) % points.length];
            double z1 = points[(k + 3) % points.length];
            double cross = y0 * z1 - y1 * z0;
            sums[0] += cross / 2;
            sums[1] += cross * (y0 + y1) / 6;
            sums[2] += cross * (z0 + z1) / 6;
            sums[3] += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12;
            sums[4] += cross * (z0 * z0 + z0 * z1 + z1 * z1) / 12;
            sums[5] += cross * (2 * y0 * z0 + y0 * z1 + y1 * z0 + 2 * y1 * z1) / 24;
        }
        double sign = Math.signum(sums[0]);
        double area = Math.abs(sums[0]);
        double[] centre = {sums[1] / sums[0], sums[2] / sums[0]};
        double yy = sign * sums[3] - area * centre[0] * centre[0];
        double zz = sign * sums[4] - area * centre[1] * centre[1];
        double yz = sign * sums[5] - area * centre[0] * centre[1];
        double torsion = Math.pow(area, 4) / (40 * (yy + zz));
        return new Profile(area, yy, zz, yz, torsion, 5.0 / 6, 5.0 / 6, centre, centre, points);
    }

    /** A regular hexagonal tube, by the radius of its corners, two of which lie on y. */
    public static Profile hexagonalTube(double radius, double thickness) {
        double inner = radius - thickness * 2 / Math.sqrt(3);
        double middle = (radius + inner) / 2;
        double unitArea = 1.5 * Math.sqrt(3);
        double moment = 5 * Math.sqrt(3) / 16 * (Math.pow(radius, 4) - Math.pow(inner, 4));
        double torsion = 4 * Math.pow(unitArea * middle * middle, 2) * thickness / (6 * middle);
        double[] corners = IntStream.range(0, 12)
                .mapToDouble(k -> radius * Math.cos(Math.PI / 6 * (k - k % 2) - Math.PI / 2 * (k % 2)))
                .toArray();
        return Profile.of(
                unitArea * (radius * radius - inner * inner), moment, moment, 0, torsion, 0.53, 0.53, corners);
    }

    /** The mirror image in the line y = z. */
    public static Profile swapped(Profile p) {
        return new Profile(
                p.area(),
                p.zz(),
                p.yy(),
                p.yz(),
                p.torsion(),
                p.shearZ(),
                p.shearY(),
                swap(p.centroid()),
                swap(p.shearCentre()),
                swap(p.fibres()));
    }

    private static double[] swap(double[] points) {
        return IntStream.range(0, points.length).mapToDouble(k -> points[k ^ 1]).toArray();
    }

    /** Refuses a card whose dimensions describe no section. */
    public static Profile checked(Fields card, Supplier<Profile> making) {
        Profile profile;
        try {
            profile = making.get();
        } catch (Overlap overlap) {
            throw impossible(card);
        }
        if (!(profile.area() > 0
                && profile.yy() > 0
                && profile.zz() > 0
                && profile.torsion() > 0
                && profile.shearY() >= 0
                && profile.shearZ() >= 0
                && Double.isFinite(profile.yy() + profile.zz()))) {
            throw impossible(card);
        }
        return profile;
    }

    private static InputException impossible(Fields card) {
        return card.error(
                "has dimensions that make no cross-section", "Give positive ones, with walls thinner than the whole");
    }

    /** A wall of negative size. */
    private static final class Overlap extends IllegalArgumentException {
        private static final long serialVersionUID = 1;
    }

    private static double[] wall(double lowY, double lowZ, double highY, double highZ) {
        if (highY < lowY || highZ < lowZ) {
            throw new Overlap();
        }
        return new double[] {lowY, lowZ, highY, highZ};
    }

    private static Profile walls(double[]... walls) {
        return Profile.open(Arrays.stream(walls)
                .filter(wall -> wall[2] > wall[0] && wall[3] > wall[1])
                .toArray(double[][]::new));
    }
}
