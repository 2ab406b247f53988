package dev.ampwire.functions.presence;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Registration;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.Text;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Records what a station says of itself, and answers as the operator has set. */
public record BootNotification(Stations stations, StationListener listener, Settings settings, Clock clock)
        implements ActionHandler<Station.Boot> {
    /** How soon a station that was not accepted asks again. */
    private static final int RETRY_SECONDS = 60;

    private static final int MAX_TEXT = 500;

    record V16(
            @Nullable String chargePointVendor,
            @Nullable String chargePointModel,
            @Nullable String chargePointSerialNumber,
            @Nullable String chargeBoxSerialNumber,
            @Nullable String firmwareVersion,
            @Nullable String iccid,
            @Nullable String imsi,
            @Nullable String meterType,
            @Nullable String meterSerialNumber) {}

    record V2(@Nullable String reason, Device chargingStation) {}

    record Device(
            @Nullable String vendorName,
            @Nullable String model,
            @Nullable String serialNumber,
            @Nullable String firmwareVersion,
            @Nullable Modem modem) {}

    record Modem(@Nullable String iccid, @Nullable String imsi) {}

    record Booted(Registration status, Instant currentTime, int interval) {}

    @Override
    public Station.Boot read(Origin origin, Payload payload) {
        Registration answer = origin.station().settings().registration();
        if (payload.protocol().is16()) {
            V16 boot = payload.as(V16.class);
            String serial = boot.chargePointSerialNumber() == null
                    ? boot.chargeBoxSerialNumber()
                    : boot.chargePointSerialNumber();
            return new Station.Boot(
                    text(boot.chargePointVendor()),
                    text(boot.chargePointModel()),
                    text(serial),
                    text(boot.firmwareVersion()),
                    text(boot.iccid()),
                    text(boot.imsi()),
                    text(boot.meterType()),
                    text(boot.meterSerialNumber()),
                    null,
                    answer,
                    origin.receivedAt(),
                    origin.stamp());
        }
        V2 boot = payload.as(V2.class);
        Device device = boot.chargingStation();
        Modem modem = requireNonNullElse(device.modem(), new Modem(null, null));
        return new Station.Boot(
                text(device.vendorName()),
                text(device.model()),
                text(device.serialNumber()),
                text(device.firmwareVersion()),
                text(modem.iccid()),
                text(modem.imsi()),
                null,
                null,
                text(boot.reason()),
                answer,
                origin.receivedAt(),
                origin.stamp());
    }

    @Override
    public Answer handle(Origin origin, Station.Boot boot) {
        stations.update(origin, station -> station.with(boot));
        listener.boot(origin);
        int heartbeat = requireNonNullElse(origin.station().settings().heartbeatSeconds(), settings.heartbeatSeconds());
        return Answer.of(new Booted(
                boot.registration(),
                clock.instant(),
                boot.registration() == Registration.ACCEPTED ? heartbeat : RETRY_SECONDS));
    }

    private static @Nullable String text(@Nullable String sent) {
        return Text.clipOrNull(sent, MAX_TEXT);
    }
}
