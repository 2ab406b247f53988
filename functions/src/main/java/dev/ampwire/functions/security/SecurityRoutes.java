package dev.ampwire.functions.security;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.commands.CommandResponses;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.stations.Stations;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import java.util.List;

/** Stations' credentials, refusals and security events in the API. */
record SecurityRoutes(Backend backend) implements Routes {
    @Override
    public List<Route> all() {
        ProfileUpgrades upgrades = new ProfileUpgrades(backend);
        return List.of(
                Route.post("/stations/{id}/password", this::rotate),
                Route.delete("/stations/{id}/password", this::revokePassword),
                Route.post(
                        "/stations/{id}/profile-upgrade",
                        call -> WebResponse.json(
                                202, upgrades.start(call.station(), call.body(ProfileUpgrade.Request.class)))),
                Route.get("/stations/{id}/profile-upgrade", call -> upgrades.find(call.station())),
                Route.post(
                        "/stations/{id}/tickets",
                        call -> WebResponse.json(201, new Tickets(backend).issue(call.station()))),
                Route.get("/refused-stations", call -> new RefusedStations(backend).page(call.tenant(), call.page())),
                Route.delete("/refused-stations/{id}", this::dismiss),
                Route.get("/security-events", new SecurityLog(backend)::page));
    }

    private WebResponse rotate(ApiCall call) {
        PasswordRotation rotation = new PasswordRotation(new Stations(backend), new Commands(backend), backend.vault());
        return new CommandResponses(backend)
                .await(rotation.start(call.station(), call.body(PasswordRotation.Request.class)));
    }

    private void revokePassword(ApiCall call) {
        new Logins(backend)
                .change(
                        new Stations(backend).require(call.station()).ref(),
                        access -> access.edited(access.securityProfile(), null)
                                .withOffers(List.of())
                                .revoked());
    }

    private void dismiss(ApiCall call) {
        if (!new RefusedStations(backend).forget(call.station())) {
            throw Problem.notFound("refused station", call.variable("id"));
        }
    }
}
