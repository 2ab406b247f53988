package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Block L of OCPP 2.x, and its counterpart in 1.6. */
class FirmwareTest {
    static List<Protocol> versions() {
        return List.of(Protocol.values());
    }

    @Scenario(each = "versions")
    void l01SecureFirmwareUpdate(Site site, Protocol version) {
        Charger charger = site.charger(version);
        String signed = version.is16() ? "Signed" : "";
        CompletableFuture<JsonNode> command = charger.command(
                "UpdateFirmware",
                "{location: 'https://files.example/fw', signingCertificate: 'PEM', signature: 'c2ln'}");
        JsonNode requestId = charger.answer(signed + "UpdateFirmware", ACCEPTED).path("requestId");
        String job = charger.path("/jobs/" + result(command).at("/result/jobId").asString());

        for (String status : List.of("Downloading", "SignatureVerified")) {
            charger.call(signed + "FirmwareStatusNotification", "{status: '%s', requestId: %s}", status, requestId);
        }
        assertHas(site.api().get(job), "{state: 'running', status: 'SignatureVerified'}");
        charger.connect().boot();
        charger.call(signed + "FirmwareStatusNotification", "{status: 'Installed', requestId: %s}", requestId);
        assertHas(
                site.api().get(job),
                "{state: 'completed', history: [{status: 'Accepted'}, {status: 'Downloading'},"
                        + " {status: 'SignatureVerified'}, {status: 'Installed'}]}");
        charger.awaitEvent("job.completed", "{type: 'firmware', status: 'Installed'}");
    }
}
