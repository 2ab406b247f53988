package dev.ampwire.functions.transactions;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.metering.Assessment;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionFacts;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.topics.Stamp;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps track of which session is on which EVSE, and tells each session of its neighbours. */
public record EvseOccupancy(Sessions sessions, Stations stations) {
    /** The session that was on an EVSE before the one with this id, until that one has been put there. */
    Optional<Session> before(Origin origin, String sessionId, @Nullable EvseRef place, @Nullable Stamp start) {
        return start == null || place == null
                ? Optional.empty()
                : origin.station()
                        .chargeOn(place.evseId())
                        .filter(charge -> !charge.sessionId().equals(sessionId)
                                && !charge.stamp().isAfter(start))
                        .flatMap(charge -> sessions.find(origin.ref().tenant(), charge.sessionId()));
    }

    /**
     * Puts a session on its EVSE. An earlier one that is still open there has lost its stop.
     *
     * @param before what {@link #before} gave, if it could be asked
     */
    void enter(Origin origin, Session session, Optional<Session> before) {
        StartAndStop.Start start = session.facts().ends().start();
        EvseRef place = session.facts().place();
        if (start == null || place == null) {
            return;
        }
        Optional<Station.Charge> current = origin.station().chargeOn(place.evseId());
        if (current.filter(charge -> charge.sessionId().equals(session.id())
                        || charge.stamp().isAfter(start.stamp()))
                .isPresent()) {
            return;
        }
        UnaryOperator<Session> follow = known -> followed(known, place, start);
        Optional<Session> other = before.filter(known -> known.state() != Session.State.ACTIVE
                        && follow.apply(known).equals(known))
                .or(() ->
                        current.flatMap(charge -> sessions.update(origin.ref().tenant(), charge.sessionId(), follow)));
        if (other.filter(known -> known.state() == Session.State.ACTIVE).isEmpty()) {
            stations.update(
                    origin, station -> station.with(new Station.Charge(place.evseId(), session.id(), start.stamp())));
        }
    }

    /** One that has ended is only told of the next start if that bears on it, which saves a write for nearly every charge. */
    private static Session followed(Session known, EvseRef place, StartAndStop.Start start) {
        Session told = known.plus(SessionFacts.NONE.withEnds(StartAndStop.followedBy(start)));
        if (known.state() == Session.State.ACTIVE) {
            return overtook(known, start) ? known : told;
        }
        StartAndStop.Stop stop = known.facts().ends().stop();
        if (stop == null
                || known.keepsFirstRules()
                || (areEqual(stop.meterWh(), start.meterWh())
                        && !areEqual(
                                stop.meterWh(),
                                requireNonNull(known.facts().ends().start()).meterWh()))
                || !place.mayBe(requireNonNull(known.facts().place()))) {
            return known;
        }
        Assessment was = known.assessment();
        Assessment now = told.assessment();
        return was.flags().equals(now.flags())
                        && was.energy().likelyWh().compareTo(now.energy().likelyWh()) == 0
                ? known
                : told;
    }

    private static boolean areEqual(@Nullable BigDecimal one, @Nullable BigDecimal other) {
        return one != null && other != null && one.compareTo(other) == 0;
    }

    /** A 2.x station can send a new transaction's events before an old one's, which it queued while offline. */
    private static boolean overtook(Session known, StartAndStop.Start start) {
        StartAndStop.Start own = known.facts().ends().start();
        return !known.terms().protocol().is16()
                && own != null
                && own.time().believable()
                && start.time().believable()
                && own.time().at().isAfter(start.time().at());
    }
}
