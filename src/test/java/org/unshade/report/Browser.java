package org.unshade.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Headless Chromium, driven through the few WebDriver calls that the tests need. Selenium would put
 * its own versions of Spark's libraries on the class path.
 */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --disable-dev-shm-usage"
          + " --window-size=1300,1000";

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private String session;

  /** Skips the test where there is no browser, unless CI is true. */
  Browser() throws IOException {
    Optional<Path> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<Path> chromedriver = onPath("chromedriver");
    assumeTrue(
        (chromium.isPresent() && chromedriver.isPresent()) || "true".equals(System.getenv("CI")),
        "the report's tests need chromium and chromedriver on PATH");
    driver =
        new ProcessBuilder(chromedriver.orElseThrow().toString(), "--port=0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      session = "http://127.0.0.1:" + port(driver.inputReader(UTF_8)) + "/session";
      session += "/" + post("", capabilities(chromium.orElseThrow())).get("sessionId").asText();
    } catch (IOException | RuntimeException fault) {
      driver.destroy();
      throw fault;
    }
  }

  private static Map<String, ?> capabilities(Path chromium) {
    // Chromium refuses to run as root inside its sandbox.
    String flags = FLAGS + ("root".equals(System.getProperty("user.name")) ? " --no-sandbox" : "");
    Map<String, ?> wanted =
        Map.of(
            "goog:chromeOptions",
                Map.of("binary", chromium.toString(), "args", flags.split(" ", -1)),
            "goog:loggingPrefs", Map.of("browser", "ALL"),
            "timeouts", Map.of("implicit", 30_000));
    return Map.of("capabilities", Map.of("alwaysMatch", wanted));
  }

  private static Optional<Path> onPath(String... names) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static String port(BufferedReader output) throws IOException {
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      Matcher started = STARTED.matcher(line);
      if (started.find()) {
        return started.group(1);
      }
    }
    throw new IOException("chromedriver did not start");
  }

  void open(Path page) {
    post("/url", Map.of("url", page.toUri().toString()));
  }

  /** Waits for an element, and gives its address. */
  String await(String selector) {
    JsonNode found = post("/element", Map.of("using", "css selector", "value", selector));
    return "/element/" + found.elements().next().asText();
  }

  void click(String selector) {
    post(await(selector) + "/click", Map.of());
  }

  void type(String selector, String text) {
    post(await(selector) + "/value", Map.of("text", text));
  }

  /** The text of each matching element. */
  List<String> texts(String selector) {
    List<String> texts = new ArrayList<>();
    run("return [...document.querySelectorAll(arguments[0])].map(it => it.textContent)", selector)
        .forEach(text -> texts.add(text.asText()));
    return texts;
  }

  JsonNode run(String script, Object... arguments) {
    return post("/execute/sync", Map.of("script", script, "args", arguments));
  }

  /** What the console has shown since the last call, failed and blocked requests included. */
  List<String> console() {
    return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  private JsonNode post(String path, Map<String, ?> body) {
    return send("POST", path, JSON.valueToTree(body).toString());
  }

  private JsonNode send(String verb, String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(session + path))
            .timeout(Duration.ofMinutes(2))
            .method(verb, HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
      JsonNode value = JSON.readTree(response.body()).get("value");
      if (response.statusCode() != 200) {
        throw new IllegalStateException(body + ": " + value.path("message").asText());
      }
      return value;
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(stopped);
    }
  }

  @Override
  public void close() {
    try {
      send("DELETE", "", "");
    } finally {
      driver.destroy();
    }
  }
}
