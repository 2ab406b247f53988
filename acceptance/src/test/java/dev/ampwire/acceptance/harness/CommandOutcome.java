package dev.ampwire.acceptance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;

/** How a run of the {@code ampwire} command ended. */
public record CommandOutcome(int status, String output) {
    public static CommandOutcome of(Map<String, String> variables, String... arguments) throws Exception {
        ProcessBuilder command = ServeProcess.command(List.of(arguments));
        command.environment().putAll(variables);
        Process process = command.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new CommandOutcome(process.waitFor(), output);
    }

    public String succeeded() {
        assertThat(status).as(output).isZero();
        return output;
    }

    /** With one last line that has these words, and with no stack trace. */
    public void failed(String words) {
        assertThat(output.lines()).last().asString().startsWith("ampwire: ").contains(words);
        assertThat(output).doesNotContain("\tat ");
        assertThat(status).isEqualTo(1);
    }
}
