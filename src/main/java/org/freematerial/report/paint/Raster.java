package org.freematerial.report.paint;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.freematerial.linalg.Vec;

/** A bitmap with a depth buffer. A point's x and y are in pixels from the top left, and its z grows toward the eye. */
public final class Raster {
    /** Samples along each side of a pixel. */
    static final int SAMPLES = 2;

    private static final float EMPTY = -Float.MAX_VALUE;
    /** Lines are lifted by this many pixels, so that the faces they lie on do not hide them. */
    private static final double LINE_LIFT = 3;

    private final int columns;
    private final int rows;
    private final int[] colours;
    private final float[] depth;

    public Raster(int width, int height) {
        columns = SAMPLES * width;
        rows = SAMPLES * height;
        colours = new int[columns * rows];
        depth = new float[columns * rows];
        Arrays.fill(colours, Colour.PAPER.rgb());
        forgetDepth();
    }

    /** What is drawn from now on lies in front of all that is there. */
    public void forgetDepth() {
        Arrays.fill(depth, EMPTY);
    }

    /** Fills a triangle, blending the colours of its corners. */
    public void triangle(Vec a, Vec b, Vec c, Colour p, Colour q, Colour r) {
        Vec ab = b.minus(a);
        Vec ac = c.minus(a);
        double inverseArea = 1 / (ab.x() * ac.y() - ab.y() * ac.x());
        int left = Math.max(0, sample(Math.min(a.x(), Math.min(b.x(), c.x()))));
        int right = Math.min(columns, sample(Math.max(a.x(), Math.max(b.x(), c.x()))));
        int top = Math.max(0, sample(Math.min(a.y(), Math.min(b.y(), c.y()))));
        int bottom = Math.min(rows, sample(Math.max(a.y(), Math.max(b.y(), c.y()))));
        for (int row = top; row < bottom; row++) {
            double y = (row + 0.5) / SAMPLES - a.y();
            for (int column = left; column < right; column++) {
                double x = (column + 0.5) / SAMPLES - a.x();
                double v = (x * ac.y() - y * ac.x()) * inverseArea;
                double w = (ab.x() * y - ab.y() * x) * inverseArea;
                double u = 1 - v - w;
                int at = row * columns + column;
                double z = a.z() + v * ab.z() + w * ac.z();
                if (u >= -1e-9 && v >= -1e-9 && w >= -1e-9 && z > depth[at]) {
                    depth[at] = (float) z;
                    colours[at] = Colour.pack(
                            u * p.red() + v * q.red() + w * r.red(),
                            u * p.green() + v * q.green() + w * r.green(),
                            u * p.blue() + v * q.blue() + w * r.blue());
                }
            }
        }
    }

    /** Draws a line one pixel wide, where nothing hides it. */
    public void line(Vec from, Vec to, Colour colour) {
        Vec way = to.minus(from);
        int steps = 1 + (int) (SAMPLES * Math.hypot(way.x(), way.y()));
        int rgb = colour.rgb();
        for (int step = 0; step <= steps; step++) {
            Vec point = from.plus(way.times((double) step / steps));
            for (int sample = 0; sample < SAMPLES * SAMPLES; sample++) {
                int column = sample(point.x() - 0.5) + sample % SAMPLES;
                int row = sample(point.y() - 0.5) + sample / SAMPLES;
                if (contains(column, row) && point.z() + LINE_LIFT > depth[row * columns + column]) {
                    colours[row * columns + column] = rgb;
                }
            }
        }
    }

    /** Fills a rectangle, whatever the depth. */
    public void rectangle(double x, double y, double width, double height, Colour colour) {
        int rgb = colour.rgb();
        for (int row = sample(y); row < sample(y + height); row++) {
            for (int column = sample(x); column < sample(x + width); column++) {
                if (contains(column, row)) {
                    colours[row * columns + column] = rgb;
                }
            }
        }
    }

    /** Darkens what lies just behind a nearer part, as in ambient occlusion, so that crossing members read apart. */
    public void shadeRecesses() {
        int[] offsets = new int[12];
        int reach = 14 * SAMPLES;
        for (int k = 0; k < offsets.length; k++) {
            // A spiral of directions by the golden angle; each is probed on both sides.
            double radius = reach * (k + 1.0) / offsets.length;
            int down = (int) (radius * Math.sin(2.4 * k));
            offsets[k] = down * columns + (int) (radius * Math.cos(2.4 * k));
        }
        for (int at = (reach + 1) * columns; at < depth.length - (reach + 1) * columns; at++) {
            if (depth[at] != EMPTY) {
                float hidden = 0;
                for (int offset : offsets) {
                    // The mean of opposite probes is the depth here on a plane, and nearer in a recess.
                    float rise = (depth[at + offset] / 2 + depth[at - offset] / 2 - depth[at]) / 8;
                    hidden += rise > 1 ? 1 : rise > 0 ? rise : 0;
                }
                colours[at] = Colour.of(colours[at])
                        .times(1 - 0.4 * hidden / offsets.length)
                        .rgb();
            }
        }
    }

    public void writePng(OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(columns / SAMPLES, rows / SAMPLES, BufferedImage.TYPE_3BYTE_BGR);
        byte[] line = new byte[3 * image.getWidth()];
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                int redAndBlue = 0;
                int green = 0;
                for (int sample = 0; sample < SAMPLES * SAMPLES; sample++) {
                    int rgb = colours[(SAMPLES * y + sample / SAMPLES) * columns + SAMPLES * x + sample % SAMPLES];
                    redAndBlue += rgb & 0xff00ff;
                    green += rgb >> 8 & 0xff;
                }
                line[3 * x] = (byte) ((redAndBlue >> 16) / (SAMPLES * SAMPLES));
                line[3 * x + 1] = (byte) (green / (SAMPLES * SAMPLES));
                line[3 * x + 2] = (byte) ((redAndBlue & 0xffff) / (SAMPLES * SAMPLES));
            }
            image.getRaster().setDataElements(0, y, image.getWidth(), 1, line);
        }
        // ImageIO's default stream would want a temporary file.
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    private boolean contains(int column, int row) {
        return column >= 0 && column < columns && row >= 0 && row < rows;
    }

    /** The first sample whose centre is at or after a coordinate. */
    private static int sample(double coordinate) {
        return (int) Math.ceil(SAMPLES * coordinate - 0.5);
    }
}
