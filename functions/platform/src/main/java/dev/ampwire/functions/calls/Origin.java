package dev.ampwire.functions.calls;

import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.stations.OriginView;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.StationTime;
import dev.ampwire.model.topics.Stamp;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a call came from.
 *
 * @param stored the station's record, as read for this call
 */
public record Origin(Stored<Station> stored, Protocol protocol, Stamp stamp, Instant receivedAt)
        implements OriginView<Refusal> {
    @Override
    public Station station() {
        return stored.value();
    }

    public StationRef ref() {
        return station().ref();
    }

    /** Reads a time that the station reported. */
    @Override
    public StationTime time(@Nullable String reported) {
        return StationTime.read(reported, station().settings().zone(), receivedAt);
    }

    @Override
    public Refusal refusal(ErrorCode code, String description) {
        return new Refusal(code, description);
    }
}
