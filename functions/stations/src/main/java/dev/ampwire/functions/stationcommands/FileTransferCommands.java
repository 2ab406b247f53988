package dev.ampwire.functions.stationcommands;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.commands.UnifiedCommand;
import dev.ampwire.functions.commands.UnifiedCommand.Call;
import dev.ampwire.functions.commands.UnifiedCommand.Context;
import dev.ampwire.functions.web.Problem;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The commands that make a station download firmware or upload a log. */
public final class FileTransferCommands {
    public record Firmware(
            String location,
            @Nullable Instant retrieveAt,
            @Nullable Instant installAt,
            @Nullable String signingCertificate,
            @Nullable String signature,
            @Nullable Integer retries,
            @Nullable Integer retryIntervalSeconds) {}

    public record Log(
            String location,
            @Nullable String type,
            @Nullable Instant from,
            @Nullable Instant to,
            @Nullable Integer retries,
            @Nullable Integer retryIntervalSeconds) {}

    private FileTransferCommands() {}

    public static Call firmware(Context context, Firmware update) {
        Instant retrieveAt = requireNonNullElse(update.retrieveAt(), context.now());
        if (context.is16() && update.signature() == null) {
            if (update.installAt() != null) {
                throw Problem.invalid("payload.installAt", "needs a signed update in OCPP 1.6");
            }
            return Call.of(
                    "UpdateFirmware",
                    "location",
                    update.location(),
                    "retrieveDate",
                    retrieveAt,
                    "retries",
                    update.retries(),
                    "retryInterval",
                    update.retryIntervalSeconds());
        }
        return Call.of(
                context.is16() ? "SignedUpdateFirmware" : "UpdateFirmware",
                "requestId",
                context.number(),
                "retries",
                update.retries(),
                "retryInterval",
                update.retryIntervalSeconds(),
                "firmware",
                UnifiedCommand.fields(
                        "location",
                        update.location(),
                        "retrieveDateTime",
                        retrieveAt,
                        "installDateTime",
                        update.installAt(),
                        "signingCertificate",
                        update.signingCertificate(),
                        "signature",
                        update.signature()));
    }

    /** In 1.6, GetLog belongs to the security extension, so it is used only for the security log. */
    public static Call log(Context context, Log log) {
        boolean security = "security".equals(log.type());
        if (context.is16() && !security) {
            return Call.of(
                    "GetDiagnostics",
                    "location",
                    log.location(),
                    "startTime",
                    log.from(),
                    "stopTime",
                    log.to(),
                    "retries",
                    log.retries(),
                    "retryInterval",
                    log.retryIntervalSeconds());
        }
        return Call.of(
                "GetLog",
                "requestId",
                context.number(),
                "logType",
                security ? "SecurityLog" : "DiagnosticsLog",
                "retries",
                log.retries(),
                "retryInterval",
                log.retryIntervalSeconds(),
                "log",
                UnifiedCommand.fields(
                        "remoteLocation", log.location(), "oldestTimestamp", log.from(), "latestTimestamp", log.to()));
    }
}
