package dev.ampwire.functions.overview;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.storage.Key;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How earlier releases counted: all of a shard's sessions and records of one day, by their marks. Nothing is added to one.
 *
 * @param amounts by currency, and then by record
 * @param closed set when a history takes over its total
 */
record DayPage(
        Shard shard,
        String date,
        Map<String, BigDecimal> energyWh,
        Map<String, Map<String, BigDecimal>> amounts,
        @Nullable Boolean closed) {
    static final Kind<DayPage> KIND = new Kind<>("day-page", DayPage.class, page -> key(page.shard(), page.date()))
            .expires(page -> Optional.of(History.forgottenAt(page.date())));

    static String partition(Shard shard) {
        return Keys.path("day-page", shard.tenant(), shard.id());
    }

    static Key key(Shard shard, String date) {
        return new Key(partition(shard), date);
    }

    DayPage close() {
        return new DayPage(shard, date, energyWh, amounts, true);
    }

    DailyRevenue at(String mark) {
        BigDecimal wh = energyWh.get(mark);
        if (wh != null) {
            return DailyRevenue.ofSession(wh);
        }
        return amounts.entrySet().stream()
                .flatMap(currency -> Stream.ofNullable(currency.getValue().get(mark))
                        .map(amount -> DailyRevenue.ofRecord(currency.getKey(), amount)))
                .findFirst()
                .orElse(DailyRevenue.NONE);
    }

    DailyRevenue total() {
        return Stream.concat(Stream.of(energyWh), amounts.values().stream())
                .flatMap(entries -> entries.keySet().stream())
                .map(this::at)
                .reduce(DailyRevenue.NONE, DailyRevenue::plus);
    }
}
