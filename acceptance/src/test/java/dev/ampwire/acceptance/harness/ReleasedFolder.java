package dev.ampwire.acceptance.harness;

import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * A copy of a data folder that a release wrote. Each holds a paused webhook and an open charge of the station OLD.
 *
 * @param shown what the release's API showed, by path
 */
public record ReleasedFolder(Path data, JsonNode shown) {
    public static final Path ALL = ServeProcess.ROOT.resolve("acceptance/src/test/resources/stored");

    public static ReleasedFolder copyOf(Path stored) throws IOException {
        Path data = Files.createDirectory(ServeProcess.newFolder().resolve("data"));
        for (String file : List.of("ampwire.db", "master.key")) {
            Files.copy(stored.resolve(file), data.resolve(file));
        }
        return new ReleasedFolder(data, Json.parse(Files.readAllBytes(stored.resolve("shown.json"))));
    }

    public String webhookPath() {
        return "/webhooks/" + shown.path("/webhooks").at("/0/id").asString();
    }

    /** Points the paused webhook at a new receiver, and lets it go on. */
    public Receiver resumeWebhook(Site site) throws Exception {
        Receiver receiver = site.receiver();
        site.api()
                .call("PATCH", webhookPath(), "{url: '%s', paused: false}", receiver.url())
                .ok();
        return receiver;
    }

    /** Stops the open charge and checks its bill. The station stays connected. */
    public Charger finishOpenCharge(Site site) throws Exception {
        Charger charger = site.known("OLD", Protocol.OCPP_16).connect();
        charger.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: 10500, timestamp: '%s'}",
                charger.sessions().get(0).path("transactionId").asString(),
                Site.at(150));
        assertHas(charger.sessions().get(0), "{energyWh: 2000, cost: {exclVat: 1}, flags: []}");
        return charger;
    }
}
