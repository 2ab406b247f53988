package dev.ampwire.local.check.account;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The CDK builds the bridge's image with Docker, or with the program that {@code CDK_DOCKER} names. */
public record DockerCheck(String program, Duration timeout) {
    private static final String SUBJECT = "Docker";

    public static DockerCheck of(Map<String, String> variables, Duration timeout) {
        String named = variables.getOrDefault("CDK_DOCKER", "");
        return new DockerCheck(named.isBlank() ? "docker" : named, timeout);
    }

    /** Unlike {@code --version}, {@code info} needs the engine. */
    Finding run() {
        Process process;
        try {
            process = new ProcessBuilder(program, "info")
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            return Finding.failed(
                    SUBJECT,
                    program + " cannot be run",
                    "Install Docker, or name another builder such as podman or finch in CDK_DOCKER.");
        }
        process.onExit()
                .completeOnTimeout(process, timeout.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        String advice = "Start its engine, and see that your user may use it. Run " + program + " info for the cause.";
        if (process.isAlive()) {
            process.destroyForcibly();
            return Finding.unknown(SUBJECT, program + " info did not end in " + timeout.toSeconds() + " s", advice);
        }
        return process.exitValue() == 0
                ? Finding.ok(SUBJECT, program + " reaches its engine")
                : Finding.failed(SUBJECT, program + " info ended with " + process.exitValue(), advice);
    }
}
