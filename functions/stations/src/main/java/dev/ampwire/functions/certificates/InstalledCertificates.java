package dev.ampwire.functions.certificates;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.commands.Command;
import dev.ampwire.functions.commands.CommandRequest;
import dev.ampwire.functions.commands.CommandView;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The certificates in a station's own trust store (M03 to M05), as it last listed them. */
public record InstalledCertificates(Commands commands, Stations stations, Records records) {
    private static final String LIST = "GetInstalledCertificateIds";
    private static final String CHANGE_PREFIX = "cert-";
    private static final String CSMS_ROOT = "CSMSRootCertificate";
    private static final String CSMS_ROOT_16 = "CentralSystemRootCertificate";
    private static final int MAX_INSTALLED = 200;
    private static final Kind<Store> KIND =
            new Kind<>("installed-certificates", Store.class, store -> key(store.station()));

    record HashData(
            @Nullable String hashAlgorithm,
            @Nullable String issuerNameHash,
            @Nullable String issuerKeyHash,
            @Nullable String serialNumber) {}

    record Installed(String id, String certificateType, HashData certificateHashData, Instant listedAt) {}

    record Store(StationRef station, List<Installed> certificates) {}

    record Installation(String certificateType, String certificate) {}

    record Chain(@Nullable String certificateType, @Nullable HashData certificateHashData) {}

    /** Both versions' answers. */
    record Listed(
            @Nullable List<HashData> certificateHashData,
            @Nullable List<Chain> certificateHashDataChain) {}

    /** An id for a command that changes a trust store. Once the station has accepted it, the store is listed again. */
    public static String changeId(String cause) {
        return CHANGE_PREFIX + Keys.digest(cause).substring(0, 16);
    }

    List<Installed> of(StationRef station) {
        return records.find(KIND, key(station)).map(Store::certificates).orElse(List.of());
    }

    Command install(Station station, Installation wanted) {
        String type =
                is16(station) && wanted.certificateType().equals(CSMS_ROOT) ? CSMS_ROOT_16 : wanted.certificateType();
        return change(station, "InstallCertificate", new Installation(type, wanted.certificate()));
    }

    Command delete(Station station, String id) {
        Installed installed = of(station.ref()).stream()
                .filter(known -> known.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("installed certificate", id));
        return change(station, "DeleteCertificate", Map.of("certificateHashData", installed.certificateHashData()));
    }

    /** OCPP 1.6 lists one type at a time. */
    List<Command> refresh(Station station, String cause) {
        List<Map<String, String>> questions = is16(station)
                ? List.of(
                        Map.of("certificateType", CSMS_ROOT_16),
                        Map.of("certificateType", "ManufacturerRootCertificate"))
                : List.of(Map.of());
        return questions.stream()
                .map(question -> commands.submit(
                        station.ref(),
                        CommandRequest.of(LIST, question, Keys.digest(cause, question.toString()), null)))
                .toList();
    }

    public void followIfEnded(Transition<Command> change) {
        if (change.became(Command::ended) || change.changed(Command::result)) {
            follow(change.latest());
        }
    }

    /** Keeps every listing, whoever asked for it, and asks for a new one after a change that was made here. */
    void follow(Command command) {
        String status = command.result()
                .map(result -> result.path("status").asString(""))
                .orElse("");
        if (command.name().equals(LIST) && Set.of("Accepted", "NotFound").contains(status)) {
            keep(CommandView.of(command), command.station());
        } else if (command.id().startsWith(CHANGE_PREFIX) && status.equals("Accepted")) {
            try {
                refresh(stations.require(command.station()), command.id());
            } catch (Problem offline) {
                // The list stays as the station last gave it, with the time to show it.
            }
        }
    }

    private void keep(CommandView listing, StationRef station) {
        JsonNode asked = listing.payload().path("certificateType");
        Set<String> types = (asked.isString() ? Stream.of(asked) : asked.valueStream())
                .map(type -> type.asString().replace(CSMS_ROOT_16, CSMS_ROOT))
                .collect(Collectors.toSet());
        Predicate<Installed> covered = known -> types.isEmpty() || types.contains(known.certificateType());
        Instant at = requireNonNull(listing.endedAt());
        Listed listed = Json.read(requireNonNull(listing.result()), Listed.class);
        List<Installed> found = Stream.concat(
                        Stream.ofNullable(listed.certificateHashData())
                                .flatMap(List::stream)
                                .map(hash ->
                                        new Chain(types.stream().findFirst().orElse(null), hash)),
                        Stream.ofNullable(listed.certificateHashDataChain()).flatMap(List::stream))
                .filter(chain ->
                        chain.certificateHashData() != null && chain.toString().length() < 1000)
                .map(chain -> new Installed(
                        Keys.digest(Json.bytes(chain)),
                        requireNonNullElse(chain.certificateType(), ""),
                        requireNonNull(chain.certificateHashData()),
                        at))
                .toList();
        records.upsert(KIND, key(station), stored -> {
            List<Installed> before = stored.map(Store::certificates).orElse(List.of());
            boolean stale = before.stream()
                    .filter(covered)
                    .anyMatch(known -> known.listedAt().isAfter(at));
            Stream<Installed> after = Stream.concat(before.stream().filter(covered.negate()), found.stream());
            return new Store(
                    station,
                    stale ? before : after.distinct().limit(MAX_INSTALLED).toList());
        });
    }

    private Command change(Station station, String action, Object payload) {
        String id = changeId(Keys.randomId());
        return commands.submit(station.ref(), CommandRequest.of(action, payload, id, null));
    }

    private static boolean is16(Station station) {
        return station.protocol().filter(Protocol::is16).isPresent();
    }

    private static Key key(StationRef station) {
        return new Key(Keys.of("installed-certificates", station), "installed");
    }
}
