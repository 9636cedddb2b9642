package org.freematerial.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The key of a figure or a field, taken apart: {@code bucklingMode2_tip} has a stem, a number and a suffix.
 *
 * @param number 0 if there is none
 * @param suffix the user's own text, such as the name of a load case; it may be empty
 */
record Name(String stem, int number, String suffix) {
    private static final Pattern KEY = Pattern.compile("([A-Za-z]+)([1-9]\\d{0,5})?(?:_(.+))?", Pattern.DOTALL);

    /** For the stems that do not read well as they are. */
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("kktError", "KKT error"),
            Map.entry("unconstrainedStress", "Largest stress without the limit"),
            Map.entry("unconstrainedIterations", "Iterations without the limits"),
            Map.entry("complianceLowerBound", "Least compliance of any design"),
            Map.entry("maxDisplacement", "Largest displacement"),
            Map.entry("maxStress", "Largest stress"),
            Map.entry("topStress", "Stress, top face"),
            Map.entry("bottomStress", "Stress, bottom face"),
            Map.entry("stressRatio", "Stress over its limit"),
            Map.entry("stressRatioWithoutLimit", "Optimized without the stress limit"),
            Map.entry("stressLimitActive", "Where the stress is at its limit"),
            Map.entry("tsaiWu", "Tsai-Wu measure"),
            Map.entry("vonMises", "Von Mises stress"),
            Map.entry("bucklingMode", "Buckling"),
            Map.entry("vibrationMode", "Vibration"));

    static Name of(String key) {
        Matcher parts = KEY.matcher(key);
        if (!parts.matches()) {
            return new Name(key, 0, "");
        }
        return new Name(
                parts.group(1),
                parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)),
                parts.group(3) == null ? "" : parts.group(3));
    }

    /** The key of the same number and suffix under another stem. */
    String key(String otherStem) {
        return otherStem + (number > 0 ? number : "") + (suffix.isEmpty() ? "" : "_" + suffix);
    }

    /** The index of the load case that the suffix names, or {@link Plot#ANY_CASE}. */
    int loadCase(List<String> names) {
        return names.indexOf(suffix);
    }

    /** The stem as words. */
    String words() {
        if (LABELS.containsKey(stem) || !stem.matches("[A-Za-z]+")) {
            return LABELS.getOrDefault(stem, stem);
        }
        if (stem.endsWith("Ratio") && stem.length() > "Ratio".length()) {
            return of(stem.substring(0, stem.length() - "Ratio".length())).words() + " over its limit";
        }
        String words = stem.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    /** All of it as words. */
    String label() {
        return words() + (number > 0 ? " " + number : "") + (suffix.isEmpty() ? "" : ", " + suffix);
    }
}
