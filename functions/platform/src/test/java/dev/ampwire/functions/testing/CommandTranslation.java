package dev.ampwire.functions.testing;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Protocol;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/**
 * A unified command, and the call that it must become. Each call is its action, a space and its whole payload.
 *
 * @param status what the station answers, which the result must show
 */
public record CommandTranslation(String name, String payload, String in16, String in2x, String status) {
    public void assertOnEveryVersion(EmbeddedSite site) {
        for (Protocol version : Protocol.values()) {
            ScriptedStation station = site.station(version);
            String[] call = (version.is16() ? in16 : in2x).split(" ", 2);
            CompletableFuture<JsonNode> outcome = station.command(name, payload);
            assertThat(station.answer(call[0], "{status: '%s'}", status))
                    .as("the call in %s", version)
                    .isEqualTo(json(call[1]));
            assertHas(outcome.join(), "{state: 'completed', action: '%s', result: {status: '%s'}}", call[0], status);
        }
    }

    @Override
    public String toString() {
        return name + " " + payload;
    }
}
