package dev.ampwire.functions.chargingcommands;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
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

/** The commands about charges: one payload and one result on every version. */
class ChargingCommandsTest {

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    static List<CommandTranslation> translations() {
        return List.of(
                new CommandTranslation(
                        "RemoteStop",
                        "{transactionId: 12}",
                        "RemoteStopTransaction {transactionId: 12}",
                        "RequestStopTransaction {transactionId: '12'}",
                        "Rejected"),
                new CommandTranslation(
                        "CancelReserve",
                        "{reservationId: 4}",
                        "CancelReservation {reservationId: 4}",
                        "CancelReservation {reservationId: 4}",
                        "Rejected"));
    }

    @ParameterizedTest
    @MethodSource("translations")
    void eachVersionGetsItsOwnCall(CommandTranslation translation) {
        translation.assertOnEveryVersion(site);
    }

    @ParameterizedTest
    @EnumSource
    void aRemoteStartNamesItsTokenAndEvse(Protocol version) {
        ScriptedStation station = site.station(version);
        CompletableFuture<JsonNode> start =
                station.command("RemoteStart", "{idToken: 'APP', tokenType: 'Central', evseId: 2}");
        assertHas(
                station.answer(version.is16() ? "RemoteStartTransaction" : "RequestStartTransaction", ACCEPTED),
                version.is16()
                        ? "{idTag: 'APP', connectorId: 2}"
                        : "{idToken: {idToken: 'APP', type: 'Central'}, evseId: 2}");
        assertHas(start.join(), "{state: 'completed', result: {status: 'Accepted'}}");
    }

    @Test
    void whatDoesNotFit16IsRefused() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        station.assertRefuses("RemoteStart", "{idToken: '%s'}".formatted("A".repeat(21)), 422, "idTag");
        station.assertRefuses("RemoteStop", "{transactionId: 'tx-1'}", 422, "payload.transactionId");
    }

    @ParameterizedTest
    @EnumSource
    void aCommandForASessionNeedsOneOfThisStation(Protocol version) {
        ScriptedStation station = site.station(version);
        station.assertRefuses("RemoteStop", "{}", 422, "0 active sessions");
        station.assertRefuses("RemoteStop", "{sessionId: 'none'}", 422, "payload.sessionId");
        station.assertRefuses("SetChargingLimit", "{limit: 16, sessionId: 'none'}", 422, "payload.sessionId");
    }

    @ParameterizedTest
    @EnumSource
    void aReservationCarriesItsTokensGroupAndTellsItsId(Protocol version) {
        site.api().put("/tokens/VAN", "{parent: 'FLEET'}");
        ScriptedStation station = site.station(version);
        String until = "2099-01-01T10:00:00Z";
        CompletableFuture<JsonNode> reserve =
                station.command("Reserve", "{idToken: 'VAN', evseId: 1, reservationId: 7, expiresAt: '%s'}", until);
        assertHas(
                station.answer("ReserveNow", "{status: 'Occupied'}"),
                version.is16()
                        ? "{reservationId: 7, connectorId: 1, expiryDate: '%s', idTag: 'VAN', parentIdTag: 'FLEET'}"
                        : "{id: 7, evseId: 1, expiryDateTime: '%s', idToken: {idToken: 'VAN'},"
                                + " groupIdToken: {idToken: 'FLEET'}}",
                until);
        assertHas(reserve.join(), "{result: {status: 'Occupied', reservationId: 7}}");
    }

    @ParameterizedTest
    @EnumSource
    void aLimitOnTheStationIsLiftedByClearingItsProfile(Protocol version) {
        ScriptedStation station = site.station(version);
        CompletableFuture<JsonNode> limit = station.command("SetChargingLimit", "{limit: 11000, unit: 'W', phases: 3}");
        JsonNode sent = station.answer("SetChargingProfile", ACCEPTED);
        assertHas(
                sent,
                version.is16()
                        ? "{connectorId: 0, csChargingProfiles: {chargingProfilePurpose: 'ChargePointMaxProfile',"
                                + " chargingSchedule: %s}}"
                        : "{evseId: 0, chargingProfile: {chargingProfilePurpose: 'ChargingStationMaxProfile',"
                                + " chargingSchedule: [%s]}}",
                "{chargingRateUnit: 'W', chargingSchedulePeriod: [{startPeriod: 0, limit: 11000, numberPhases: 3}]}");
        assertHas(limit.join(), "{result: {status: 'Accepted'}}");

        CompletableFuture<JsonNode> lift = station.command("SetChargingLimit", "{limit: null}");
        assertThat(station.answer("ClearChargingProfile", ACCEPTED))
                .isEqualTo(
                        version.is16()
                                ? json("{id: %s}", sent.at("/csChargingProfiles/chargingProfileId"))
                                : json("{chargingProfileId: %s}", sent.at("/chargingProfile/id")));
        assertHas(lift.join(), "{result: {status: 'Accepted'}}");
    }
}
