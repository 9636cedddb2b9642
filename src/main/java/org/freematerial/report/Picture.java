package org.freematerial.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntFunction;
import org.freematerial.geometry.Body;
import org.freematerial.geometry.IsoSurface;
import org.freematerial.geometry.Polytopes;
import org.freematerial.linalg.Vec;
import org.freematerial.report.paint.Colour;
import org.freematerial.report.paint.ColourMap;
import org.freematerial.report.paint.Raster;
import org.freematerial.report.paint.Typeface;

/** Draws design.png: the amount of material with the supports and loads, under the verdict and over a legend. */
final class Picture {
    private static final int WIDTH = 1000;
    private static final int MARGIN = 32;
    private static final int HEADER = 124;
    private static final int FOOTER = 96;
    private static final int TALLEST = 640;
    /** With more than about twelve arrows, those of several load cases would hide the design. */
    private static final int MOST_CONES = 24;

    private static final Colour PART = ColourMap.KINDS.table()[1];

    private static final Typeface TYPE =
            new Typeface(Assets.three("examples/fonts/droid/droid_sans_regular.typeface.json"));

    private final Scene scene;
    private final Body body;
    private final AmountScale amounts;
    private final Colour[] colours;
    private final double pixelsPerUnit;
    private final int height;
    private final Raster raster;

    Picture(Scene scene) {
        this.scene = scene;
        body = scene.body;
        amounts = scene.amounts;
        colours = amounts.scale().map().table();
        pixelsPerUnit = Math.min((WIDTH - 2 * MARGIN) / scene.camera.width(), TALLEST / scene.camera.height());
        height = HEADER + (int) Math.ceil(pixelsPerUnit * scene.camera.height()) + FOOTER;
        raster = new Raster(WIDTH, height);
    }

    byte[] png() {
        if (body.solid()) {
            drawSolid(scene.shape.cut().surface());
        } else {
            drawSheet();
        }
        scene.members.all().forEach(this::drawMember);
        scene.marks.supports().get(0).forEach(cone -> drawCone(cone, Colour.SUPPORT));
        if (!scene.isFlat()) {
            raster.shadeRecesses();
        }
        drawLines(body.outline().ends());
        drawLines(scene.marks.links());
        raster.forgetDepth();
        List<List<Cone>> loads = scene.marks.loads();
        boolean crowded = loads.size() > 1
                && (loads.stream().mapToInt(List::size).sum() > MOST_CONES
                        || scene.marks.supports().stream().distinct().count() > 1);
        loads.stream()
                .limit(crowded ? 1 : loads.size())
                .flatMap(List::stream)
                .forEach(cone -> drawCone(cone, Colour.LOAD));
        drawHeader();
        drawAxes();
        drawLegend(crowded ? "loads of the first case" : "loads");
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            raster.writePng(png);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return png.toByteArray();
    }

    private void drawSolid(IsoSurface surface) {
        double[] xyz = surface.xyz();
        IntFunction<Colour> colourOf = vertex -> {
            int node = surface.innerNode(vertex);
            double share = surface.onNode(vertex) ? amounts.atNodes()[node] : amounts.level();
            return colour(amounts.isPassiveNode(node), amounts.place(share));
        };
        Polytopes contour = surface.contour();
        double[] normals = contour.pointNormals(xyz);
        for (int polygon = 0; polygon < contour.count(); polygon++) {
            fill(contour, polygon, xyz, vertex -> lit(colourOf.apply(vertex), Vec.at(normals, vertex)));
        }
        for (int polygon = 0; polygon < surface.caps().count(); polygon++) {
            Vec normal = surface.caps().areaNormal(polygon, xyz);
            if (normal.dot(scene.camera.toward()) > 0) {
                fill(surface.caps(), polygon, xyz, vertex -> lit(colourOf.apply(vertex), normal));
            }
        }
    }

    private void drawSheet() {
        for (int cell = 0; cell < body.cells().count(); cell++) {
            double share = amounts.share(cell, AmountScale.ALL_LAYERS);
            if (share >= amounts.level()) {
                Vec normal = body.cells().areaNormal(cell, body.xyz());
                Colour colour =
                        lit(colour(amounts.isPassive(cell), share), normal.times(normal.dot(scene.camera.toward())));
                fill(body.cells(), cell, body.xyz(), node -> colour);
            }
        }
    }

    private void fill(Polytopes polygons, int polygon, double[] xyz, IntFunction<Colour> colourOf) {
        Vec[] points = new Vec[polygons.size(polygon)];
        Colour[] shades = new Colour[points.length];
        for (int i = 0; i < points.length; i++) {
            points[i] = pixel(Vec.at(xyz, polygons.corner(polygon, i)));
            shades[i] = colourOf.apply(polygons.corner(polygon, i));
            if (i >= 2) {
                raster.triangle(points[0], points[i - 1], points[i], shades[0], shades[i - 1], shades[i]);
            }
        }
    }

