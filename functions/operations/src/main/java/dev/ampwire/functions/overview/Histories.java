package dev.ampwire.functions.overview;

import dev.ampwire.functions.records.Records;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Enters sessions and records in the shards' histories, each once and at a cost that does not grow with their number. A total
 * moves by the difference to what its {@link CountedCharge} had added. The last charge is kept in the history itself, and
 * is stored on its own before another takes its place, so a fault between any two writes loses nothing.
 */
public record Histories(Records records, Clock clock) {
    List<History> of(String tenant) {
        return Shard.readAll(records, History.KIND, tenant);
    }

    /** @param current is asked after the history is read, so of two writers the one that wins has the later value */
    void enter(Shard shard, String chargeId, CountedCharge.Line line, Supplier<DailyRevenue> current) {
        String oldest = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC)
                .minusDays(History.KEPT_DAYS)
                .toString();
        if (line.date().compareTo(oldest) < 0) {
            return;
        }
        // The update's own writes are safe to repeat, and stay true if it loses to another writer.
        records.upsert(History.KIND, shard.key(History.KIND.name()), stored -> {
            History history = withPages(stored.orElseGet(() -> new History(shard, Map.of(), null, null)));
            CountedCharge charge = counted(history, chargeId);
            DailyRevenue before = charge.at(line).orElseGet(() -> onPage(history, line));
            DailyRevenue after = current.get();
            if (after.equals(before)) {
                return history;
            }
            CountedCharge last = history.last();
            if (last != null && !last.id().equals(chargeId)) {
                store(last);
            }
            return history.plus(line.date(), after.minus(before), charge.with(history.nextNumber(), line, after))
                    .since(oldest);
        });
    }

    private CountedCharge counted(History history, String id) {
        return Optional.ofNullable(history.last())
                .filter(last -> last.id().equals(id))
                .or(() -> records.find(CountedCharge.KIND, CountedCharge.key(history.shard(), id)))
                .orElseGet(() -> new CountedCharge(history.shard(), id, 0, Map.of()));
    }

    /** Most charges are stored once, so this does not read first. */
    private void store(CountedCharge charge) {
        records.upsert(
                CountedCharge.KIND,
                CountedCharge.KIND.key(charge),
                Optional.empty(),
                stored -> stored.filter(known -> known.number() >= charge.number())
                        .orElse(charge));
    }

    private DailyRevenue onPage(History history, CountedCharge.Line line) {
        return history.isPaged(line.date())
                ? records.find(DayPage.KIND, DayPage.key(history.shard(), line.date()))
                        .map(page -> page.at(line.mark()))
                        .orElse(DailyRevenue.NONE)
                : DailyRevenue.NONE;
    }

    /**
     * An earlier release may have stopped between a page and the history, so the pages' totals count. It may also still run
     * on AWS, and cannot add to a page once this release has written it.
     */
    private History withPages(History history) {
        if (history.pagedDates() != null) {
            return history;
        }
        Map<String, DailyRevenue> days = new TreeMap<>(history.days());
        List<String> dates = new ArrayList<>();
        records.query(DayPage.KIND, DayPage.partition(history.shard()), Range.ALL).stream()
                .flatMap(page -> records.update(DayPage.KIND, DayPage.KIND.key(page), DayPage::close).stream())
                .forEach(page -> {
                    days.put(page.date(), page.total());
                    dates.add(page.date());
                });
        return new History(history.shard(), days, List.copyOf(dates), null);
    }
}
