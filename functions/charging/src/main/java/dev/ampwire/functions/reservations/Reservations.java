package dev.ampwire.functions.reservations;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.CommandEffect;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.reservations.Reservation.State;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Follows reservations from their ReserveNow until they are used, cancelled or expired. */
public record Reservations(Records records, Clock clock) implements CommandEffect {
    public static final Kind<Entry> KIND = new Kind<>(
                    "reservation",
                    Entry.class,
                    entry -> key(entry.station(), entry.reservation().id()))
            .ordered(entry -> Keys.time(entry.reservation().createdAt()) + "/"
                    + entry.reservation().id())
            .due(entry ->
                    Optional.of(entry.reservation()).filter(Reservation::open).map(Reservation::expiresAt));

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

    /** A request under the id of an active reservation replaces that only once the station accepts it. */
    @Override
    public void sending(SentCall sent) {
        store(sent, State.REQUESTED, null);
    }

    @Override
    public void answered(SentCall sent, Payload answer, Stamp stamp) {
        store(sent, answer.isAccepted() ? State.ACTIVE : State.REJECTED, answer.isAccepted() ? null : answer.status());
    }

    @Override
    public void failed(SentCall sent, Stamp stamp) {
        store(sent, State.REJECTED, null);
    }

    public void cancelled(SentCall sent, Payload answer, Stamp stamp) {
        if (answer.isAccepted()) {
            records.update(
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
        return records.find(KIND, key(station, id)).map(Entry::reservation);
    }

    void update(StationRef station, int id, UnaryOperator<Reservation> change) {
        records.update(KIND, key(station, id), entry -> entry.with(change.apply(entry.reservation())));
    }

    public void use(StationRef station, int id, String sessionId) {
        update(station, id, reservation -> reservation.usedBy(sessionId));
    }

    /** By the time at which they were made. */
    Selection<Entry> of(StationRef station, Range times) {
        return records.inOrder(KIND, Keys.of("reservations", station), times);
    }

    public void wake(Stored<Entry> due) {
        records.replace(KIND, due, due.value().with(due.value().reservation().becoming(State.EXPIRED, null)));
    }

    public static List<Notice> notices(Transition<Entry> change) {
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

    private void store(SentCall sent, State state, @Nullable String reason) {
        Reservation asked = asked(sent);
        records.upsert(KIND, key(sent.station(), asked.id()), stored -> {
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

    private Reservation asked(SentCall sent) {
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
                clock.instant(),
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
