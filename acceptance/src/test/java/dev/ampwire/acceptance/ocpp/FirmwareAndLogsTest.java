package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.acceptance.ocpp.Script.assertList;
import static dev.ampwire.acceptance.ocpp.Script.exchange;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Block L and use case N01 of OCPP 2.x, and their counterparts in 1.6. */
class FirmwareAndLogsTest {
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

    @Scenario
    void l02NonSecureFirmwareUpdateIsFollowedWithoutARequestId(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        exchange(charger, "UpdateFirmware", "{location: 'ftp://user:hunter22@files.example/fw'}", "{}");
        charger.call("FirmwareStatusNotification", "{status: 'Downloading'}");
        charger.call("FirmwareStatusNotification", "{status: 'DownloadFailed'}");
        assertList(site, charger, "/jobs", "[{type: 'firmware', state: 'failed', status: 'DownloadFailed'}]");
        assertThat(site.api().list(charger.path("/commands")))
                .hasSize(1)
                .asString()
                .doesNotContain("hunter22");
    }

    @Scenario
    void l03PublishFirmwareAndL04UnpublishIt(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        exchange(
                charger,
                "PublishFirmware",
                "{location: 'https://files.example/fw', checksum: 'ab12', requestId: 9}",
                ACCEPTED);
        charger.call(
                "PublishFirmwareStatusNotification",
                "{status: 'Published', requestId: 9, location: ['http://controller/fw']}");
        assertList(site, charger, "/jobs", "[{state: 'completed', locations: ['http://controller/fw']}]");
        assertHas(
                exchange(charger, "UnpublishFirmware", "{checksum: 'ab12'}", "{status: 'Unpublished'}"),
                "{result: {status: 'Unpublished'}}");
    }

    @Scenario(each = "versions")
    void n01RetrieveLogInformation(Site site, Protocol version) {
        Charger charger = site.charger(version);
        CompletableFuture<JsonNode> command = charger.command("GetLog", "{location: 'https://files.example/logs'}");
        if (version.is16()) {
            charger.answer("GetDiagnostics", "{fileName: 'a.log'}");
            charger.call("DiagnosticsStatusNotification", "{status: 'Uploaded'}");
        } else {
            JsonNode sent = charger.answer("GetLog", "{status: 'Accepted', filename: 'a.log'}");
            charger.call("LogStatusNotification", "{status: 'Uploaded', requestId: %s}", sent.path("requestId"));
        }
        assertList(
                site,
                charger,
                "/jobs",
                "[{id: %s, type: 'log', state: 'completed', fileName: 'a.log'}]",
                result(command).at("/result/jobId"));
    }
}
