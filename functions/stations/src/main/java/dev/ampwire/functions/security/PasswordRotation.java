package dev.ampwire.functions.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.commands.Command;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Vault;
import java.time.Duration;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Sends a station a new password (A01). {@link Commands} keeps its login in step, as for any command that sets one. */
public record PasswordRotation(Stations stations, Commands commands, Vault vault) {
    /** OCPP 1.6 takes a key of at most 20 bytes, and 2.0.1 a password of at most 40 characters. */
    private static final int KEY_BYTES = 20;

    record Request(@Nullable String password, @Nullable Integer expiresInSeconds) {}

    Command start(StationRef ref, Request request) {
        boolean is16 = stations.require(ref)
                .protocol()
                .orElseThrow(() -> Problem.conflict("The station has never connected. Set its password with PUT."))
                .is16();
        byte[] password = password(request, is16);
        String id = "password-" + HexFormat.of().formatHex(vault.randomBytes(8));
        Duration mayWait = request.expiresInSeconds() == null ? null : Duration.ofSeconds(request.expiresInSeconds());
        return commands.submit(
                ref,
                is16
                        ? SettingCalls.changeConfiguration(
                                "AuthorizationKey", HexFormat.of().formatHex(password), id, mayWait)
                        : SettingCalls.setVariable(
                                "SecurityCtrlr", "BasicAuthPassword", new String(password, UTF_8), id, mayWait));
    }

    private byte[] password(Request request, boolean is16) {
        if (request.password() == null) {
            byte[] key = vault.randomBytes(KEY_BYTES);
            return is16 ? key : HexFormat.of().formatHex(key).getBytes(UTF_8);
        }
        if (is16 && request.password().length() > KEY_BYTES) {
            throw Problem.invalid("password", "must be at most " + KEY_BYTES + " characters for OCPP 1.6");
        }
        return request.password().getBytes(UTF_8);
    }
}
