package dev.ampwire.acceptance.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.model.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Plays the stories of {@code console.mjs} in the Chromium that is installed, which stays open between them. */
final class Browser {
    private static final String MISSING =
            "The console's tests are skipped: install Chromium, or set CHROMIUM to its path.";
    private static final Duration LONGEST_STORY = Duration.ofMinutes(4);

    private static Browser running;

    private final Path log = ServeProcess.newFolder().resolve("browser.log");
    private final Process node;

    private Browser(Path chromium) throws IOException {
        node = new ProcessBuilder("node", "src/test/js/console.mjs", chromium.toString())
                .directory(ServeProcess.ROOT.resolve("acceptance").toFile())
                .redirectError(log.toFile())
                .start();
    }

    /** Aborts the test if there is no Chromium. */
    static synchronized void play(Site site, String story, Map<String, String> given) throws Exception {
        if (running == null) {
            running = new Browser(chromium().orElseGet(() -> {
                System.err.println(MISSING);
                return abort(MISSING);
            }));
        }
        try {
            running.tell(Map.of(
                    "url", site.api().url(), "patience", Waits.PATIENCE.toMillis(), "story", story, "given", given));
        } catch (Exception | AssertionError e) {
            // The browser may be stuck or gone, which is no fault of the next story.
            stop();
            throw e;
        }
    }

    static synchronized void stop() {
        if (running != null) {
            running.node.destroy();
            running = null;
        }
    }

    private void tell(Map<String, Object> order) throws Exception {
        node.outputWriter(UTF_8).append(Json.tree(order) + "\n").flush();
        String outcome = Waits.inBackground(
                        () -> node.inputReader(UTF_8).lines().findFirst().orElse(null))
                .get(LONGEST_STORY.toSeconds(), TimeUnit.SECONDS);
        assertThat(outcome).as("%s", Files.readString(log)).isNotNull();
        JsonNode failure = Json.parse(outcome).path("failure");
        assertThat(failure.isMissingNode()).as(failure::asString).isTrue();
    }

    private static Optional<Path> chromium() {
        Stream<Path> onPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)));
        String chosen = System.getenv("CHROMIUM");
        return (chosen == null ? onPath : Stream.of(Path.of(chosen)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
