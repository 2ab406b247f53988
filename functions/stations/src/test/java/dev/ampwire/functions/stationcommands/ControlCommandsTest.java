package dev.ampwire.functions.stationcommands;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.stations.testing.AreasUpToStations;
import dev.ampwire.functions.testing.CommandTranslation;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The commands that act at once: one payload and one result on every version. */
class ControlCommandsTest {

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToStations.catalogue());

    static List<CommandTranslation> translations() {
        return List.of(
                new CommandTranslation("Reset", "{}", "Reset {type: 'Soft'}", "Reset {type: 'OnIdle'}", "Accepted"),
                new CommandTranslation(
                        "Reset", "{type: 'Hard'}", "Reset {type: 'Hard'}", "Reset {type: 'Immediate'}", "Accepted"),
                new CommandTranslation(
                        "Reset",
                        "{type: 'Immediate'}",
                        "Reset {type: 'Hard'}",
                        "Reset {type: 'Immediate'}",
                        "Rejected"),
                new CommandTranslation(
                        "Unlock",
                        "{evseId: 2}",
                        "UnlockConnector {connectorId: 2}",
                        "UnlockConnector {evseId: 2, connectorId: 1}",
                        "Unlocked"),
                new CommandTranslation(
                        "Availability",
                        "{operative: false, evseId: 1}",
                        "ChangeAvailability {connectorId: 1, type: 'Inoperative'}",
                        "ChangeAvailability {operationalStatus: 'Inoperative', evse: {id: 1}}",
                        "Scheduled"),
                new CommandTranslation("ClearCache", "{}", "ClearCache {}", "ClearCache {}", "Accepted"),
                new CommandTranslation(
                        "Trigger",
                        "{message: 'StatusNotification', evseId: 1}",
                        "TriggerMessage {requestedMessage: 'StatusNotification', connectorId: 1}",
                        "TriggerMessage {requestedMessage: 'StatusNotification', evse: {id: 1, connectorId: 1}}",
                        "Accepted"),
                new CommandTranslation(
                        "Availability",
                        "{operative: true}",
                        "ChangeAvailability {connectorId: 0, type: 'Operative'}",
                        "ChangeAvailability {operationalStatus: 'Operative'}",
                        "Accepted"),
                new CommandTranslation(
                        "Unlock",
                        "{evseId: 1, connectorId: 2}",
                        "UnlockConnector {connectorId: 1}",
                        "UnlockConnector {evseId: 1, connectorId: 2}",
                        "UnlockFailed"),
                new CommandTranslation(
                        "Trigger",
                        "{message: 'LogStatusNotification'}",
                        "TriggerMessage {requestedMessage: 'DiagnosticsStatusNotification'}",
                        "TriggerMessage {requestedMessage: 'LogStatusNotification'}",
                        "NotImplemented"));
    }

    @ParameterizedTest
    @MethodSource("translations")
    void eachVersionGetsItsOwnCall(CommandTranslation translation) {
        translation.assertOnEveryVersion(site);
    }

    @Test
    void oneEvseCanBeResetOnlyIn2x() {
        String reset = "{type: 'Hard', evseId: 2}";
        site.station(Protocol.OCPP_16).assertRefuses("Reset", reset, 422, "payload.evseId");

        ScriptedStation station = site.station(Protocol.OCPP_201);
        CompletableFuture<JsonNode> command = station.command("Reset", reset);
        assertThat(station.answer("Reset", ACCEPTED)).isEqualTo(json("{type: 'Immediate', evseId: 2}"));
        assertHas(command.join(), "{result: {status: 'Accepted'}}");
    }

    @ParameterizedTest
    @EnumSource
    void anUnfitCommandIsRefusedByNameAndNothingIsSent(Protocol version) {
        ScriptedStation station = site.station(version);
        station.assertRefuses("Unlock", "{}", 422, "evseId");
        station.assertRefuses("Availability", "{evseId: 1}", 422, "operative");
        station.assertRefuses("Reset", "{type: 'Gentle'}", 422, "type");
        station.assertRefuses("Restart", "{}", 422, "Restart");
    }
}
