package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.ocpimapping.OcpiMapper;
import dev.ampwire.functions.partners.Operators;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** The locations module, from which a partner reads locations, EVSEs and connectors. */
public record LocationsModule(Operators operators, Locations locations) implements ModuleHandler {
    @Override
    public OcpiCall.Result answer(OcpiCall call) {
        call.expect(0, 3, "GET");
        OcpiMapper mapper = new OcpiMapper(operators.of(call.tenant()), call.version());
        Predicate<Location> shown = location -> OcpiMapper.isShown(location, call.partner(), call.version());
        if (call.path().isEmpty()) {
            OcpiPaging paging = new OcpiPaging(call);
            Predicate<Instant> inDates = paging.inDates();
            return paging.page(
                    locations
                            .of(call.tenant())
                            .where(entry -> shown.test(entry.location())
                                    && inDates.test(entry.location().lastUpdated())),
                    entry -> mapper.location(entry.location()));
        }
        JsonNode location = locations
                .entry(call.tenant(), call.path().get(0))
                .map(Locations.Entry::location)
                .filter(shown)
                .map(mapper::location)
                .orElseThrow(() -> unknown("location"));
        JsonNode evse = call.path().size() < 2
                ? location
                : part(location.path("evses"), "uid", call.path().get(1)).orElseThrow(() -> unknown("EVSE"));
        return OcpiCall.Result.of(
                call.path().size() < 3
                        ? evse
                        : part(evse.path("connectors"), "id", call.path().get(2))
                                .orElseThrow(() -> unknown("connector")));
    }

    private static Optional<JsonNode> part(JsonNode list, String field, String id) {
        return list.valueStream()
                .filter(item -> item.path(field).asString().equalsIgnoreCase(id))
                .findFirst();
    }

    private static OcpiException unknown(String what) {
        return new OcpiException(404, OcpiException.UNKNOWN_LOCATION, "There is no such " + what);
    }
}
