package dev.ampwire.functions.reservations;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Block H of OCPP 2.x, and its counterpart in 1.6. */
class ReservationsTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @ParameterizedTest
    @EnumSource
    void h01ReservationAndH02CancelIt(Protocol version) {
        ScriptedStation station = site.station(version);
        reserve(station, "reservationId: 1", "{status: 'Occupied'}");
        reserve(station, "reservationId: 2", ACCEPTED);
        assertHas(station.list("/reservations?state=rejected"), "[{id: 1, reason: 'Occupied'}]");
        assertHas(station.list("/reservations?state=active"), "[{id: 2, evseId: 1, idToken: 'GUEST'}]");

        CompletableFuture<JsonNode> command = station.command("CancelReserve", "{reservationId: 2}");
        station.answer("CancelReservation", ACCEPTED);
        assertHas(command.join(), "{result: %s}", ACCEPTED);
        station.awaitEvent("reservation.cancelled", "{id: 2}");
    }

    @Test
    void h03UseAReservedEvse() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        reserve(station, "reservationId: 3", ACCEPTED);
        station.call(
                "StartTransaction",
                "{connectorId: 1, idTag: 'GUEST', meterStart: 0, reservationId: 3, timestamp: '%s'}",
                at(0));
        station.awaitEvent(
                "reservation.used",
                "{id: 3, sessionId: %s}",
                station.sessions().get(0).path("id"));
    }

    @Test
    void h04ReservationEndedNotUsed() {
        ScriptedStation told = site.station(Protocol.OCPP_201);
        reserve(told, "reservationId: 4", ACCEPTED);
        told.call("ReservationStatusUpdate", "{reservationId: 4, reservationUpdateStatus: 'Expired'}");
        assertHas(told.list("/reservations"), "[{state: 'expired'}]");

        ScriptedStation silent = site.station(Protocol.OCPP_16);
        reserve(silent, "reservationId: 5, expiresAt: '" + site.now().plusSeconds(600) + "'", ACCEPTED);
        site.pass(Duration.ofMinutes(10));
        silent.awaitEvent("reservation.expired", "{id: 5}");
    }

    private static void reserve(ScriptedStation station, String fields, String answer) {
        CompletableFuture<JsonNode> command = station.command("Reserve", "{idToken: 'GUEST', evseId: 1, %s}", fields);
        station.answer("ReserveNow", answer);
        assertHas(command.join(), "{result: %s}", answer);
    }
}
