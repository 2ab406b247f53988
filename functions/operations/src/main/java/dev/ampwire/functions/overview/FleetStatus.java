package dev.ampwire.functions.overview;

import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.sessions.PowerDraw;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.StationRef;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each shard's status up with the change stream. A change only says when to look: what is written is the record as it is
 * then, so an old change that comes again undoes nothing.
 */
public record FleetStatus(Stations stations, Sessions sessions, ShardStatuses shardStatuses) {
    /** Readings are looked at once in this time, unless the power jumps. */
    private static final long LOOK_MILLIS = Duration.ofMinutes(10).toMillis();

    private static final int JUMP_PERCENT = 25;
    private static final int DRIFT_PERCENT = 10;
    private static final long NOISE_WATTS = 500;

    List<ShardStatus> of(String tenant) {
        return shardStatuses.of(tenant);
    }

    public void followStation(Transition<Station> change) {
        if (row(change.before()).equals(row(change.after()))) {
            return;
        }
        StationRef ref = change.latest().ref();
        shardStatuses.edit(
                ref,
                shardStatus -> shardStatus.with(ref.id(), stations.find(ref).map(ShardStatus.Row::of)));
    }

    /** Most MeterValues end at the first test, before any read. */
    public void followSession(Transition<Session> change) {
        Optional<PowerDraw> before = Optional.ofNullable(change.before()).flatMap(FleetStatus::draw);
        Optional<PowerDraw> after = Optional.ofNullable(change.after()).flatMap(FleetStatus::draw);
        if ((before.isPresent() && after.isPresent()) ? isSteady(before.get(), after.get()) : before.equals(after)) {
            return;
        }
        Session session = change.latest();
        StationRef ref = session.station();
        String mark = Keys.digest(session.id()).substring(0, 8);
        shardStatuses.edit(ref, shardStatus -> {
            Long shown = shardStatus.sessionsOf(ref.id()).get(mark);
            if (shown != null && after.isPresent() && isNear(shown, after.get().watts(), DRIFT_PERCENT)) {
                return shardStatus;
            }
            Optional<Session> current = sessions.find(ref.tenant(), session.id());
            return shardStatus.with(
                    ref.id(), mark, current.flatMap(FleetStatus::draw).map(PowerDraw::watts));
        });
    }

    private static Optional<ShardStatus.Row> row(@Nullable Station station) {
        return Optional.ofNullable(station).map(ShardStatus.Row::of);
    }

    private static Optional<PowerDraw> draw(Session session) {
        return PowerDraw.of(session).map(draw -> session.terms().test() ? new PowerDraw(0, 0) : draw);
    }

    private static boolean isSteady(PowerDraw before, PowerDraw after) {
        return before.millis() / LOOK_MILLIS == after.millis() / LOOK_MILLIS
                && isNear(before.watts(), after.watts(), JUMP_PERCENT);
    }

    private static boolean isNear(long one, long other, int percent) {
        return (one == 0) == (other == 0)
                && Math.abs(one - other) <= Math.max(NOISE_WATTS, Math.max(one, other) * percent / 100);
    }
}
