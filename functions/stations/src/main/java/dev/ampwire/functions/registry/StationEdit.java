package dev.ampwire.functions.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.ocmf.MeterKey;
import dev.ampwire.functions.ocmf.OcmfException;
import dev.ampwire.functions.stations.MeterKeySetting;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.stations.StationSettings;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Vault;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An operator's change to a station. A field that is left out keeps its value, so no edit lowers security by accident. */
final class StationEdit {
    record Credentials(
            @Nullable Integer securityProfile,
            @Nullable String password,
            @Nullable String passwordHex) {}

    private StationEdit() {}

    /** Throws a {@link Problem} for what the schema cannot check. */
    static UnaryOperator<Station> of(Vault vault, StationRef ref, JsonNode fields) {
        StationRef.faultInId(ref.id()).ifPresent(fault -> {
            throw Problem.invalid("id", fault);
        });
        if (fields.has("timeZone")) {
            ApiCall.zone("timeZone", fields.path("timeZone").asString());
        }
        checkMeterKeys(fields.path("meterKeys"));
        Credentials credentials = ApiCall.bind(fields, Credentials.class);
        Optional<String> hash =
                password(credentials).map(bytes -> vault.hash(StationAccess.passwordPurpose(ref), bytes));
        return station -> {
            ObjectNode settings = ((ObjectNode) Json.tree(station.settings())).setAll((ObjectNode) fields);
            StationAccess access = station.access()
                    .edited(
                            requireNonNullElse(
                                    credentials.securityProfile(),
                                    station.access().securityProfile()),
                            hash.orElse(station.access().passwordHash()));
            return station.with(access).with(ApiCall.bind(settings, StationSettings.class));
        };
    }

    private static void checkMeterKeys(JsonNode keys) {
        Set<Integer> evses = new HashSet<>();
        for (int i = 0; i < keys.size(); i++) {
            MeterKeySetting key = ApiCall.bind(keys.path(i), MeterKeySetting.class);
            if (!evses.add(key.evseId())) {
                throw Problem.invalid("meterKeys." + i + ".evseId", "EVSE " + key.evseId() + " has a key already");
            }
            try {
                MeterKey unused = MeterKey.parse(key.publicKey());
            } catch (OcmfException e) {
                throw Problem.invalid("meterKeys." + i + ".publicKey", e.getMessage());
            }
        }
    }

    private static Optional<byte[]> password(Credentials credentials) {
        if (credentials.passwordHex() != null) {
            if (credentials.password() != null) {
                throw Problem.invalid("passwordHex", "give password or passwordHex, not both");
            }
            return Optional.of(HexFormat.of().parseHex(credentials.passwordHex()));
        }
        Optional<byte[]> bytes = Optional.ofNullable(credentials.password()).map(text -> text.getBytes(UTF_8));
        if (bytes.isPresent() && bytes.get().length > StationAccess.MAX_PASSWORD_BYTES) {
            throw Problem.invalid(
                    "password", "must be at most " + StationAccess.MAX_PASSWORD_BYTES + " bytes in UTF-8");
        }
        return bytes;
    }
}
