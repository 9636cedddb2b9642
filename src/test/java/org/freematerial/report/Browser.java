package org.freematerial.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headless Chromium, driven through the chromedriver on the path by the W3C WebDriver protocol. */
final class Browser implements AutoCloseable {
    private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String address;

    Browser(boolean webGl) throws IOException, InterruptedException {
        driver = new ProcessBuilder("chromedriver", "--port=0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=900,700",
                webGl ? "--enable-unsafe-swiftshader" : "--disable-3d-apis"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Map<String, Object> wanted = Map.of(
                "goog:chromeOptions", Map.of("args", flags),
                "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        try {
            address = "http://127.0.0.1:" + port() + "/session";
            JsonObject session = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                    .getAsJsonObject();
            address += "/" + session.get("sessionId").getAsString();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private String port() throws IOException {
        BufferedReader log = driver.inputReader(UTF_8);
        for (String line = log.readLine(); line != null; line = log.readLine()) {
            Matcher started = STARTED.matcher(line);
            if (started.find()) {
                return started.group(1);
            }
        }
        throw new IOException("chromedriver did not start");
    }

    /** Opens a page, and forgets what was logged before. */
    void open(Path page) throws IOException, InterruptedException {
        log("browser");
        log("performance");
        post("/url", Map.of("url", page.toUri().toString()));
    }

    /** Runs the body of an async function in the page, and gives what it returns as text. */
    String run(String script) throws IOException, InterruptedException {
        JsonElement value =
                post("/execute/sync", Map.of("script", "return (async () => {" + script + "})()", "args", List.of()));
        return value.isJsonPrimitive() ? value.getAsString() : value.toString();
    }

    void click(String selector) throws IOException, InterruptedException {
        post(element(selector) + "/click", Map.of());
    }

    void type(String selector, String keys) throws IOException, InterruptedException {
        post(element(selector) + "/value", Map.of("text", keys));
    }

    /** Drags the mouse from the middle of an element to the right. */
    void drag(String selector, int pixels) throws IOException, InterruptedException {
        List<Map<String, Object>> steps = List.of(
                Map.of("type", "pointerMove", "origin", find(selector), "x", 0, "y", 0),
                Map.of("type", "pointerDown", "button", 0),
                Map.of("type", "pointerMove", "origin", "pointer", "x", pixels, "y", 0),
                Map.of("type", "pointerUp", "button", 0));
        post("/actions", Map.of("actions", List.of(Map.of("type", "pointer", "id", "mouse", "actions", steps))));
    }

    /** Makes the window a screen of this width, or a sheet of paper. */
    void emulate(int width, String media) throws IOException, InterruptedException {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 700, "deviceScaleFactor", 1, "mobile", false));
        devTools("Emulation.setEmulatedMedia", Map.of("media", media));
    }

    private void devTools(String command, Map<String, Object> parameters) throws IOException, InterruptedException {
        post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    /** The text that an element shows. */
    String text(String selector) throws IOException, InterruptedException {
        return run("return document.querySelector(" + new Gson().toJson(selector) + ").innerText");
    }

    /** Waits until the picture is painted, and gives it. */
    String picture() throws IOException, InterruptedException {
        return run("""
                const canvas = document.getElementById('picture');
                while (canvas.ariaBusy !== 'false') await new Promise(requestAnimationFrame);
                return canvas.toDataURL();
                """);
    }

    List<String> consoleErrors() throws IOException, InterruptedException {
        return log("browser").stream()
                .filter(entry -> entry.get("level").getAsString().equals("SEVERE"))
                .map(entry -> entry.get("message").getAsString())
                .toList();
    }

    /** The addresses that the page asked for, its own included, apart from data that they hold themselves. */
    List<String> requests() throws IOException, InterruptedException {
        return log("performance").stream()
                .map(entry -> JsonParser.parseString(entry.get("message").getAsString())
                        .getAsJsonObject()
                        .getAsJsonObject("message"))
                .filter(event -> event.get("method").getAsString().equals("Network.requestWillBeSent"))
                .map(event -> event.getAsJsonObject("params")
                        .getAsJsonObject("request")
                        .get("url")
                        .getAsString())
                .filter(url -> !url.startsWith("data:"))
                .toList();
    }

    private List<JsonObject> log(String type) throws IOException, InterruptedException {
        return post("/se/log", Map.of("type", type)).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private JsonObject find(String selector) throws IOException, InterruptedException {
        return post("/element", Map.of("using", "css selector", "value", selector))
                .getAsJsonObject();
    }

    private String element(String selector) throws IOException, InterruptedException {
        return "/element/"
                + find(selector).entrySet().iterator().next().getValue().getAsString();
    }

    private JsonElement post(String command, Object body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(address + command))
                .timeout(Duration.ofMinutes(3))
                .POST(HttpRequest.BodyPublishers.ofString(new Gson().toJson(body)))
                .build();
        HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() != 200) {
            throw new IOException(command + ": " + response.body());
        }
        return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
    }

    @Override
    public void close() {
        driver.descendants().forEach(ProcessHandle::destroy);
        driver.destroy();
    }
}
