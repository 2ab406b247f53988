package dev.ampwire.functions.smartcharging;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.inventory.Inventories;
import dev.ampwire.functions.inventory.Inventory;
import dev.ampwire.functions.inventory.Inventory.Category;
import org.jspecify.annotations.Nullable;

/** Notes that another system has set a limit on a station, or lifted it. */
public record ExternalLimit(Inventories inventories, boolean lifted) implements ActionHandler<Payload> {
    record Source(String chargingLimitSource, @Nullable Integer evseId) {}

    record Imposed(Source chargingLimit, @Nullable Integer evseId) {}

    @Override
    public Payload read(Origin origin, Payload payload) {
        return payload;
    }

    @Override
    public Answer handle(Origin origin, Payload payload) {
        Inventory limits = inventories.of(origin.ref(), Category.CHARGING_LIMITS);
        if (lifted) {
            Source source = payload.as(Source.class);
            limits.remove(origin.stamp(), id(source.chargingLimitSource(), source.evseId()));
        } else {
            Imposed limit = payload.as(Imposed.class);
            limits.put(
                    origin.stamp(),
                    id(limit.chargingLimit().chargingLimitSource(), limit.evseId()),
                    requireNonNullElse(limit.evseId(), 0),
                    payload.json());
        }
        return Answer.EMPTY;
    }

    private static String id(String source, @Nullable Integer evseId) {
        return requireNonNullElse(evseId, 0) + "/" + source;
    }
}
