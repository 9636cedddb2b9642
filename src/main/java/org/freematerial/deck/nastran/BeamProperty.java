package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Profiles;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.fem.Profile;

/**
 * What PBAR, PBARL, PBEAM or PBEAML defines. A bar's line is that of its centroids, and a beam's that of its shear
 * centres.
 *
 * @param extraMass for a unit of length, before PARAM WTMASS
 */
record BeamProperty(Profile profile, double extraMass) {
    /** How many dimensions each standard section has. */
    private static final Map<String, Integer> DIMENSIONS = new HashMap<>();

    static {
        List<String> byCount = List.of(
                "ROD",
                "TUBE, TUBE2, BAR",
                "HEXA",
                "BOX, T, T1, T2, L, I1, H, CHAN, CHAN1, CHAN2, CROSS, Z, HAT",
                "HAT1",
                "I, BOX1");
        byCount.forEach(names -> Words.keys(names).forEach(name -> DIMENSIONS.put(name, byCount.indexOf(names) + 1)));
    }

    /** The properties at one place along a beam, which is a share of its length. */
    private record Station(double at, Profile profile, double extraMass) {}

    /** Empty for one that is not supported. */
    static Optional<BeamProperty> of(Fields card, Findings findings) {
        return switch (card.card()) {
            case "PBAR" -> Optional.of(bar(card));
            case "PBEAM" -> Optional.of(beam(card, findings));
            case "PBARL", "PBEAML" ->
                Optional.ofNullable(DIMENSIONS.get(card.word(4))).map(count -> standard(card, count, findings));
            default -> Optional.empty();
        };
    }

    /** Without a factor, or with a product of inertia, a bar does not yield in shear. */
    private static BeamProperty bar(Fields card) {
        double product = card.real(19, 0);
        double[] shear = product == 0 ? new double[] {card.real(17, 0), card.real(18, 0)} : new double[2];
        Profile profile = Profile.of(
                card.real(3, 0),
                card.real(4, 0),
                card.real(5, 0),
                product,
                card.real(6, 0),
                shear[0],
                shear[1],
                fibres(card, 9));
        return new BeamProperty(profile, card.real(7, 0));
    }

    private static double[] fibres(Fields card, int first) {
        double[] points = IntStream.range(first, first + 8)
                .mapToDouble(field -> card.real(field, 0))
                .toArray();
        return Arrays.stream(points).allMatch(any -> any == 0) ? new double[0] : points;
    }

    private static boolean isStation(Fields card, int field) {
        return Set.of("YES", "YESA", "NO").contains(card.word(field));
    }

    /** Blank values at the far end are those of the near one; in between, they are interpolated. */
    private static BeamProperty beam(Fields card, Findings findings) {
        boolean hasFibres = !isStation(card, 9);
        double[] fibres = hasFibres ? fibres(card, 9) : new double[0];
        int line = hasFibres ? 17 : 9;
        List<Integer> lines = new ArrayList<>();
        while (isStation(card, line)) {
            lines.add(line);
            line += card.word(line).equals("YES") && !isStation(card, line + 8) ? 16 : 8;
        }
        int last = line;
        double[] near =
                IntStream.range(3, 9).mapToDouble(field -> card.real(field, 0)).toArray();
        double[] far = lines.stream()
                .filter(at -> card.real(at + 1, 1) == 1)
                .findFirst()
                .map(at -> between(card, at + 2, near, near, 1))
                .orElse(near);
        double[] centroid = {
            (card.real(last + 12, 0) + card.real(last + 14, card.real(last + 12, 0))) / 2,
            (card.real(last + 13, 0) + card.real(last + 15, card.real(last + 13, 0))) / 2
        };
        BiFunction<Double, double[], Station> station = (at, v) -> new Station(
                at,
                new Profile(
                        v[0],
                        v[1],
                        v[2],
                        v[3],
                        v[4],
                        card.real(last, 1),
                        card.real(last + 1, 1),
                        centroid,
                        new double[2],
                        fibres),
                v[5]);
        List<Station> stations = new ArrayList<>(List.of(station.apply(0.0, near)));
        lines.forEach(at -> stations.add(
                station.apply(card.real(at + 1, 1), between(card, at + 2, near, far, card.real(at + 1, 1)))));
        if (IntStream.of(2, 3, 8, 9, 10, 11).anyMatch(k -> card.real(last + k, 0) != 0)) {
            findings.noteFirst(
                    "The shear relief of PBEAM, and the offset of its non-structural mass, are left out",
                    card.origin());
        }
        return mean(card, stations, findings);
    }

    private static double[] between(Fields card, int first, double[] near, double[] far, double share) {
        return IntStream.range(0, near.length)
                .mapToDouble(k -> card.real(first + k, near[k] + share * (far[k] - near[k])))
                .toArray();
    }