    private void drawMember(DrawnMembers.Drawn member) {
        List<Vec> points = member.points();
        if (points.size() == 2) {
            double radius = member.radius(scene.box.diagonal());
            drawCone(new Cone(points.get(0), points.get(1), radius, radius), Colour.MEMBER);
        }
        for (int i = 2; i < points.size(); i++) {
            Vec normal =
                    points.get(i - 1).minus(points.get(0)).cross(points.get(i).minus(points.get(0)));
            Colour shade = lit(Colour.MEMBER, normal.times(normal.dot(scene.camera.toward())));
            raster.triangle(pixel(points.get(0)), pixel(points.get(i - 1)), pixel(points.get(i)), shade, shade, shade);
        }
    }

    private void drawCone(Cone cone, Colour colour) {
        List<Vec> low = cone.ring(0);
        List<Vec> high = cone.ring(1);
        Colour base = lit(colour, cone.base().minus(cone.tip()));
        for (int i = 0; i < low.size(); i++) {
            int j = (i + 1) % low.size();
            Colour side =
                    lit(colour, low.get(j).minus(low.get(i)).cross(high.get(i).minus(low.get(i))));
            raster.triangle(pixel(low.get(i)), pixel(low.get(j)), pixel(high.get(j)), side, side, side);
            raster.triangle(pixel(low.get(i)), pixel(high.get(j)), pixel(high.get(i)), side, side, side);
            raster.triangle(pixel(cone.base()), pixel(low.get(i)), pixel(low.get(j)), base, base, base);
        }
    }

    private void drawLines(int[] ends) {
        for (int end = 0; end < ends.length; end += 2) {
            raster.line(pixel(Vec.at(body.xyz(), ends[end])), pixel(Vec.at(body.xyz(), ends[end + 1])), Colour.OUTLINE);
        }
    }

    private void drawHeader() {
        int room = WIDTH - 2 * MARGIN;
        TYPE.write(raster, TYPE.fit(scene.run.name(), 17, room), MARGIN, 40, 17, Colour.MUTED);
        String headline = scene.verdict.headline();
        TYPE.write(raster, headline, MARGIN, 73, Math.min(26, 26 * room / TYPE.width(headline, 26)), Colour.INK);
        TYPE.write(raster, TYPE.fit(scene.verdict.caveat(), 16, room), MARGIN, 99, 16, Colour.MUTED);
    }

    /** The directions of the axes, in the lower right corner. */
    private void drawAxes() {
        Vec origin = new Vec(WIDTH - MARGIN - 34, height - 44, 0);
        for (int axis = 0; axis < (scene.isFlat() ? 2 : 3); axis++) {
            Vec seen =
                    scene.camera.see(scene.camera.target().plus(Vec.axis(axis).times(scene.camera.width())));
            Vec way = new Vec(seen.x(), -seen.y(), 0).times(1 / scene.camera.width());
            raster.line(origin, origin.plus(way.times(24)), Colour.MUTED);
            Vec letter = origin.plus(way.times(24)).plus(way.unit().times(8));
            TYPE.write(raster, "xyz".substring(axis, axis + 1), letter.x() - 3.5, letter.y() + 4, 14, Colour.MUTED);
        }
    }

    private void drawScale(int top, int size) {
        TYPE.write(raster, amounts.caption(), MARGIN, top - 9, size, Colour.INK);
        for (int value = 0; value < colours.length; value++) {
            raster.rectangle(MARGIN + value, top, 1, 12, colours[value]);
        }
        for (ChartAxis.Tick tick : amounts.scale().ticks()) {
            double x = MARGIN + tick.at() * (colours.length - TYPE.width(tick.label(), size));
            TYPE.write(raster, tick.label(), x, top + 30, size, Colour.MUTED);
        }
    }

    private void drawLegend(String loads) {
        int size = 15;
        int top = height - 48;
        double x = MARGIN;
        if (!amounts.arePart() && body.cells().count() > 0) {
            drawScale(top, size);
            x += colours.length + 40;
        }
        for (Scene.Key key : scene.keys(loads)) {
            raster.rectangle(x, top, 12, 12, key.colour());
            TYPE.write(raster, key.label(), x + 19, top + 11, size, Colour.MUTED);
            x += 43 + TYPE.width(key.label(), size);
        }
    }

    private Colour colour(boolean passive, double share) {
        if (amounts.arePart()) {
            return PART;
        }
        return passive ? Colour.PASSIVE : colours[(int) Math.round(255 * share)];
    }

    private Colour lit(Colour colour, Vec normal) {
        return scene.isFlat() ? colour : colour.times(scene.camera.light(normal));
    }

    private Vec pixel(Vec point) {
        Vec seen = scene.camera.see(point).times(pixelsPerUnit);
        return new Vec(WIDTH / 2.0 + seen.x(), (HEADER + height - FOOTER) / 2.0 - seen.y(), seen.z());
    }
}
