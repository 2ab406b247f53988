package dev.ampwire.functions.transactions;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.metering.Activity;
import dev.ampwire.functions.metering.Metering;
import dev.ampwire.functions.metering.SessionContext;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.metering.Timeline;
import dev.ampwire.functions.presence.StationListener;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionFacts;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.stations.Connector;
import dev.ampwire.functions.stations.Station;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Tells running sessions what their station says outside their own messages: its connectors' statuses, and its boots. */
public record SessionStatusUpdates(Sessions sessions) implements StationListener {
    /** After a session's end, only the vehicle's leaving is news. */
    @Override
    public void status(Origin origin, Connector report) {
        Optional<Activity> activity =
                Activity.of(report.status()).filter(now -> origin.protocol().is16() || now == Activity.RELEASED);
        origin.station()
                .chargeOn(report.evseId())
                .filter(charge -> activity.isPresent() && report.stamp().isAfter(charge.stamp()))
                .ifPresent(charge -> sessions.update(origin.ref().tenant(), charge.sessionId(), session -> {
                    boolean news = activity.get() == Activity.RELEASED
                            ? session.assessment().releasedAt() == null
                            : session.state() == Session.State.ACTIVE;
                    boolean repeated = session.facts().timeline().turns().stream()
                            .anyMatch(turn -> report.stamp().equals(turn.stamp()));
                    return news && !repeated && isOnItsConnector(report, session, origin.station())
                            ? session.plus(SessionFacts.NONE.withTimeline(
                                    Timeline.of(timeOf(report, session), report.status(), null, report.stamp())))
                            : session;
                }));
    }

    @Override
    public void boot(Origin origin) {
        origin.station().charges().stream()
                .filter(charge -> origin.stamp().isAfter(charge.stamp()))
                .forEach(charge -> sessions.update(
                        origin.ref().tenant(),
                        charge.sessionId(),
                        session -> session.state() == Session.State.ACTIVE
                                ? session.plus(
                                        SessionFacts.NONE.withSurroundings(SessionContext.of(new SessionContext.Boot(
                                                origin.stamp(),
                                                origin.receivedAt(),
                                                Metering.lastKnownAt(session.evidence())))))
                                : session));
    }

    /** A 2.x session need not name its connector. It is then on the one that is occupied, or else on the first. */
    private static boolean isOnItsConnector(Connector report, Session session, Station station) {
        Integer named = requireNonNull(session.facts().place()).connectorId();
        return report.connectorId()
                == (named != null
                        ? named
                        : station.connectors().stream()
                                .filter(connector -> connector.evseId() == report.evseId()
                                        && connector.status().equals("Occupied"))
                                .mapToInt(Connector::connectorId)
                                .findFirst()
                                .orElse(1));
    }

    /** A status with no time, or with one that runs backward, is placed by how long after the start it came. */
    private static Instant timeOf(Connector report, Session session) {
        StartAndStop ends = session.facts().ends();
        StartAndStop.Start start = requireNonNull(ends.start());
        List<Timeline.Turn> turns = session.facts().timeline().turns();
        boolean dated = report.time().believable()
                && start.time().believable()
                && turns.stream()
                        .noneMatch(turn -> turn.stamp() != null
                                && report.stamp().isAfter(turn.stamp())
                                && turn.at().isAfter(report.time().at()));
        Instant at = dated
                ? report.time().at()
                : start.time().at().plus(Duration.between(start.receivedAt(), report.receivedAt()));
        Instant latest = ends.stop() == null
                ? Metering.lastKnownAt(session.evidence())
                : ends.stop().time().at();
        boolean followsAll = !dated || report.status().equals("Available");
        return followsAll && !at.isAfter(latest) ? latest.plusMillis(turns.isEmpty() ? 0 : 1) : at;
    }
}
