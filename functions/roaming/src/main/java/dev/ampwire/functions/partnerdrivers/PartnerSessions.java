package dev.ampwire.functions.partnerdrivers;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.billing.BillingState;
import dev.ampwire.functions.billing.SessionBiller;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.offers.ConnectorOffer;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.pricing.Breakdown;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.sessions.Driver;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionCosts;
import dev.ampwire.functions.sessions.SessionView;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The sessions of partners' drivers, by the time of their last change, which is how OCPI asks for them. */
public record PartnerSessions(Sessions sessions, SessionBiller biller, Records records, Clock clock) {
    public static final Kind<Entry> KIND = new Kind<>(
                    "guest-session", Entry.class, entry -> key(entry.station().tenant(), entry.id()))
            .watched()
            .listed(entry -> List.of(
                    listing(entry.station().tenant(), entry.charge().guest().partnerId())
                            .at(Keys.time(entry.lastUpdated()) + "/" + entry.id())));

    /** @param sessionVersion of the session's record that this reflects */
    public record Entry(StationRef station, String id, long sessionVersion, Instant lastUpdated, Progress charge) {}

    /** @param location an excerpt with one connector */
    public record Progress(
            PartnerDriver guest,
            @Nullable Location location,
            @Nullable Integer evseId,
            Instant startedAt,
            @Nullable Instant endedAt,
            boolean completed,
            boolean waived,
            BigDecimal energyWh,
            @Nullable String tariffId,
            @Nullable String currency,
            @Nullable Breakdown price) {
        public static Progress of(Session session, PartnerDriver guest, boolean waived) {
            SessionView view = SessionView.of(session);
            ConnectorOffer offer = session.connectorOffer();
            return new Progress(
                    guest,
                    offer.location(),
                    view.evseId(),
                    view.startedAt(),
                    view.endedAt(),
                    session.settledAt() != null,
                    waived,
                    requireNonNullElse(view.energyWh(), BigDecimal.ZERO),
                    view.tariffId(),
                    offer.tariff() == null ? null : offer.tariff().currency(),
                    SessionCosts.of(session).orElse(null));
        }
    }

    public static Optional<PartnerDriver> guestOf(Session session) {
        return Optional.ofNullable(session.facts().driver()).map(Driver::guest);
    }

    public void follow(Transition<Session> change) {
        if (guestOf(change.latest()).isPresent()) {
            refresh(change.latest().station().tenant(), change.latest().id());
        }
    }

    public void followWaiver(Transition<BillingState> change) {
        if (change.changed(billing -> Optional.of(billing.isWaived()).filter(waived -> waived))) {
            refresh(change.latest().station().tenant(), change.latest().sessionId());
        }
    }

    public Optional<Entry> find(String tenant, String id) {
        return records.find(KIND, key(tenant, id));
    }

    public Selection<Entry> of(Partner partner, Range times) {
        return records.list(KIND, listing(partner.tenant(), partner.id()), times);
    }

    /** The session and its billing state are read again, because their changes can be delivered twice, and late. */
    private void refresh(String tenant, String id) {
        Stored<Session> stored = sessions.load(tenant, id).orElseThrow();
        Session session = stored.value();
        guestOf(session)
                .ifPresent(guest -> records.upsert(KIND, key(tenant, id), known -> {
                    boolean waived = session.settledAt() != null
                            && biller.find(tenant, id)
                                    .filter(BillingState::isWaived)
                                    .isPresent();
                    return known.filter(entry -> entry.sessionVersion() > stored.version()
                                    || (entry.sessionVersion() == stored.version()
                                            && entry.charge().waived() == waived))
                            .orElseGet(() -> new Entry(
                                    session.station(),
                                    id,
                                    stored.version(),
                                    clock.instant(),
                                    Progress.of(session, guest, waived)));
                }));
    }

    private static Listing listing(String tenant, String partnerId) {
        return new Listing(0, Keys.path("guest-sessions", tenant, partnerId));
    }

    private static Key key(String tenant, String id) {
        return new Key(Keys.path("guest-session", tenant, id), "session");
    }
}
