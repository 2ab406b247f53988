package dev.ampwire.functions.pushes;

import dev.ampwire.functions.billing.Cdr;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.locations.Evse;
import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.ocpimapping.OcpiMapper;
import dev.ampwire.functions.outbox.OutboxScheduler;
import dev.ampwire.functions.partnerdrivers.PartnerCommands;
import dev.ampwire.functions.partnerdrivers.PartnerSessions;
import dev.ampwire.functions.partners.OcpiModule;
import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.partners.Operators;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.Partners;
import dev.ampwire.functions.pricing.Tariffs;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.TenantCache;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides which partners are told of a change. */
public record PushTriggers(
        Pushes pushes,
        Partners partners,
        Operators operators,
        OutboxScheduler scheduler,
        Clock clock,
        TenantCache<List<Partner>> connected) {

    public void location(Transition<Locations.Entry> change) {
        Location location = change.latest().location();
        Optional<Location> before = Optional.ofNullable(change.before()).map(Locations.Entry::location);
        List<Evse> moved = before.filter(old -> old.described().equals(location.described()))
                .map(old -> location.evses().stream()
                        .filter(evse -> !old.evses().contains(evse))
                        .toList())
                .orElse(List.of());
        InParallel.write(locationTakers(change.latest().tenant(), location.lastUpdated()), partner -> {
            if (Stream.concat(before.stream(), Stream.of(location))
                    .anyMatch(state -> OcpiMapper.isShown(state, partner, partner.version()))) {
                // A partner that has had nothing of this location cannot be sent a part of it.
                boolean part = moved.size() == 1 && pushes.knows(partner, location);
                pushes.queue(
                        partner,
                        OcpiModule.LOCATIONS,
                        location.id(),
                        part ? moved.get(0).uid() : null);
            }
        });
    }

    /**
     * A tariff is pushed under its owner, so that it can be deleted there once it is gone or has another. That also waits for a partner
     * between two registrations, whose initial push names only what exists.
     */
    public void tariff(Transition<Tariffs.Entry> change) {
        String tenant = change.latest().tenant();
        List<Partner> takers =
                partners
                        .of(tenant)
                        .where(partner -> partner.endpoint(OcpiModule.TARIFFS).isPresent())
                        .stream()
                        .toList();
        if (takers.isEmpty()) {
            return;
        }
        OcpiMapper mapper = new OcpiMapper(operators.of(tenant), OcpiVersion.V221);
        Stream.concat(Stream.ofNullable(change.before()), Stream.ofNullable(change.after()))
                .map(Tariffs.Entry::tariff)
                .map(mapper::path)
                .distinct()
                .forEach(name ->
                        InParallel.write(takers, partner -> pushes.queue(partner, OcpiModule.TARIFFS, name, null)));
    }

    public void session(Transition<PartnerSessions.Entry> change) {
        PartnerSessions.Entry session = change.latest();
        if (change.changed(known -> Optional.of(known.charge()))) {
            tell(session.station().tenant(), session.charge().guest().partnerId(), OcpiModule.SESSIONS, session.id());
        }
    }

    public void cdr(Transition<Cdr> change) {
        Cdr cdr = change.latest();
        if (cdr.billed().guest() != null) {
            tell(cdr.tenant(), cdr.billed().guest().partnerId(), OcpiModule.CDRS, cdr.id());
        }
    }

    public void result(Transition<PartnerCommands.PartnerCommand> change) {
        PartnerCommands.PartnerCommand request = change.latest();
        if (change.became(known -> known.result() != null)) {
            tell(request.station().tenant(), request.partnerId(), OcpiModule.COMMANDS, request.commandId());
        }
    }

    /** What waited for a partner goes out once it is connected again, and is discarded once it is removed. */
    public void partner(Transition<Partner> change) {
        if (change.after() == null || (change.before() != null && change.became(Partner::isConnected))) {
            scheduler.schedule(Pushes.address(change.latest()), clock.instant());
        }
    }

    private List<Partner> locationTakers(String tenant, Instant changedAt) {
        return connected.get(tenant, changedAt).stream()
                .filter(partner -> partner.endpoint(OcpiModule.LOCATIONS).isPresent())
                .toList();
    }

    /** A partner that is between two registrations is still owed its drivers' charges. */
    private void tell(String tenant, String partnerId, OcpiModule module, String id) {
        partners.find(tenant, partnerId)
                .filter(partner -> module == OcpiModule.COMMANDS
                        || partner.endpoint(module).isPresent())
                .ifPresent(partner -> pushes.queue(partner, module, id, null));
    }
}
