package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.ocpimapping.OcpiMapper;
import dev.ampwire.functions.partners.Operators;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The locations module, from which a partner reads locations, EVSEs and connectors. */
public record LocationsModule(Operators operators, Locations locations) implements ModuleHandler {
    private static final int MAX_ID = 36;

    /** An object that the start of a path names, and the segments that are left. */
    private record Match(JsonNode object, List<String> rest) {}

    @Override
    public OcpiCall.Result answer(OcpiCall call) {
        call.expect(0, OcpiCall.MAX_SEGMENTS, "GET");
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
        List<Match> found = matches(
                call.path(),
                id -> locations
                        .entry(call.tenant(), id)
                        .map(Locations.Entry::location)
                        .filter(shown)
                        .map(mapper::location));
        List<Match> evses = within(found, "evses", "uid");
        return OcpiCall.Result.of(Stream.of(found, evses, within(evses, "connectors", "id"))
                .flatMap(List::stream)
                .filter(match -> match.rest().isEmpty())
                // Where a path can be read in several ways, the deepest counts, as it does for ids without slashes.
                .reduce((shallower, deeper) -> deeper)
                .orElseThrow(() -> unknown(found.isEmpty() ? "location" : evses.isEmpty() ? "EVSE" : "connector"))
                .object());
    }

    private static List<Match> within(List<Match> parents, String list, String idField) {
        return parents.stream()
                .flatMap(parent ->
                        matches(parent.rest(), id -> part(parent.object().path(list), idField, id)).stream())
                .toList();
    }

    /** Behind API Gateway, an id with an encoded slash arrives as several segments, so each run of them is tried. */
    private static List<Match> matches(List<String> path, Function<String, Optional<JsonNode>> lookUp) {
        List<Match> matches = new ArrayList<>();
        for (int length = 1; length <= path.size(); length++) {
            String id = String.join("/", path.subList(0, length));
            List<String> rest = path.subList(length, path.size());
            if (id.length() <= MAX_ID) {
                lookUp.apply(id).ifPresent(object -> matches.add(new Match(object, rest)));
            }
        }
        return matches;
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
