package dev.ampwire.functions.reservations;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.commands.Effect;
import dev.ampwire.functions.commands.Sent;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.metering.Ends;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.reservations.Reservation.State;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.stations.Stations;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.storage.Key;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Follows reservations until they are used, cancelled or expired. */
public record Reservations(Backend backend) {
    public static final Kind<Entry> KIND = new Kind<>(
                    "reservation",
                    Entry.class,
                    entry -> key(entry.station(), entry.reservation().id()))
            .ordered(entry -> Keys.time(entry.reservation().createdAt()) + "/"
                    + entry.reservation().id())
            .due(entry ->
                    Optional.of(entry.reservation()).filter(Reservation::open).map(Reservation::expiresAt));

    /** For ReserveNow. A request under the id of an active reservation replaces that only once the station accepts it. */
    public static final Effect RESERVE = new Effect() {
        @Override
        public void sending(Backend backend, Sent sent) {
            new Reservations(backend).store(sent, State.REQUESTED, null);
        }

        @Override
        public void answered(Backend backend, Sent sent, Payload answer, Stamp stamp) {
            new Reservations(backend)
                    .store(
                            sent,
                            answer.isAccepted() ? State.ACTIVE : State.REJECTED,
                            answer.isAccepted() ? null : answer.status());
        }

        @Override
        public void failed(Backend backend, Sent sent, Stamp stamp) {
            new Reservations(backend).store(sent, State.REJECTED, null);
        }
    };

    /** @param cancelledBy the command that cancelled it */
    public record Entry(
            StationRef station,
            Reservation reservation,
            @Nullable String cancelledBy) {
        Entry(StationRef station, Reservation reservation) {
            this(station, reservation, null);
        }

        Entry with(Reservation changed) {
            return new Entry(station, changed, cancelledBy);
        }
    }

    record V16(Integer reservationId, Integer connectorId, String idTag, Instant expiryDate) {}

    record V2(Integer id, @Nullable Integer evseId, IdToken idToken, Instant expiryDateTime) {}

    public static void cancelled(Backend backend, Sent sent, Payload answer, Stamp stamp) {
        if (answer.isAccepted()) {
            backend.records()
                    .update(
                            KIND,
                            key(
                                    sent.station(),
                                    sent.payload().json().path("reservationId").asInt()),
                            entry -> entry.reservation().open()
                                    ? new Entry(
                                            entry.station(),
                                            entry.reservation().becoming(State.CANCELLED, null),
                                            sent.commandId())
                                    : entry);
        }
    }

    public Optional<Reservation> find(StationRef station, int id) {
        return backend.records().find(KIND, key(station, id)).map(Entry::reservation);
    }

    void update(StationRef station, int id, UnaryOperator<Reservation> change) {
        backend.records().update(KIND, key(station, id), entry -> entry.with(change.apply(entry.reservation())));
    }

    void use(Transition<Session> change) {
        Session session = change.latest();
        Optional.ofNullable(session.facts().ends().start())
                .map(Ends.Start::reservationId)
                .filter(id -> change.became(known -> known.facts().ends().start() != null))
                .ifPresent(id -> update(session.station(), id, reservation -> reservation.usedBy(session.id())));
    }

    void wake(Stored<Entry> due) {
        backend.records()
                .replace(KIND, due, due.value().with(due.value().reservation().becoming(State.EXPIRED, null)));
    }

    Page<Reservation> page(ApiCall call) {
        Predicate<String> state = call.filter("state");
        return backend.records()
                .inOrder(
                        KIND,
                        Keys.of(
                                "reservations",
                                new Stations(backend).require(call.station()).ref()),
                        call.times(""))
                .where(entry -> state.test(entry.reservation().state().word()))
                .page(call.page())
                .map(Entry::reservation);
    }

    static List<Notice> notices(Transition<Entry> change) {
        Entry entry = change.latest();
        State state = entry.reservation().state();
        return state == State.REQUESTED
                ? List.of()
                : List.of(Notice.of(
                        "reservation." + (state == State.ACTIVE ? "accepted" : state.word()),
                        entry.station(),
                        entry.station().id() + "/" + entry.reservation().id(),
                        entry.reservation()));
    }

    private void store(Sent sent, State state, @Nullable String reason) {
        Reservation asked = asked(sent);
        backend.records().upsert(KIND, key(sent.station(), asked.id()), stored -> {
            Optional<Reservation> known = stored.map(Entry::reservation);
            if (known.isPresent() && known.get().commandId().equals(sent.commandId())) {
                return stored.orElseThrow()
                        .with(
                                state == State.REQUESTED
                                        ? known.get()
                                        : known.get().becoming(state, reason));
            }
            return new Entry(
                    sent.station(),
                    known.filter(earlier -> earlier.open() && state != State.ACTIVE)
                            .orElse(known.map(asked::replacing).orElse(asked).becoming(state, reason)));
        });
    }

    private Reservation asked(Sent sent) {
        V2 request;
        if (sent.payload().protocol().is16()) {
            V16 old = sent.payload().as(V16.class);
            request = new V2(old.reservationId(), old.connectorId(), new IdToken(old.idTag(), null), old.expiryDate());
        } else {
            request = sent.payload().as(V2.class);
        }
        return new Reservation(
                request.id(),
                sent.station().id(),
                request.evseId(),
                request.idToken().idToken(),
                backend.now(),
                request.expiryDateTime(),
                State.REQUESTED,
                null,
                sent.commandId(),
                null);
    }

    private static Key key(StationRef station, int id) {
        return new Key(Keys.of("reservations", station), Integer.toString(id));
    }
}
