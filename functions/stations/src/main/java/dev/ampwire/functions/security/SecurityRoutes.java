package dev.ampwire.functions.security;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.commands.CommandHttpResponses;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import java.util.List;

/** Stations' credentials, refusals and security events in the API. */
public record SecurityRoutes(
        ProfileUpgrades upgrades,
        LoginTickets tickets,
        RefusedStations refusedStations,
        SecurityLog securityLog,
        CommandHttpResponses responses,
        PasswordRotation passwordRotation,
        Stations stations)
        implements Routes {
    @Override
    public List<Route> all() {
        return List.of(
                Route.post("/stations/{id}/password", this::rotate),
                Route.delete("/stations/{id}/password", this::revokePassword),
                Route.post(
                        "/stations/{id}/profile-upgrade",
                        call -> WebResponse.json(
                                202, upgrades.start(call.station(), call.body(ProfileUpgrade.Request.class)))),
                Route.get("/stations/{id}/profile-upgrade", call -> upgrades.find(call.station())),
                Route.post("/stations/{id}/tickets", call -> WebResponse.json(201, tickets.issue(call.station()))),
                Route.get("/refused-stations", call -> refusedStations.page(call.tenant(), call.page())),
                Route.delete("/refused-stations/{id}", this::dismiss),
                Route.get("/security-events", securityLog::page));
    }

    private WebResponse rotate(ApiCall call) {

        return responses.await(passwordRotation.start(call.station(), call.body(PasswordRotation.Request.class)));
    }

    private void revokePassword(ApiCall call) {
        stations.changeAccess(
                stations.require(call.station()).ref(),
                access -> access.edited(access.securityProfile(), null)
                        .withOffers(List.of())
                        .revoked());
    }

    private void dismiss(ApiCall call) {
        if (!refusedStations.forget(call.station())) {
            throw Problem.notFound("refused station", call.variable("id"));
        }
    }
}
