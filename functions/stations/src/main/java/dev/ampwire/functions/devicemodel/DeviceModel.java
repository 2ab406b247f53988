package dev.ampwire.functions.devicemodel;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Each station's variables and configuration keys, from reports, events and the answers to commands. The latest news wins. */
public record DeviceModel(Records records, Clock clock) {
    private static final Kind<Entry> KIND = new Kind<>(
            "variable",
            Entry.class,
            entry -> key(entry.station(), entry.variable().key()));

    record Entry(StationRef station, Variable variable, Stamp stamp) {}

    /** Something learnt of a variable. */
    public record Update(VariableName name, UnaryOperator<Variable> change) {}

    /** A positive whole number that the station has reported under one of these keys. */
    public Optional<Integer> limit(StationRef station, String... keys) {
        return Arrays.stream(keys)
                .flatMap(key -> records.find(KIND, key(station, key)).stream())
                .map(entry -> requireNonNullElse(entry.variable().value(), "").trim())
                .filter(value -> value.matches("[1-9]\\d{0,8}"))
                .map(Integer::valueOf)
                .findFirst();
    }

    public void learn(StationRef station, Stamp stamp, List<Update> updates) {
        Map<String, List<Update>> byVariable = updates.stream()
                .collect(Collectors.groupingBy(
                        one -> key(station, one.name().key()).sort()));
        InParallel.write(
                List.copyOf(byVariable.values()),
                all -> records.upsert(KIND, key(station, all.get(0).name().key()), stored -> {
                    if (stored.isPresent() && stored.get().stamp().isAfter(stamp)) {
                        return stored.get();
                    }
                    Variable variable = stored.map(Entry::variable)
                            .orElseGet(() -> Variable.blank(all.get(0).name(), clock.instant()));
                    for (Update one : all) {
                        variable = one.change().apply(variable);
                    }
                    return new Entry(station, variable.withUpdatedAt(clock.instant()), stamp);
                }));
    }

    Page<Variable> page(StationRef station, String search, PageRequest request) {
        return records.query(KIND, Keys.of("variables", station), Range.ALL)
                .where(entry ->
                        entry.variable().key().toLowerCase(Locale.ROOT).contains(search.toLowerCase(Locale.ROOT)))
                .page(request)
                .map(Entry::variable);
    }

    private static Key key(StationRef station, String name) {
        return new Key(Keys.of("variables", station), "key/" + Keys.bounded(name.toLowerCase(Locale.ROOT)));
    }
}
