package dev.ampwire.functions.overview;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.ampwire.functions.billing.Cdr;
import dev.ampwire.functions.billing.CdrView;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionView;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Energy and revenue by day. A shard's page for a day names each session and record, so none counts twice and a
 * correction replaces its entry. The page's total is then copied to the shard's history, which the overview reads.
 */
public record DailyTotals(Sessions sessions, Records records, Clock clock) {
    static final int SHOWN = 30;

    /** Stations' days begin up to 14 hours before and 12 after those of UTC. */
    private static final int KEPT = SHOWN + 2;

    private static final Kind<DayPage> PAGES = new Kind<>(
                    "day-page", DayPage.class, page -> pageKey(page.shard(), page.date()))
            .expires(page -> Optional.of(LocalDate.parse(page.date())
                    .plusDays(KEPT + 2)
                    .atStartOfDay(ZoneOffset.UTC)
                    .toInstant()));
    private static final Kind<History> HISTORIES =
            new Kind<>("history", History.class, history -> history.shard().key("history"));

    /** @param amounts by currency, and then by record */
    record DayPage(
            Shard shard, String date, Map<String, BigDecimal> energyWh, Map<String, Map<String, BigDecimal>> amounts) {
        DayPage withSession(String id, Optional<BigDecimal> energy) {
            return new DayPage(shard, date, ShardStatus.put(energyWh, mark(id), energy), amounts);
        }

        DayPage withRecord(String id, SessionView.Cost cost) {
            Map<String, BigDecimal> ofCurrency = ShardStatus.put(
                    amounts.getOrDefault(cost.currency(), Map.of()), mark(id), Optional.of(cost.exclVat()));
            return new DayPage(
                    shard, date, energyWh, ShardStatus.put(amounts, cost.currency(), Optional.of(ofCurrency)));
        }

        DailyRevenue total() {
            Map<String, BigDecimal> revenue = new TreeMap<>();
            amounts.forEach((currency, records) -> revenue.put(currency, sum(records)));
            return new DailyRevenue(energyWh.size(), sum(energyWh), revenue);
        }

        private static BigDecimal sum(Map<String, BigDecimal> entries) {
            return entries.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        }

        private static String mark(String id) {
            return Keys.digest(id).substring(0, 12);
        }
    }

    record History(Shard shard, Map<String, DailyRevenue> days) {}

    record Day(String date, @JsonUnwrapped DailyRevenue total) {}

    /** A session counts on the day of its end, in its station's time zone. */
    private record Share(String date, BigDecimal energyWh) {
        static Optional<Share> of(@Nullable Session session) {
            if (session == null
                    || session.settledAt() == null
                    || session.terms().test()) {
                return Optional.empty();
            }
            SessionView view = SessionView.of(session);
            return Optional.ofNullable(view.endedAt())
                    .filter(end -> view.state() == Session.State.COMPLETED)
                    .map(end -> new Share(
                            dateOf(end, ZoneId.of(session.terms().timeZone())),
                            requireNonNullElse(view.energyWh(), BigDecimal.ZERO)));
        }
    }

    /** The last days up to today, oldest first and without gaps. */
    List<Day> of(String tenant, ZoneId zone) {
        Map<String, DailyRevenue> totals = new HashMap<>();
        for (History history : Shard.readAll(records, HISTORIES, tenant)) {
            history.days().forEach((date, total) -> totals.merge(date, total, DailyRevenue::plus));
        }
        LocalDate today = LocalDate.ofInstant(clock.instant(), zone);
        return today.minusDays(SHOWN - 1)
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
                .forEach(date -> edit(
                        station,
                        date,
                        page -> page.withSession(
                                id,
                                sessions.find(station.tenant(), id)
                                        .flatMap(Share::of)
                                        .filter(share -> share.date().equals(date))
                                        .map(Share::energyWh))));
    }

    /** A credit is negative and has the end of the record that it cancels, so the two meet on one day. */
    public void followRecord(Transition<Cdr> change) {
        CdrView record = CdrView.of(change.latest());
        StationRef station = change.latest().billed().station();
        ZoneId zone = Optional.ofNullable(record.sessionId())
                .flatMap(id -> sessions.find(station.tenant(), id))
                .map(session -> ZoneId.of(session.terms().timeZone()))
                .orElse(ZoneOffset.UTC);
        edit(station, dateOf(record.endedAt(), zone), page -> page.withRecord(record.id(), record.cost()));
    }

    private void edit(StationRef station, String date, UnaryOperator<DayPage> change) {
        String oldest = dateOf(clock.instant().minus(Duration.ofDays(KEPT)), ZoneOffset.UTC);
        if (date.compareTo(oldest) < 0) {
            return;
        }
        Shard shard = Shard.of(station);

        Key key = pageKey(shard, date);
        records.upsert(
                PAGES,
                key,
                stored -> change.apply(stored.orElseGet(() -> new DayPage(shard, date, Map.of(), Map.of()))));
        // The page is read after the history, so of two writers the one that wins has the later total.
        records.upsert(HISTORIES, shard.key(HISTORIES.name()), stored -> {
            Map<String, DailyRevenue> recent =
                    new TreeMap<>(stored.map(History::days).orElse(Map.of())).tailMap(oldest);
            return new History(
                    shard,
                    ShardStatus.put(recent, date, records.find(PAGES, key).map(DayPage::total)));
        });
    }

    private static String dateOf(Instant time, ZoneId zone) {
        return LocalDate.ofInstant(time, zone).toString();
    }

    private static Key pageKey(Shard shard, String date) {
        return new Key(Keys.path("day-page", shard.tenant(), shard.id()), date);
    }
}
