package org.freematerial.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheException;
import com.github.mustachejava.MustacheFactory;
import com.google.gson.Gson;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The templates, scripts and libraries that the pages are made of. All come from the class path. */
final class Assets {
    private static final MustacheFactory TEMPLATES = new DefaultMustacheFactory(name -> new StringReader(text(name)));

    private Assets() {}

    /** Fills a template. Mustache escapes every value that is not in triple braces. */
    static void render(String template, Map<String, Object> values, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        try {
            TEMPLATES.compile(template).execute(writer, new Object[] {
                Map.of("style", text("page.css"), "sorting", text("sort.js")), values
            });
        } catch (MustacheException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw e;
        }
        writer.flush();
    }

    /** An import map that holds the viewer's modules themselves, so that the page fetches nothing. */
    static String importMap() {
        Map<String, String> modules = new TreeMap<>();
        modules.put("three", three("build/three.module.min.js"));
        modules.put("three.core.min.js", three("build/three.core.min.js"));
        modules.put("OrbitControls.js", three("examples/jsm/controls/OrbitControls.js"));
        Stream.of(
                        "report",
                        "data",
                        "legend",
                        "viewer",
                        "signs",
                        "webgl",
                        "canvas",
                        "body",
                        "members",
                        "cones",
                        "triangles")
                .forEach(name -> modules.put(name + ".js", text(name + ".js")));
        modules.replaceAll((name, source) -> {
            // A module without an address has no neighbours, so "./name" becomes the map's "name".
            String module =
                    source.replace("from './", "from '").replace("from\"./", "from\"") + "\n//# sourceURL=" + name;
            return "data:text/javascript;base64," + Base64.getEncoder().encodeToString(module.getBytes(UTF_8));
        });
        return new Gson().toJson(Map.of("imports", modules));
    }

    /** A file of the three.js WebJar, whichever version the build chose. */
    static String three(String path) {
        Properties artifact = new Properties();
        try {
            artifact.load(new StringReader(text("/META-INF/maven/org.webjars.npm/three/pom.properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text("/META-INF/resources/webjars/three/" + artifact.getProperty("version") + "/" + path);
    }

    static String text(String name) {
        try (InputStream in = Objects.requireNonNull(Assets.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
