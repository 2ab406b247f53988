package dev.ampwire.simulator.plan;

import dev.ampwire.model.Protocol;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a fleet does. Start from {@link #against}.
 *
 * @param url the backend's address, to which each station appends its id
 * @param speed simulated seconds per real second
 * @param charges how many charges each station makes before it leaves; null for no limit
 * @param duration real time after which the fleet ends its charges and leaves; null for no limit
 * @param chargeTime simulated time for which a car stays plugged in
 * @param remoteOnly whether stations start a charge only when the backend says so
 * @param replay sessions that the stations report instead of making their own, which the speed, the charges and the
 *     charge time describe; null for none
 * @param meterKey signs the first and last reading of each charge; null for no signatures
 */
public record Plan(
        URI url,
        List<String> stationIds,
        Protocol protocol,
        Security security,
        String token,
        int speed,
        @Nullable Integer charges,
        @Nullable Duration duration,
        Duration chargeTime,
        boolean remoteOnly,
        @Nullable Replay replay,
        @Nullable MeterKey meterKey) {
    public static final int MAX_STATIONS = 50_000;
    public static final int MAX_SPEED = 100_000;
    private static final Duration MAX_CHARGE_TIME = Duration.ofDays(1);

    public Plan {
        require(
                List.of("ws", "wss").contains(String.valueOf(url.getScheme())) && url.getHost() != null,
                "The URL must look like ws://host:port/path or wss://host/path");
        require(
                url.getRawUserInfo() == null && url.getRawQuery() == null && url.getRawFragment() == null,
                "The URL must have no credentials, query or fragment");
        require(!security.needsTls() || url.getScheme().equals("wss"), "Certificates need a wss:// URL");
        requireFleetSize(stationIds.size());
        require(
                Set.copyOf(stationIds).size() == stationIds.size() && !stationIds.contains(""),
                "Each station needs an id of its own");
        int maxToken = protocol.is16() ? 20 : 36;
        require(
                !token.isEmpty() && token.length() <= maxToken,
                "The token must have 1 to " + maxToken + " characters on " + protocol.subprotocol());
        require(speed >= 1 && speed <= MAX_SPEED, "The speed must be from 1 to " + MAX_SPEED);
        require(charges == null || charges >= 0, "The number of charges must not be negative");
        require(
                duration == null || (duration.toMillis() > 0 && duration.toDays() <= 365),
                "The duration must be positive, and at most a year");
        require(
                chargeTime.toSeconds() >= 1 && chargeTime.compareTo(MAX_CHARGE_TIME) <= 0,
                "A charge must last from a second to a day");
        require(
                replay == null || replay.stationIds().equals(stationIds),
                "The stations of a replay are those of its sessions");
        require(replay == null || !remoteOnly, "A replay cannot be started remotely");
        stationIds = List.copyOf(stationIds);
    }

    /** One station, SIM-1, that charges for 45 minutes at a time on OCPP 1.6, in real time, until it is stopped. */
    public static Builder against(URI url) {
        return new Builder(url);
    }

    private static void requireFleetSize(int count) {
        require(count >= 1 && count <= MAX_STATIONS, "A fleet has 1 to " + MAX_STATIONS + " stations");
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    public static final class Builder {
        private final URI url;
        private List<String> stationIds = List.of("SIM-1");
        private Protocol protocol = Protocol.OCPP_16;
        private Security security = Security.NONE;
        private String token = "SIMULATOR";
        private int speed = 1;
        private @Nullable Integer charges;
        private @Nullable Duration duration;
        private Duration chargeTime = Duration.ofMinutes(45);
        private boolean remoteOnly;
        private @Nullable Replay replay;
        private @Nullable MeterKey meterKey;

        private Builder(URI url) {
            this.url = url;
        }

        /** Stations named by the prefix and a number from 1. */
        public Builder stations(String prefix, int count) {
            requireFleetSize(count);
            return stations(
                    IntStream.rangeClosed(1, count).mapToObj(n -> prefix + n).toList());
        }

        public Builder stations(List<String> ids) {
            this.stationIds = ids;
            return this;
        }

        public Builder protocol(Protocol protocol) {
            this.protocol = protocol;
            return this;
        }

        public Builder security(Security security) {
            this.security = security;
            return this;
        }

        public Builder token(String token) {
            this.token = token;
            return this;
        }

        public Builder speed(int speed) {
            this.speed = speed;
            return this;
        }

        public Builder charges(@Nullable Integer charges) {
            this.charges = charges;
            return this;
        }

        public Builder duration(@Nullable Duration duration) {
            this.duration = duration;
            return this;
        }

        public Builder chargeTime(Duration chargeTime) {
            this.chargeTime = chargeTime;
            return this;
        }

        public Builder remoteOnly(boolean remoteOnly) {
            this.remoteOnly = remoteOnly;
            return this;
        }

        /** Reports these sessions, from the stations that they name. */
        public Builder replay(Replay replay) {
            this.replay = replay;
            return stations(replay.stationIds());
        }

        /** Signs readings with this key at every station, or with none if it is null. */
        public Builder sign(@Nullable MeterKey meterKey) {
            this.meterKey = meterKey;
            return this;
        }

        /** @throws IllegalArgumentException with a message for the user */
        public Plan build() {
            return new Plan(
                    url,
                    stationIds,
                    protocol,
                    security,
                    token,
                    speed,
                    charges,
                    duration,
                    chargeTime,
                    remoteOnly,
                    replay,
                    meterKey);
        }
    }
}
