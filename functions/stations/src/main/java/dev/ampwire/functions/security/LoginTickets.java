package dev.ampwire.functions.security;

import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.LoginTicket;
import dev.ampwire.model.Percent;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Lets a browser log in as a test station. */
public record LoginTickets(Stations stations, Vault vault, Settings settings, Clock clock) {
    record Ticket(String ticket, String url, Instant expiresAt) {}

    Ticket issue(StationRef ref) {
        Station station = stations.require(ref);
        if (!station.settings().test()) {
            throw Problem.conflict("Only a test station can log in with a ticket");
        }
        Instant expiry = clock.instant().plus(LoginTicket.LIFETIME).truncatedTo(ChronoUnit.SECONDS);
        String ticket = new LoginTicket(ref, station.access().epoch(), vault::hash).until(expiry);
        String url = settings.stationEndpoint(ref.tenant()) + "/" + Percent.encodeForUrl(ref.id()) + "?"
                + LoginTicket.NAME + "=" + ticket;
        return new Ticket(ticket, url, expiry);
    }
}
