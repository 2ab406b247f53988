package dev.ampwire.functions.overview;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.ampwire.functions.billing.BilledCharge;
import dev.ampwire.functions.billing.Cdr;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.metering.Assessment;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionView;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.model.StationRef;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Energy and revenue by day: what each session and record adds, to which day, and the sums of all shards. */
public record DailyTotals(Sessions sessions, Histories histories, Clock clock) {
    record Day(String date, @JsonUnwrapped DailyRevenue total) {}

    /** A session counts on the day of its end, in its station's time zone. */
    private record Share(String date, DailyRevenue value) {
        static Optional<Share> of(@Nullable Session session) {
            if (session == null
                    || session.settledAt() == null
                    || session.terms().test()
                    || session.state() != Session.State.COMPLETED) {
                return Optional.empty();
            }
            Assessment assessment = session.assessment();
            return Optional.ofNullable(assessment.period().endedAt())
                    .map(end -> new Share(
                            dateOf(end, ZoneId.of(session.terms().timeZone())),
                            DailyRevenue.ofSession(
                                    requireNonNullElse(assessment.energy().wh(), BigDecimal.ZERO))));
        }
    }

    /** The last days up to today, oldest first and without gaps. */
    List<Day> of(String tenant, ZoneId zone) {
        Map<String, DailyRevenue> totals = new HashMap<>();
        for (History history : histories.of(tenant)) {
            history.days().forEach((date, total) -> totals.merge(date, total, DailyRevenue::plus));
        }
        LocalDate today = LocalDate.ofInstant(clock.instant(), zone);
        return today.minusDays(History.SHOWN_DAYS - 1)
                .datesUntil(today.plusDays(1))
                .map(LocalDate::toString)
                .map(date -> new Day(date, totals.getOrDefault(date, DailyRevenue.NONE)))
                .toList();
    }

    /** What is entered is the session as it is now, so an old change that comes again undoes no correction. */
    public void followSession(Transition<Session> change) {
        Optional<Share> before = Share.of(change.before());
        Optional<Share> after = Share.of(change.after());
        if (before.equals(after)) {
            return;
        }
        StationRef station = change.latest().station();
        String id = change.latest().id();
        Stream.concat(before.stream(), after.stream())
                .map(Share::date)
                .distinct()
                .forEach(date -> histories.enter(
                        Shard.of(station),
                        id,
                        CountedCharge.Line.of(date, id),
                        () -> sessions.find(station.tenant(), id)
                                .flatMap(Share::of)
                                .filter(share -> share.date().equals(date))
                                .map(Share::value)
                                .orElse(DailyRevenue.NONE)));
    }

    /** A credit is negative and has the end of the record that it cancels, so the two meet on one day. */
    public void followRecord(Transition<Cdr> change) {
        Cdr record = change.latest();
        BilledCharge billed = record.billed();
        ZoneId zone = Optional.ofNullable(billed.sessionId())
                .flatMap(id -> sessions.find(record.tenant(), id))
                .map(session -> ZoneId.of(session.terms().timeZone()))
                .orElse(ZoneOffset.UTC);
        SessionView.Cost cost = SessionView.Cost.of(record.breakdown());
        histories.enter(
                Shard.of(billed.station()),
                requireNonNullElse(billed.sessionId(), record.id()),
                CountedCharge.Line.of(dateOf(billed.endedAt(), zone), record.id()),
                () -> DailyRevenue.ofRecord(cost.currency(), cost.exclVat()));
    }

    private static String dateOf(Instant time, ZoneId zone) {
        return LocalDate.ofInstant(time, zone).toString();
    }
}
