package dev.ampwire.functions.security;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Incident;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Security events. Those of one station and cause within an hour share a record, and only the first is emitted. */
public record SecurityLog(Records records, Retention retention) {
    /** A station's own notifications differ, so each has a record, up to this many an hour. */
    static final int MAX_PER_STATION_AND_HOUR = 50;

    public static final Kind<Entry> KIND = new Kind<>(
                    "security-event", Entry.class, entry -> key(entry.owner(), entry.event()))
            .watched()
            .listed(entry -> List.of(ofTenant(entry.owner().tenant()).at(position(entry.event()))))
            .ordered(entry -> position(entry.event()))
            .expires(entry -> Optional.of(entry.expiresAt()));

    /** @param lastMessage the last one counted, which tells its redelivery from another */
    public record Entry(StationRef owner, SecurityEvent event, String lastMessage, Instant expiresAt) {}

    /** @param stationId null for a client that is no registered station */
    void add(String tenant, @Nullable String stationId, Incident incident, String message) {
        StationRef owner = new StationRef(tenant, requireNonNullElse(stationId, StationRef.NONE));
        Incident.Cause cause = incident.cause();
        Instant at = incident.at().truncatedTo(ChronoUnit.MILLIS);
        count(
                owner,
                new SecurityEvent(
                        id(owner, at, cause.label()),
                        stationId,
                        "bridge",
                        cause.type(),
                        cause.label(),
                        cause.description(),
                        incident.address(),
                        incident.count(),
                        at,
                        at,
                        null),
                message);
    }

    void add(Origin origin, String type, @Nullable String detail, Instant reportedAt) {
        StationRef owner = origin.ref();
        Instant at = origin.receivedAt();
        String id = id(owner, at, Keys.path(type, requireNonNullElse(detail, ""), reportedAt.toString()));
        List<Entry> thisHour =
                records.query(KIND, partition(owner), Range.prefix(hour(at))).first(MAX_PER_STATION_AND_HOUR);
        if (thisHour.stream().anyMatch(entry -> entry.event().id().equals(id))) {
            return;
        }
        String message = origin.stamp().messageId();
        if (thisHour.size() < MAX_PER_STATION_AND_HOUR) {
            count(
                    owner,
                    new SecurityEvent(id, owner.id(), "station", type, null, detail, null, 1, at, at, reportedAt),
                    message);
        } else {
            Station.Link link = origin.station().link();
            String address = link == null ? "" : requireNonNullElse(link.address(), "");
            add(
                    owner.tenant(),
                    owner.id(),
                    new Incident(Incident.Cause.UNREPORTED, owner.id(), address, 1, at),
                    message);
        }
    }

    Page<SecurityEvent> page(ApiCall call) {
        Range times = call.times("");
        Predicate<String> type = call.filter("type");
        return call.query("stationId")
                .map(id -> records.inOrder(KIND, partition(new StationRef(call.tenant(), id)), times))
                .orElseGet(() -> records.list(KIND, ofTenant(call.tenant()), times))
                .where(entry -> type.test(entry.event().type()))
                .page(call.page())
                .map(Entry::event);
    }

    public static List<Notice> notices(Transition<Entry> change) {
        if (change.before() != null) {
            return List.of();
        }
        StationRef owner = change.latest().owner();
        SecurityEvent event = change.latest().event();
        return List.of(
                event.stationId() == null
                        ? Notice.of("security.event", owner.tenant(), event.id(), event)
                        : Notice.of("security.event", owner, event.id(), event));
    }

    private void count(StationRef owner, SecurityEvent event, String message) {
        records.upsert(
                KIND,
                key(owner, event),
                stored -> stored.map(known -> known.lastMessage().equals(message)
                                ? known
                                : new Entry(owner, known.event().and(event), message, known.expiresAt()))
                        .orElse(new Entry(owner, event, message, retention.until())));
    }

    private static String id(StationRef owner, Instant at, String what) {
        return Keys.digest(owner.tenant(), owner.id(), hour(at), what);
    }

    private static Key key(StationRef owner, SecurityEvent event) {
        return new Key(partition(owner), hour(event.firstAt()) + event.id());
    }

    private static String hour(Instant at) {
        return Keys.time(at.truncatedTo(ChronoUnit.HOURS)) + "/";
    }

    private static String position(SecurityEvent event) {
        return Keys.time(event.firstAt()) + "/" + event.id();
    }

    private static String partition(StationRef owner) {
        return Keys.of("security-events", owner);
    }

    private static Listing ofTenant(String tenant) {
        return new Listing(0, Keys.path("security-events", tenant));
    }
}
