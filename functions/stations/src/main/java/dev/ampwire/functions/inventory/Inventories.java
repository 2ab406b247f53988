package dev.ampwire.functions.inventory;

import dev.ampwire.functions.records.Records;
import dev.ampwire.model.StationRef;
import java.time.Clock;

/** Gives each station's {@link Inventory} of each category. */
public record Inventories(Records records, Clock clock) {
    public Inventory of(StationRef station, Inventory.Category category) {
        return new Inventory(records, clock, station, category);
    }
}
