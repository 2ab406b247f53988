package dev.ampwire.functions.wiring.roaming;

import dev.ampwire.functions.billing.Cdrs;
import dev.ampwire.functions.billing.SessionBiller;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.commands.CommandStore;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.ocpi.OcpiSite;
import dev.ampwire.functions.ocpimapping.OcpiMapper;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.outbox.OutboxWorker;
import dev.ampwire.functions.partnerdrivers.PartnerCommands;
import dev.ampwire.functions.partnerdrivers.PartnerSessions;
import dev.ampwire.functions.partnerdrivers.PartnerTokenRoutes;
import dev.ampwire.functions.partnerdrivers.TokenSyncs;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.PartnerRoutes;
import dev.ampwire.functions.partners.Partners;
import dev.ampwire.functions.pricing.Tariffs;
import dev.ampwire.functions.pushes.InitialPushes;
import dev.ampwire.functions.pushes.PushRound;
import dev.ampwire.functions.pushes.PushRoutes;
import dev.ampwire.functions.pushes.PushSender;
import dev.ampwire.functions.pushes.PushTriggers;
import dev.ampwire.functions.pushes.Pushes;
import dev.ampwire.functions.records.TenantCache;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.sessions.Sessions;
import java.util.function.Function;

/** OCPI as a charge point operator: what partners read, send and are sent. */
public record RoamingFeature(Function<Backend, RoamingParts> parts) implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        partners(catalogue);
        partnerDrivers(catalogue);
        pushes(catalogue);
    }

    private void partners(Declarations catalogue) {
        catalogue.site(
                "/ocpi",
                parts.andThen(p -> new OcpiSite(
                        p.oauthTokenEndpoint(),
                        p.partnerAuthenticator(),
                        p.platform().settings(),
                        p.platform().clock(),
                        OcpiModules.handlers(p))));
        catalogue.routes(parts.andThen(p -> new PartnerRoutes(
                p.partners(),
                p.operators(),
                p.partnerConnectionSetup(),
                p.handshakes(),
                p.handshakeLimiter(),
                p.platform().settings())));
    }

    private void partnerDrivers(Declarations catalogue) {
        catalogue.reaction(Partners.KIND, parts.andThen(p -> p.tokenSyncs()::follow));
        catalogue.timer(TokenSyncs.KIND, parts.andThen(p -> p.tokenSyncs()::wake));
        catalogue.routes(parts.andThen(p -> new PartnerTokenRoutes(p.partners(), p.tokenSyncs(), p.partnerTokens())));
        catalogue.reaction(Sessions.KIND, parts.andThen(p -> p.partnerSessions()::follow));
        catalogue.reaction(SessionBiller.KIND, parts.andThen(p -> p.partnerSessions()::followWaiver));
        catalogue.reaction(CommandStore.KIND, parts.andThen(p -> p.partnerCommands()::follow));
        catalogue.reaction(Reservations.KIND, parts.andThen(p -> p.partnerCommands()::withdraw));
        catalogue.timer(PartnerCommands.KIND, parts.andThen(p -> p.partnerCommands()::wake));
    }

    private void pushes(Declarations catalogue) {
        catalogue.reaction(Locations.KIND, parts.andThen(p -> triggers(p)::location));
        catalogue.reaction(Tariffs.KIND, parts.andThen(p -> triggers(p)::tariff));
        catalogue.reaction(PartnerSessions.KIND, parts.andThen(p -> triggers(p)::session));
        catalogue.reaction(Cdrs.KIND, parts.andThen(p -> triggers(p)::cdr));
        catalogue.reaction(PartnerCommands.KIND, parts.andThen(p -> triggers(p)::result));
        catalogue.reaction(Partners.KIND, parts.andThen(p -> triggers(p)::partner));
        catalogue.reaction(Partners.KIND, parts.andThen(p -> p.initialPushes()::follow));
        catalogue.timer(InitialPushes.KIND, parts.andThen(p -> p.initialPushes()::wake));
        catalogue.timer(
                Pushes.LEASES,
                parts.andThen(p -> new OutboxWorker(
                        p.platform().outbox(),
                        p.platform().records(),
                        p.platform().clock(),
                        Pushes.LEASES,
                        address -> round(p, address))::wake));
        catalogue.events(Pushes.KIND, Pushes::notices);
        catalogue.routes(parts.andThen(p -> new PushRoutes(p.pushes(), p.partners())));
    }

    private static PushTriggers triggers(RoamingParts p) {
        return new PushTriggers(
                p.pushes(),
                p.partners(),
                p.operators(),
                p.outboxScheduler(),
                p.platform().clock(),
                new TenantCache<>(p.platform().clock(), p.partners()::connected));
    }

    private static PushRound round(RoamingParts p, Outbox.Address address) {
        return new PushRound(
                p.platform().outbox(),
                p.pushes(),
                p.platform().records(),
                p.platform().retention(),
                p.platform().clock(),
                partner -> sender(p, partner),
                address,
                p.partners().find(address.tenant(), address.endpointId()));
    }

    private static PushSender sender(RoamingParts p, Partner partner) {
        return new PushSender(
                p.pricing().locations(),
                p.pricing().tariffs(),
                p.partnerSessions(),
                p.billing().cdrs(),
                p.partnerCommands(),
                p.pushes(),
                p.platform().clock(),
                partner,
                new OcpiMapper(p.operators().of(partner.tenant()), partner.version()),
                p.partnerClients().of(partner));
    }
}
