package dev.ampwire.functions.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.devicemodel.VariableData;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationAccess;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A part of an OCPP call that changes how the station logs in.
 *
 * @param value as it is sent, so it can be a secret
 * @param inUse false for a setting that the station only keeps for later, such as that of a network profile
 * @param item its place in a SetVariables of several, whose answer has a status for each
 */
record CredentialChange(
        Type type, String value, boolean inUse, @Nullable VariableData item) {
    static final Set<String> ACTIONS = Set.of("ChangeConfiguration", "SetVariables", "SetNetworkProfile");

    private static final Set<String> REFUSALS = Set.of(
            "Rejected", "Failed", "NotSupported", "UnknownComponent", "UnknownVariable", "NotSupportedAttributeType");

    enum Type {
        /** OCPP 1.6 wants it in hexadecimal, but many stations take any text. */
        KEY,
        PASSWORD,
        PROFILE
    }

    enum Verdict {
        TAKEN,
        REFUSED,
        /** The station may log in either way. */
        OPEN
    }

    /** @param payload valid, and with its secrets */
    static List<CredentialChange> in(String action, JsonNode payload) {
        return switch (action) {
            case "ChangeConfiguration" ->
                ofKey(payload.path("key").asString(""), payload.path("value").asString(""));
            case "SetVariables" -> {
                List<VariableData> items = VariableData.in(payload.path("setVariableData"));
                yield items.stream()
                        .flatMap(item -> ofVariable(item, items.size() > 1))
                        .toList();
            }
            case "SetNetworkProfile" ->
                Stream.concat(
                                ofSlot(Type.PROFILE, payload.at("/connectionData/securityProfile")),
                                ofSlot(Type.PASSWORD, payload.at("/connectionData/basicAuthPassword")))
                        .toList();
            default -> List.of();
        };
    }

    /** Throws a {@link Problem} for changes that would weaken the station's login, or leave it in doubt. */
    static void check(List<CredentialChange> changes, StationAccess access) {
        changes.forEach(change -> change.check(access));
        long passwords = changes.stream()
                .filter(change -> change.isPassword() && change.inUse())
                .map(CredentialChange::value)
                .distinct()
                .count();
        if (passwords > 1) {
            throw Problem.invalid("payload", "sets the station's password more than once");
        }
    }

    boolean isPassword() {
        return type != Type.PROFILE;
    }

    /** The bridge also takes a password's hexadecimal text, so a key's bytes admit a station that decodes it or does not. */
    byte[] password() {
        boolean hex =
                type == Type.KEY && value.length() % 2 == 0 && value.chars().allMatch(HexFormat::isHexDigit);
        return hex ? HexFormat.of().parseHex(value) : value.getBytes(UTF_8);
    }

    /** Negative if the value is no profile. */
    int profile() {
        return value.strip().matches("0*[0-3]") ? Integer.parseInt(value.strip()) : -1;
    }

    /** After {@code RebootRequired} a station still logs in as before, until it reboots. */
    Verdict verdict(JsonNode answer) {
        List<String> statuses = statuses(answer);
        if (!statuses.isEmpty() && REFUSALS.containsAll(statuses)) {
            return Verdict.REFUSED;
        }
        return inUse && statuses.equals(List.of("Accepted")) ? Verdict.TAKEN : Verdict.OPEN;
    }

    @Override
    public String toString() {
        return type.name();
    }

    private void check(StationAccess access) {
        if (isPassword()) {
            if (value.isBlank() || password().length > StationAccess.MAX_PASSWORD_BYTES) {
                throw Problem.invalid(
                        "payload",
                        "the station's password must have 1 to " + StationAccess.MAX_PASSWORD_BYTES + " bytes");
            }
        } else if (profile() < 0) {
            throw Problem.invalid("payload", "the security profile must be 0, 1, 2 or 3");
        } else if (profile() < access.securityProfile()) {
            throw Problem.conflict("The station is on security profile " + access.securityProfile()
                    + ", and no command lowers that. Lower its securityProfile with PUT first.");
        }
    }

    private List<String> statuses(JsonNode answer) {
        JsonNode results = answer.path("setVariableResult");
        Stream<String> statuses;
        if (item != null) {
            statuses = VariableData.in(results).stream()
                    .filter(item::isAbout)
                    .map(result -> String.valueOf(result.attributeStatus()));
        } else if (results.isArray()) {
            statuses = results.valueStream()
                    .map(result -> result.path("attributeStatus").asString(""));
        } else {
            statuses = Stream.of(answer.path("status").asString(""));
        }
        return statuses.distinct().toList();
    }

    private static List<CredentialChange> ofKey(String key, String value) {
        if (is(key, "AuthorizationKey")) {
            return List.of(new CredentialChange(Type.KEY, value, true, null));
        }
        return is(key, "SecurityProfile") ? List.of(new CredentialChange(Type.PROFILE, value, true, null)) : List.of();
    }

    /** OCPP 2.1 has both variables again for each network profile (B09.FR.28). */
    private static Stream<CredentialChange> ofVariable(VariableData item, boolean amongOthers) {
        boolean own = is(item.component().name(), "SecurityCtrlr");
        boolean password = is(item.variable().name(), "BasicAuthPassword");
        String value = item.attributeValue();
        if (value == null
                || !(own || is(item.component().name(), "NetworkConfiguration"))
                || !(password || is(item.variable().name(), "SecurityProfile"))) {
            return Stream.empty();
        }
        boolean inUse = own
                && item.component().instance() == null
                && item.component().evse() == null
                && item.variable().instance() == null
                && (item.attributeType() == null || item.attributeType().equals("Actual"));
        return Stream.of(
                new CredentialChange(password ? Type.PASSWORD : Type.PROFILE, value, inUse, amongOthers ? item : null));
    }

    private static Stream<CredentialChange> ofSlot(Type type, JsonNode field) {
        if (field.isMissingNode()) {
            return Stream.empty();
        }
        String value = field.isNumber() ? field.decimalValue().toBigInteger().toString() : field.asString("");
        return Stream.of(new CredentialChange(type, value, false, null));
    }

    private static boolean is(String given, String name) {
        return given.strip().equalsIgnoreCase(name);
    }
}
