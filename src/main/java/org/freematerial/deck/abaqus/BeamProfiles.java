package org.freematerial.deck.abaqus;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Profiles;
import org.freematerial.deck.text.Fields;
import org.freematerial.fem.Profile;

/** The cross-sections that SECTION names. A beam's axes 1 and 2 are a profile's y and z. */
final class BeamProfiles {
    private BeamProfiles() {}

    /** Empty for a kind that is not supported. Sizes replace the first dimensions of the data line. */
    static Optional<Profile> of(Keyword keyword, double[] sizes, DialectRules rules) {
        String kind = keyword.option("SECTION", "GENERAL");
        if (!Set.of("RECT", "CIRC", "PIPE", "THICKPIPE", "BOX", "I", "L", "HEX", "TRAPEZOID", "GENERAL")
                .contains(kind)) {
            return Optional.empty();
        }
        Fields row = keyword.row(0);
        double[] d = IntStream.range(0, 7)
                .mapToDouble(k -> k < sizes.length ? sizes[k] : row.real(k, 0))
                .toArray();
        if (kind.equals("GENERAL")) {
            return Optional.of(Profile.of(row.positive(0), d[3], d[1], d[2], d[4], 1, 1));
        }
        if (kind.equals("CIRC")) {
            boolean radius = d[1] == 0 && rules.decides("SECTION=CIRC gives a radius", "SECTION=CIRC gives diameters");
            d[1] = radius ? 2 * d[0] : d[1];
            d[0] = radius ? d[1] : d[0];
        }
        double second = d[1] == 0 ? d[0] : d[1];
        Profile profile = Profiles.checked(row, () -> switch (kind) {
            case "RECT" -> Profile.rectangle(d[0], second);
            case "CIRC" -> Profile.ellipse(d[0] / 2, second / 2);
            case "BOX" -> Profile.box(d[0], d[1], d[2], d[3], d[4], d[5]);
            case "I" ->
                Profiles.swapped(
                        Profiles.iBeam(d[1], d[6], d[2], d[4], d[3], d[5]).shifted(-d[0], 0));
            case "L" -> Profiles.angle(d[0], d[2], d[1], d[3]);
            case "HEX" -> Profiles.hexagonalTube(d[0], d[1]);
            case "TRAPEZOID" ->
                Profiles.polygon(-d[0] / 2, 0, d[0] / 2, 0, d[2] / 2, d[1], -d[2] / 2, d[1])
                        .shifted(0, -d[3]);
            default -> Profile.tube(d[0], Math.max(0, d[0] - d[1]));
        });
        boolean round = kind.endsWith("PIPE");
        return Optional.of(profile.shifted(
                0 - keyword.number("OFFSET1", 0) * (round ? 2 * d[0] : d[0]),
                0 - keyword.number("OFFSET2", 0) * (round ? 2 * d[0] : second)));
    }
}
