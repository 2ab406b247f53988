package dev.ampwire.functions.jobs;

import static dev.ampwire.functions.testing.EmbeddedSite.TEN;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.stations.testing.AreasUpToStations;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Block L and use cases N01 and N09 of OCPP 2.x, and their counterparts in 1.6. */
class JobsTest {

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToStations.catalogue());

    @Test
    void l02NonSecureFirmwareUpdateIsFollowedWithoutARequestId() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        station.exchange("UpdateFirmware", "{location: 'ftp://user:hunter22@files.example/fw'}", "{}");
        station.call("FirmwareStatusNotification", "{status: 'Downloading'}");
        station.call("FirmwareStatusNotification", "{status: 'DownloadFailed'}");
        assertHas(station.list("/jobs"), "[{type: 'firmware', state: 'failed', status: 'DownloadFailed'}]");
        assertThat(station.list("/commands")).hasSize(1).asString().doesNotContain("hunter22");
    }

    @Test
    void l03PublishFirmwareAndL04UnpublishIt() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        station.exchange(
                "PublishFirmware", "{location: 'https://files.example/fw', checksum: 'ab12', requestId: 9}", ACCEPTED);
        station.call(
                "PublishFirmwareStatusNotification",
                "{status: 'Published', requestId: 9, location: ['http://controller/fw']}");
        assertHas(station.list("/jobs"), "[{state: 'completed', locations: ['http://controller/fw']}]");
        assertHas(
                station.exchange("UnpublishFirmware", "{checksum: 'ab12'}", "{status: 'Unpublished'}"),
                "{result: {status: 'Unpublished'}}");
    }

    @ParameterizedTest
    @EnumSource
    void n01RetrieveLogInformation(Protocol version) {
        ScriptedStation station = site.station(version);
        CompletableFuture<JsonNode> command = station.command("GetLog", "{location: 'https://files.example/logs'}");
        if (version.is16()) {
            station.answer("GetDiagnostics", "{fileName: 'a.log'}");
            station.call("DiagnosticsStatusNotification", "{status: 'Uploaded'}");
        } else {
            JsonNode sent = station.answer("GetLog", "{status: 'Accepted', filename: 'a.log'}");
            station.call("LogStatusNotification", "{status: 'Uploaded', requestId: %s}", sent.path("requestId"));
        }
        JsonNode jobId = command.join().at("/result/jobId");
        assertHas(station.list("/jobs"), "[{id: %s, type: 'log', state: 'completed', fileName: 'a.log'}]", jobId);
    }

    @Test
    void n09GetCustomerInformation() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        station.exchange(
                "CustomerInformation",
                "{requestId: 3, report: true, clear: false, customerIdentifier: 'c1'}",
                ACCEPTED);
        String part = "{requestId: 3, seqNo: %s, tbc: %s, generatedAt: '%s', data: '%s'}";
        station.call("NotifyCustomerInformation", part, 0, true, TEN, "two ");
        station.call("NotifyCustomerInformation", part, 1, false, TEN, "charges");
        assertHas(station.list("/jobs"), "[{state: 'completed', text: 'two charges'}]");
    }
}