    /** Each station has the dimensions and then the mass; those after the first begin with a flag and their place. */
    private static BeamProperty standard(Fields card, int count, Findings findings) {
        double[] near = IntStream.rangeClosed(0, count)
                .mapToDouble(k -> k < count ? card.positive(9 + k) : card.real(9 + k, 0))
                .toArray();
        int[] starts = IntStream.iterate(
                        10 + count, at -> at < card.size() && card.card().equals("PBEAML"), at -> at + count + 3)
                .toArray();
        double[] far = Arrays.stream(starts)
                .filter(at -> card.real(at + 1, 1) == 1)
                .mapToObj(at -> between(card, at + 2, near, near, 1))
                .findFirst()
                .orElse(near);
        BiFunction<Double, double[], Station> station = (at, d) -> {
            Profile profile = Profiles.checked(card, () -> shape(card.word(4), d));
            double[] line = card.card().equals("PBARL") ? profile.centroid() : profile.shearCentre();
            return new Station(at, profile.shifted(-line[0], -line[1]).withShearCentre(0, 0), d[count]);
        };
        List<Station> stations = new ArrayList<>(List.of(station.apply(0.0, near)));
        Arrays.stream(starts)
                .forEach(at -> stations.add(
                        station.apply(card.real(at + 1, 1), between(card, at + 2, near, far, card.real(at + 1, 1)))));
        return mean(card, stations, findings);
    }

    private static Profile shape(String type, double[] d) {
        return switch (type) {
            case "ROD" -> Profile.tube(d[0], 0);
            case "TUBE" -> Profile.tube(d[0], d[1]);
            case "TUBE2" -> Profile.tube(d[0], Math.max(0, d[0] - d[1]));
            case "BAR" -> Profile.rectangle(d[1], d[0]);
            case "BOX" -> Profile.box(d[1], d[0], d[2], d[3], d[2], d[3]);
            case "BOX1" -> Profile.box(d[1], d[0], d[2], d[4], d[3], d[5]);
            case "I" -> Profiles.iBeam(d[0], d[3], d[1], d[4], d[2], d[5]);
            case "I1" -> Profiles.iBeam(d[3], d[1], d[0] + d[1], (d[3] - d[2]) / 2, d[0] + d[1], (d[3] - d[2]) / 2);
            case "H" -> Profiles.swapped(Profiles.iBeam(d[0] + d[1], d[3], d[2], d[1] / 2, d[2], d[1] / 2));
            case "T" -> Profiles.iBeam(d[1], d[3], 0, 0, d[0], d[2]);
            case "T1" -> Profiles.swapped(Profiles.iBeam(d[1] + d[2], d[3], 0, 0, d[0], d[2]));
            case "T2" -> Profiles.iBeam(d[1], d[3], d[0], d[2], 0, 0);
            case "L" -> Profiles.angle(d[1], d[3], d[0], d[2]);
            case "CHAN" -> Profiles.channel(d[1], d[0], d[2], d[3]);
            case "CHAN1" -> Profiles.channel(d[3], d[0] + d[1], d[1], (d[3] - d[2]) / 2);
            case "CHAN2" -> Profiles.swapped(Profiles.channel(d[3], d[2], d[1], d[0]));
            case "CROSS" -> Profiles.cross(d[2], d[1], d[0], d[3]);
            case "Z" -> Profiles.zed(d[3], d[0], d[1], (d[3] - d[2]) / 2);
            case "HAT" -> Profiles.hat(d[0], d[1], d[2], d[3]);
            case "HAT1" -> Profiles.closedHat(d[1], d[3], d[2], d[0], d[4]);
            default ->
                Profiles.polygon(
                        0,
                        -d[1] / 2,
                        d[2] / 2,
                        d[0] - d[1] / 2,
                        d[2] / 2,
                        d[1] / 2 - d[0],
                        0,
                        d[1] / 2,
                        -d[2] / 2,
                        d[1] / 2 - d[0],
                        -d[2] / 2,
                        d[0] - d[1] / 2);
        };
    }

    /** A tapered beam has the mean of each property along it, by the trapezoidal rule. */
    private static BeamProperty mean(Fields card, List<Station> given, Findings findings) {
        List<Station> stations =
                given.stream().sorted(Comparator.comparingDouble(Station::at)).toList();
        ToDoubleFunction<ToDoubleFunction<Station>> mean = value -> {
            Station last = stations.get(stations.size() - 1);
            double sum = (1 - last.at()) * value.applyAsDouble(last);
            for (int k = 1; k < stations.size(); k++) {
                sum += (stations.get(k).at() - stations.get(k - 1).at())
                        * (value.applyAsDouble(stations.get(k)) + value.applyAsDouble(stations.get(k - 1)))
                        / 2;
            }
            return sum;
        };
        Profile first = stations.get(0).profile();
        if (stations.stream()
                .map(Station::profile)
                .anyMatch(other ->
                        Math.abs(other.yy() + other.zz() - first.yy() - first.zz()) > 1e-3 * (first.yy() + first.zz())
                                || Math.abs(other.area() - first.area()) > 1e-3 * first.area())) {
            findings.noteFirst("A tapered beam has the mean of its properties along it", card.origin());
        }
        Profile profile = new Profile(
                mean.applyAsDouble(s -> s.profile().area()),
                mean.applyAsDouble(s -> s.profile().yy()),
                mean.applyAsDouble(s -> s.profile().zz()),
                mean.applyAsDouble(s -> s.profile().yz()),
                mean.applyAsDouble(s -> s.profile().torsion()),
                first.shearY(),
                first.shearZ(),
                first.centroid(),
                first.shearCentre(),
                first.fibres());
        return new BeamProperty(profile, mean.applyAsDouble(Station::extraMass));
    }
}
