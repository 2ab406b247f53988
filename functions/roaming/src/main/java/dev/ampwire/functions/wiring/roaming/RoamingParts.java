package dev.ampwire.functions.wiring.roaming;

import dev.ampwire.functions.ocpi.CommandTargets;
import dev.ampwire.functions.ocpi.OAuthTokenEndpoint;
import dev.ampwire.functions.outbox.OutboxScheduler;
import dev.ampwire.functions.partnerdrivers.ChargingGrants;
import dev.ampwire.functions.partnerdrivers.PartnerAuthorizer;
import dev.ampwire.functions.partnerdrivers.PartnerCommands;
import dev.ampwire.functions.partnerdrivers.PartnerReservations;
import dev.ampwire.functions.partnerdrivers.PartnerSessions;
import dev.ampwire.functions.partnerdrivers.PartnerTokens;
import dev.ampwire.functions.partnerdrivers.RealTimeAuthorization;
import dev.ampwire.functions.partnerdrivers.TokenSyncs;
import dev.ampwire.functions.partners.EndpointDiscovery;
import dev.ampwire.functions.partners.HandshakeLimiter;
import dev.ampwire.functions.partners.Handshakes;
import dev.ampwire.functions.partners.Operators;
import dev.ampwire.functions.partners.PartnerAuthenticator;
import dev.ampwire.functions.partners.PartnerClients;
import dev.ampwire.functions.partners.PartnerConnectionSetup;
import dev.ampwire.functions.partners.PartnerTransport;
import dev.ampwire.functions.partners.Partners;
import dev.ampwire.functions.pushes.InitialPushes;
import dev.ampwire.functions.pushes.Pushes;
import dev.ampwire.functions.wiring.billing.BillingParts;
import dev.ampwire.functions.wiring.charging.ChargingParts;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.functions.wiring.pricing.PricingParts;
import dev.ampwire.functions.wiring.stations.StationsParts;

/** Builds the roaming area's classes, each when it is asked for. The public ones are for later areas. */
public record RoamingParts(
        PlatformParts platform,
        StationsParts stations,
        PricingParts pricing,
        ChargingParts charging,
        BillingParts billing) {
    public PartnerAuthorizer partnerAuthorizer() {
        return new PartnerAuthorizer(
                chargingGrants(), partners(), realTimeAuthorization(), partnerTokens(), platform.clock());
    }

    OutboxScheduler outboxScheduler() {
        return new OutboxScheduler(platform.records(), platform.clock(), Pushes.LEASES);
    }

    ChargingGrants chargingGrants() {
        return new ChargingGrants(charging.tokens(), platform.records(), platform.retention(), platform.clock());
    }

    Partners partners() {
        return new Partners(platform.records(), platform.vault(), platform.clock());
    }

    RealTimeAuthorization realTimeAuthorization() {
        return new RealTimeAuthorization(operators(), partnerClients(), pricing.locations());
    }

    Operators operators() {
        return new Operators(platform.records());
    }

    PartnerClients partnerClients() {
        return new PartnerClients(partnerTransport(), platform.records(), platform.clock());
    }

    HandshakeLimiter handshakeLimiter() {
        return new HandshakeLimiter(platform.waitingRoom());
    }

    PartnerTransport partnerTransport() {
        return new PartnerTransport(platform.outbound(), platform.vault(), platform.clock());
    }

    PartnerTokens partnerTokens() {
        return new PartnerTokens(platform.records(), platform.clock());
    }

    TokenSyncs tokenSyncs() {
        return new TokenSyncs(
                partnerTokens(), partners(), partnerClients(), operators(), platform.records(), platform.clock());
    }

    PartnerSessions partnerSessions() {
        return new PartnerSessions(charging.sessions(), billing.biller(), platform.records(), platform.clock());
    }

    PartnerCommands partnerCommands() {
        return new PartnerCommands(stations.commands(), chargingGrants(), platform.records(), platform.clock());
    }

    InitialPushes initialPushes() {
        return new InitialPushes(
                partners(),
                pushes(),
                operators(),
                pricing.tariffs(),
                pricing.locations(),
                platform.records(),
                platform.clock());
    }

    Pushes pushes() {
        return new Pushes(platform.outbox(), outboxScheduler(), platform.records(), platform.clock());
    }

    OAuthTokenEndpoint oauthTokenEndpoint() {
        return new OAuthTokenEndpoint(partnerAuthenticator());
    }

    PartnerAuthenticator partnerAuthenticator() {
        return new PartnerAuthenticator(partners(), platform.vault(), platform.clock());
    }

    PartnerConnectionSetup partnerConnectionSetup() {
        return new PartnerConnectionSetup(
                partners(),
                handshakes(),
                partnerTransport(),
                endpointDiscovery(),
                platform.outbound(),
                platform.clock());
    }

    Handshakes handshakes() {
        return new Handshakes(
                partners(),
                operators(),
                partnerTransport(),
                endpointDiscovery(),
                partnerClients(),
                platform.outbound(),
                platform.settings(),
                platform.clock());
    }

    EndpointDiscovery endpointDiscovery() {
        return new EndpointDiscovery(partnerClients(), platform.outbound());
    }

    CommandTargets commandTargets() {
        return new CommandTargets(pricing.locations(), stations.stations());
    }

    PartnerReservations partnerReservations() {
        return new PartnerReservations(charging.reservations(), platform.records());
    }
}
