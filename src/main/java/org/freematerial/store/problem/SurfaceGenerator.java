package org.freematerial.store.problem;

import static org.freematerial.store.yaml.Types.NUMBER;
import static org.freematerial.store.yaml.Types.POSITIVE;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.surface.Surfaces;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Types;

/**
 * The keys that make shell meshes.
 *
 * @param across the number of cells in a row across x, from the numbers of the key cells
 */
record SurfaceGenerator(
        Group keys,
        String help,
        Key<List<Integer>> cells,
        ToDoubleFunction<int[]> across,
        BiFunction<Block, int[], Mesh> builder)
        implements Generator {

    static Generator plate() {
        Group keys = new Group();
        Key<double[]> size = lengths(keys, 2, "Along x and y. The origin is a corner");
        Key<List<Integer>> cells = cells(keys, 2, "The elements along x and y");
        return new SurfaceGenerator(
                keys,
                "A flat shell in z = 0",
                cells,
                counts -> counts[1],
                (shape, counts) -> Surfaces.plate(shape.origin(), shape.get(size), counts));
    }

    static Generator cylinder() {
        Group keys = new Group();
        Key<Double> radius = keys.key("radius", POSITIVE, "Of the middle surface");
        Key<Double> length = keys.key("length", POSITIVE, "From x = 0");
        Key<List<Integer>> cells = cells(keys, 2, "The elements along it and around it");
        return new SurfaceGenerator(
                keys,
                "A round tube about the x axis",
                cells,
                counts -> counts[1],
                (shape, counts) -> Surfaces.cylinder(shape.origin(), shape.get(radius), shape.get(length), counts));
    }

    static Generator cylindricalCap() {
        Group keys = new Group();
        Key<Double> radius = keys.key("radius", POSITIVE, "Of the middle surface");
        Key<Double> length = keys.key("length", POSITIVE, "From x = 0");
        Key<Double> angle = keys.key("angle", POSITIVE, "From one straight edge to the other, in degrees");
        Key<List<Integer>> cells = cells(keys, 2, "The elements along it and across it");
        return new SurfaceGenerator(
                keys,
                "The top of a cylinder about the x axis",
                cells,
                counts -> counts[1],
                (shape, counts) -> Surfaces.cylindricalCap(
                        shape.origin(), shape.get(radius), shape.get(length), shape.get(angle), counts));
    }

    static Generator sphericalCap() {
        Group keys = new Group();
        Key<Double> radius = keys.key("radius", POSITIVE, "Of the middle surface");
        Key<double[]> size = lengths(keys, 2, "Of the rectangle under it, which is centred on the z axis");
        Key<List<Integer>> cells = cells(keys, 2, "The elements along x and y");
        return new SurfaceGenerator(
                keys,
                "The top of a sphere about the origin",
                cells,
                counts -> counts[1],
                (shape, counts) -> Surfaces.sphericalCap(shape.origin(), shape.get(radius), shape.get(size), counts));
    }

    static Generator boxBeam() {
        Group keys = new Group();
        Key<double[]> size = lengths(keys, 3, "Its length from x = 0, and its width in y and height in z there");
        Key<List<Integer>> cells = cells(keys, 3, "The elements along its length, width and height");
        Key<Double> taper = keys.key("taper", POSITIVE, 1.0, "The size of the far section over that of the first");
        Key<Double> twist = keys.key("twist", NUMBER, 0.0, "The turn of the far section about x, in degrees");
        return new SurfaceGenerator(
                keys,
                "A rectangular tube about the x axis, with open ends",
                cells,
                counts -> 2.0 * counts[1] + 2.0 * counts[2],
                (shape, counts) ->
                        Surfaces.boxBeam(shape.origin(), shape.get(size), counts, shape.get(taper), shape.get(twist)));
    }

    private static Key<double[]> lengths(Group keys, int count, String help) {
        return keys.key("size", Types.numbers(POSITIVE, count, count, listOf(count, "lengths")), help);
    }

    private static Key<List<Integer>> cells(Group keys, int count, String help) {
        return keys.key(
                "cells",
                Types.list(Types.integer(1, Integer.MAX_VALUE), count, count, listOf(count, "whole numbers")),
                help);
    }

    private static String listOf(int count, String things) {
        return "a list of " + (count == 2 ? "two " : "three ") + things;
    }

    /** A tube has one row of nodes fewer than are counted here. */
    @Override
    public Size size(Block shape) {
        int[] counts = counts(shape);
        double row = across.applyAsDouble(counts);
        return new Size(
                (long) ((counts[0] + 1.0) * (row + 1)), (long) (counts[0] * row), ElementType.QUAD4, true, false);
    }

    @Override
    public Mesh build(Block shape) {
        return builder.apply(shape, counts(shape));
    }

    private int[] counts(Block shape) {
        return shape.get(cells).stream().mapToInt(count -> count).toArray();
    }
}
