package dev.ampwire.functions.commands;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The commands that may wait for a station, apart from all its past ones so that a connection finds them in one short read. */
public record WaitingCommands(CommandDispatcher dispatcher, Records records) {
    /** They are all released at once, so they must fit the bridge's queue of 64. */
    private static final int MAX_WAITING = 50;

    private static final Kind<Place> KIND =
            new Kind<>("waiting-command", Place.class, Place::key).expires(place -> Optional.of(place.expiresAt()));

    record Place(StationRef station, String id, Instant createdAt, Instant expiresAt) {
        static Place of(Command command) {
            return new Place(command.station(), command.id(), command.createdAt(), requireNonNull(command.expiresAt()));
        }

        Key key() {
            return new Key(Keys.of("waiting", station), Keys.time(createdAt) + "/" + MessageIds.handle(id));
        }
    }

    void join(Command command) {
        if (of(command.station()).size() >= MAX_WAITING) {
            throw new Problem(429, MAX_WAITING + " commands are waiting for this station already");
        }
        records.overwrite(KIND, Place.of(command));
    }

    /** Sends what waits when a station connects. */
    public void release(Transition<Station> change) {
        Station station = change.latest();
        if (station.isOnline() && change.changed(known -> Optional.ofNullable(known.link()))) {
            of(station.ref()).forEach(place -> dispatcher.send(station.ref(), place.id()));
        }
    }

    public void leave(Transition<Command> change) {
        if (change.became(Command::ended) && change.latest().expiresAt() != null) {
            records.delete(KIND, Place.of(change.latest()).key());
        }
    }

    private List<Place> of(StationRef station) {
        return records.query(KIND, Keys.of("waiting", station), Range.ALL).stream()
                .toList();
    }
}
