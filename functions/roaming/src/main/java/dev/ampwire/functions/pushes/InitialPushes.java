package dev.ampwire.functions.pushes;

import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.ocpimapping.OcpiMapper;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.partners.OcpiModule;
import dev.ampwire.functions.partners.Operators;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.Partners;
import dev.ampwire.functions.pricing.Tariffs;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.storage.Key;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Queues the tariffs and locations that exist when a partner connects, a page at a time. Later changes announce themselves. */
public record InitialPushes(
        Partners partners,
        Pushes pushes,
        Operators operators,
        Tariffs tariffs,
        Locations locations,
        Records records,
        Clock clock) {
    public static final Kind<Remainder> KIND = new Kind<>(
                    "ocpi-introduction",
                    Remainder.class,
                    rest -> new Key(rest.address().partition("ocpi-introduction"), "rest"))
            .due(rest -> Optional.of(rest.dueAt()));

    private static final int PAGE = 50;
    /** The partner's sessions and results share the outbox, and must not wait behind a whole fleet. */
    private static final Duration PAUSE = Duration.ofSeconds(2);

    /** What is left to queue. Tariffs go first, because locations name them. */
    public record Remainder(
            Outbox.Address address,
            OcpiModule module,
            @Nullable String cursor,
            Instant dueAt) {}

    public void follow(Transition<Partner> change) {
        Partner partner = change.latest();
        if (partner.isConnected() && change.changed(InitialPushes::endpoints)) {
            step(partner, OcpiModule.TARIFFS, null)
                    .ifPresent(rest -> records.upsert(KIND, KIND.key(rest), stored -> rest));
        }
    }

    public void wake(Stored<Remainder> due) {
        Remainder rest = due.value();
        partners.find(rest.address().tenant(), rest.address().endpointId())
                .filter(Partner::isConnected)
                .flatMap(partner -> step(partner, rest.module(), rest.cursor()))
                .ifPresentOrElse(next -> records.replace(KIND, due, next), () -> records.delete(KIND, due));
    }

    private static Optional<?> endpoints(Partner partner) {
        return Optional.of(partner)
                .filter(Partner::isConnected)
                .map(known -> List.of(known.endpoint(OcpiModule.TARIFFS), known.endpoint(OcpiModule.LOCATIONS)));
    }

    private Optional<Remainder> step(Partner partner, OcpiModule module, @Nullable String cursor) {
        if (partner.endpoint(module).isPresent()) {
            PageRequest request = new PageRequest(PAGE, cursor);
            Page<String> page = module == OcpiModule.TARIFFS ? tariffs(partner, request) : locations(partner, request);
            InParallel.forEach(page.items(), id -> pushes.queue(partner, module, id, null));
            if (page.nextCursor() != null) {
                return Optional.of(new Remainder(
                        Pushes.address(partner),
                        module,
                        page.nextCursor(),
                        clock.instant().plus(PAUSE)));
            }
        }
        return module == OcpiModule.TARIFFS ? step(partner, OcpiModule.LOCATIONS, null) : Optional.empty();
    }

    private Page<String> tariffs(Partner partner, PageRequest request) {
        OcpiMapper mapper = new OcpiMapper(operators.of(partner.tenant()), partner.version());
        return tariffs.of(partner.tenant()).page(request).map(entry -> mapper.path(entry.tariff()));
    }

    /** One that is deleted or withheld goes only to a partner that has had it. */
    private Page<String> locations(Partner partner, PageRequest request) {
        return locations
                .of(partner.tenant())
                .where(entry -> (!entry.deleted() && OcpiMapper.isShown(entry.location(), partner, partner.version()))
                        || pushes.knows(partner, entry.location()))
                .page(request)
                .map(entry -> entry.location().id());
    }
}
