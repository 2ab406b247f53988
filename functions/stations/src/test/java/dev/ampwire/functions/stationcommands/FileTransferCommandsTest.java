package dev.ampwire.functions.stationcommands;

import static dev.ampwire.functions.testing.EmbeddedSite.TEN;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;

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

/** UpdateFirmware and GetLog. In 1.6 the signed update and the security log belong to the security extension. */
class FileTransferCommandsTest {
    private static final String LOCATION = "location: 'https://files.example/a'";

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToStations.catalogue());

    @ParameterizedTest
    @EnumSource
    void anUnsignedUpdateGoesAsUpdateFirmware(Protocol version) {
        ScriptedStation station = site.station(version);
        CompletableFuture<JsonNode> command =
                station.command("UpdateFirmware", "{%s, retrieveAt: '%s'}", LOCATION, TEN);
        assertHas(
                station.answer("UpdateFirmware", version.is16() ? "{}" : ACCEPTED),
                version.is16() ? "{%s, retrieveDate: '%s'}" : "{firmware: {%s, retrieveDateTime: '%s'}}",
                LOCATION,
                TEN);
        JsonNode result = command.join().path("result");
        assertHas(result, ACCEPTED);
        assertHas(station.list("/jobs"), "[{id: %s, type: 'firmware'}]", result.path("jobId"));
    }

    @ParameterizedTest
    @EnumSource
    void aSignedUpdateCarriesItsCertificateAndTimeToInstall(Protocol version) {
        ScriptedStation station = site.station(version);
        String signed = LOCATION + ", signingCertificate: 'PEM', signature: 'c2ln'";
        CompletableFuture<JsonNode> command = station.command("UpdateFirmware", "{%s, installAt: '%s'}", signed, TEN);
        assertHas(
                station.answer(
                        version.is16() ? "SignedUpdateFirmware" : "UpdateFirmware", "{status: 'InvalidCertificate'}"),
                "{firmware: {%s, installDateTime: '%s'}}",
                signed,
                TEN);
        assertHas(command.join(), "{result: {status: 'InvalidCertificate'}}");
    }

    @Test
    void anUnsignedUpdateHasNoTimeToInstallIn16() {
        site.station(Protocol.OCPP_16)
                .assertRefuses(
                        "UpdateFirmware", "{%s, installAt: '%s'}".formatted(LOCATION, TEN), 422, "payload.installAt");
    }

    @ParameterizedTest
    @EnumSource
    void theSecurityLogGoesAsGetLogOnEveryVersion(Protocol version) {
        ScriptedStation station = site.station(version);
        CompletableFuture<JsonNode> command =
                station.command("GetLog", "{%s, type: 'security', from: '%s'}", LOCATION, TEN);
        assertHas(
                station.answer("GetLog", ACCEPTED),
                "{logType: 'SecurityLog', log: {remoteLocation: 'https://files.example/a', oldestTimestamp: '%s'}}",
                TEN);
        assertHas(command.join(), "{result: {status: 'Accepted'}}");
    }
}
