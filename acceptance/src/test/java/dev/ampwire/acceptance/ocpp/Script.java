package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Json;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Steps that the use cases share. */
final class Script {
    static final String ACCEPTED = "{status: 'Accepted'}";

    private Script() {}

    /** Sends a command that the station answers under its own name, and returns the command's record. */
    static JsonNode exchange(Charger charger, String action, String payload, String answer) {
        CompletableFuture<JsonNode> command = charger.command(action, payload);
        charger.answer(action, answer);
        return result(command);
    }

    /** Asserts that the station's list under this path has all that is expected, now. */
    static void assertList(Site site, Charger charger, String path, String expected, Object... values) {
        assertHas(Json.tree(site.api().list(charger.path(path))), expected, values);
    }

    static void awaitList(Site site, Charger charger, String path, String expected, Object... values) {
        untilHas(() -> Json.tree(site.api().list(charger.path(path))), expected, values);
    }
}
