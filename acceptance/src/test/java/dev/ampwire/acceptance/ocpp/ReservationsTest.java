package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.acceptance.ocpp.Script.assertList;
import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Protocol;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Block H of OCPP 2.x, and its counterpart in 1.6. */
class ReservationsTest {
    static List<Protocol> versions() {
        return List.of(Protocol.values());
    }

    @Scenario(each = "versions")
    void h01ReservationAndH02CancelIt(Site site, Protocol version) {
        Charger charger = site.charger(version);
        reserve(charger, "reservationId: 1", "{status: 'Occupied'}");
        reserve(charger, "reservationId: 2", ACCEPTED);
        assertList(site, charger, "/reservations?state=rejected", "[{id: 1, reason: 'Occupied'}]");
        assertList(site, charger, "/reservations?state=active", "[{id: 2, evseId: 1, idToken: 'GUEST'}]");

        var unused = charger.command("CancelReserve", "{reservationId: 2}");
        charger.answer("CancelReservation", ACCEPTED);
        charger.awaitEvent("reservation.cancelled", "{id: 2}");
    }

    @Scenario
    void h03UseAReservedEvse(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        reserve(charger, "reservationId: 3", ACCEPTED);
        charger.call(
                "StartTransaction",
                "{connectorId: 1, idTag: 'GUEST', meterStart: 0, reservationId: 3, timestamp: '%s'}",
                Site.TEN);
        charger.awaitEvent(
                "reservation.used",
                "{id: 3, sessionId: %s}",
                charger.sessions().get(0).path("id"));
    }

    @Scenario
    void h04ReservationEndedNotUsed(Site site) {
        Charger told = site.charger(Protocol.OCPP_201);
        reserve(told, "reservationId: 4", ACCEPTED);
        told.call("ReservationStatusUpdate", "{reservationId: 4, reservationUpdateStatus: 'Expired'}");
        assertList(site, told, "/reservations", "[{state: 'expired'}]");

        Charger silent = site.charger(Protocol.OCPP_16);
        reserve(silent, "reservationId: 5, expiresAt: '" + Instant.now().plusSeconds(3) + "'", ACCEPTED);
        silent.awaitEvent("reservation.expired", "{id: 5}");
    }

    private static void reserve(Charger charger, String fields, String answer) {
        CompletableFuture<JsonNode> command = charger.command("Reserve", "{idToken: 'GUEST', evseId: 1, %s}", fields);
        charger.answer("ReserveNow", answer);
        assertHas(result(command), "{result: %s}", answer);
    }
}
