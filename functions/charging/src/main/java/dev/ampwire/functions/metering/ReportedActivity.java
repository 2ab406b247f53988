package dev.ampwire.functions.metering;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a station said that a session was doing, before the meter has its say. */
final class ReportedActivity {
    /** A status this near the start is part of it. */
    private static final Duration JUST_BEFORE = Duration.ofHours(1);

    /** Contactors take a moment to close, which is not worth a line on the bill. */
    private static final Duration STARTING_UP = Duration.ofMinutes(2);

    private final Evidence evidence;
    private final Period period;
    private final List<Timeline.Turn> turns;
    private final Instant readyAt;
    private final List<Span> spans;

    ReportedActivity(Evidence evidence, Period period) {
        this.evidence = evidence;
        this.period = period;
        this.turns = withCarriedStatus(evidence.timeline().byTime(period.until()));
        this.readyAt = findReadyAt();
        this.spans = findSpans();
    }

    /** Covers the period without gaps. A session counts as charging until it is reported to do something else. */
    List<Span> spans() {
        return spans;
    }

    List<Timeline.Turn> turns() {
        return turns;
    }

    /** From when on it had both a cable and an authorization. */
    Instant readyAt() {
        return readyAt;
    }

    /** The time for which the station said in so many words that it charged. */
    Duration statedCharging() {
        return firstCharging()
                .map(since -> Span.timeOf(Activity.CHARGING, spans, since, period.until()))
                .orElse(Duration.ZERO);
    }

    /** Whether at this time the session was still waiting, for its authorization or for a charging that began later. */
    boolean wasNotYetCharging(Instant time) {
        Evidence.Permission permission = evidence.permission();
        boolean unauthorized = permission == null
                || (permission.since() != null && !permission.since().isBefore(time));
        return deliveredNothingBefore(time)
                && (unauthorized || firstCharging().filter(time::isBefore).isPresent());
    }

    /** Whether the station said from the start on that it offered no power. */
    private boolean deliveredNothingBefore(Instant time) {
        return !turns.isEmpty()
                && !turns.get(0).at().isAfter(period.startedAt())
                && !evidence.timeline().hasGaps()
                && offersNoPower(turns.get(0))
                && turns.stream().filter(turn -> turn.at().isBefore(time)).allMatch(ReportedActivity::offersNoPower);
    }

    /** Whether the session never got as far as charging: it had no cable, or no authorization. */
    boolean deliveredNothing() {
        return evidence.ends().start() != null
                && deliveredNothingBefore(Instant.MAX)
                && (evidence.permission() == null
                        || turns.stream().noneMatch(turn -> Timeline.CABLE_IN.equals(turn.word())));
    }

    private static boolean offersNoPower(Timeline.Turn turn) {
        return turn.activity() == Activity.RELEASED
                || Timeline.CABLE_IN.equals(turn.word())
                || "Idle".equals(turn.word());
    }

    /** A 1.6 station reports a status once, so one from before the start message still holds. */
    private List<Timeline.Turn> withCarriedStatus(List<Timeline.Turn> own) {
        StartAndStop.Status status = priorStatus();
        Activity activity = status == null ? null : Activity.of(status.word()).orElse(null);
        if (status == null || activity == null) {
            return own;
        }
        boolean justBefore = !status.at().isBefore(period.startedAt().minus(JUST_BEFORE))
                && !status.at().isAfter(period.startedAt().plus(Period.SLACK))
                && Set.of("Charging", "SuspendedEV", "SuspendedEVSE").contains(status.word());
        // After a reconnect, the current status overtakes the queued start.
        boolean overtook = status.live()
                && status.at().isAfter(period.startedAt().plus(Period.SLACK))
                && status.word().startsWith("Suspended")
                && (own.isEmpty() || own.get(0).at().isAfter(status.at()));
        if (!justBefore && !overtook) {
            return own;
        }
        Instant at = overtook
                ? status.at()
                : own.isEmpty()
                        ? period.startedAt()
                        : Period.earliest(period.startedAt(), own.get(0).at());
        return Stream.concat(Stream.of(new Timeline.Turn(at, activity, null, null, status.word())), own.stream())
                .toList();
    }

    private Instant findReadyAt() {
        Evidence.Permission permission = evidence.permission();
        Instant authorized = permission == null || permission.since() == null ? period.startedAt() : permission.since();
        Instant plugged = turns.stream()
                .dropWhile(turn -> "Idle".equals(turn.word()))
                .findFirst()
                .filter(turn -> Timeline.CABLE_IN.equals(turn.word()))
                .map(Timeline.Turn::at)
                .orElse(period.startedAt());
        return Period.earliest(
                Period.latest(authorized, plugged), firstCharging().orElse(period.until()));
    }

    private List<Span> findSpans() {
        List<Span> found = new ArrayList<>();
        Instant from = period.startedAt();
        Activity activity = waitsForItsFirstCharging() ? Activity.PAUSED : Activity.CHARGING;
        boolean offered = turns.isEmpty() || turns.get(0).at().isAfter(Period.latest(readyAt, from));
        boolean authorized = evidence.permission() != null;
        for (Timeline.Turn turn : turns) {
            if (turn.at().isAfter(from) && !turn.at().isBefore(period.until())) {
                break;
            }
            Span.append(found, new Span(from, Period.latest(from, turn.at()), activity));
            from = Period.latest(from, turn.at());
            offered |= turn.activity() == Activity.CHARGING
                    || (turn.activity() == Activity.PARKED && !offersNoPower(turn));
            authorized = evidence.permission() != null
                    && (turn.activity() == Activity.CHARGING
                            || (authorized && !Timeline.DEAUTHORIZED.equals(turn.word())));
            // Parking is the vehicle's own choice, which it has only once it may charge.
            boolean parked = turn.activity() == Activity.PARKED && authorized && offered;
            activity = turn.activity() == Activity.CHARGING
                    ? Activity.CHARGING
                    : parked ? Activity.PARKED : Activity.PAUSED;
        }
        Span.append(found, new Span(from, period.until(), activity));
        return found.isEmpty()
                ? List.of(new Span(from, from, activity))
                : Span.changed(found, period.startedAt(), readyAt, any -> Activity.PAUSED);
    }

    /** A station that announces the charging later on was not charging until then. */
    private boolean waitsForItsFirstCharging() {
        StartAndStop.Status status = priorStatus();
        return !turns.isEmpty()
                && turns.get(0).activity() == Activity.CHARGING
                && turns.get(0).at().isAfter(period.startedAt().plus(STARTING_UP))
                && (!evidence.setup().protocol().is16()
                        || (status != null && status.word().equals("Preparing")));
    }

    private Optional<Instant> firstCharging() {
        return turns.stream()
                .filter(turn -> turn.activity() == Activity.CHARGING)
                .map(Timeline.Turn::at)
                .findFirst();
    }

    private StartAndStop.@Nullable Status priorStatus() {
        return evidence.ends().start() == null ? null : evidence.ends().start().status();
    }
}
