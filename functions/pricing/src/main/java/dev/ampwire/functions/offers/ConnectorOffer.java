package dev.ampwire.functions.offers;

import dev.ampwire.functions.locations.Evse;
import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.pricing.Tariff;
import dev.ampwire.functions.pricing.Usage;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What was offered at one connector.
 *
 * @param location with one EVSE, which has one connector
 */
public record ConnectorOffer(
        @Nullable Location location, @Nullable Tariff tariff) {

    /** A three-phase connector is often described by the 400 V between its phases. */
    private static final int MAX_PHASE_VOLTS = 300;

    private static final long LEAST_WATTS = 1000;
    private static final long MOST_WATTS = 10_000_000;

    public ZoneId zone(String stationZone) {
        return ZoneId.of(location == null ? stationZone : location.timeZone());
    }

    /** The most that the connector delivers, if its location says. */
    public @Nullable Long ratedWatts() {
        if (location == null) {
            return null;
        }
        Evse.Plug plug = location.evses().get(0).connectors().get(0);

        int phases =
                plug.powerType().equals("AC_3_PHASE") ? 3 : plug.powerType().startsWith("AC_2_PHASE") ? 2 : 1;
        long stated = number(plug, "max_electric_power");
        // Operators often give this field in kW.
        long watts = stated >= LEAST_WATTS ? stated : (long) volts() * number(plug, "max_amperage") * phases;
        return watts >= LEAST_WATTS && watts <= MOST_WATTS ? watts : null;
    }

    /** What turns power into current, for the restrictions on current. */
    public int volts() {
        if (location == null) {
            return Usage.USUAL_VOLTS;
        }
        Evse.Plug plug = location.evses().get(0).connectors().get(0);
        return plug.powerType().equals("AC_3_PHASE") && plug.maxVoltage() > MAX_PHASE_VOLTS
                ? Usage.USUAL_VOLTS
                : plug.maxVoltage();
    }

    private static int number(Evse.Plug plug, String field) {
        JsonNode value = plug.details().get(field);
        return value == null ? 0 : value.asInt(0);
    }
}
