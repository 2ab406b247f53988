package dev.ampwire.functions.locations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The fields that OCPI leaves optional and a national access point requires under AFIR, which a location lacks. */
record AfirGaps(String locationId, List<String> missing) {
    static AfirGaps of(Location location) {
        List<String> missing = new ArrayList<>();
        Stream.of("opening_times", "energy_mix")
                .filter(name -> !location.details().containsKey(name))
                .forEach(missing::add);
        for (Evse evse : location.evses().stream()
                .filter(evse -> evse.status() != Evse.Status.REMOVED)
                .toList()) {
            String place = "evses[" + evse.uid() + "].";
            if (!evse.details().containsKey("parking_restrictions")) {
                missing.add(place + "parking_restrictions");
            }
            for (Evse.Plug plug : evse.connectors()) {
                if (!plug.details().containsKey("max_electric_power")) {
                    missing.add(place + "connectors[" + plug.id() + "].max_electric_power");
                }
                if (plug.tariffs().isEmpty()) {
                    missing.add(place + "connectors[" + plug.id() + "].tariff_ids");
                }
            }
        }
        return new AfirGaps(location.id(), missing);
    }
}
