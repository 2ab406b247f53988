package dev.ampwire.functions.presence;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.stations.Connector;
import org.jspecify.annotations.Nullable;

/** Records a connector's status. */
public record StatusNotification(ConnectorStatuses statuses) implements ActionHandler<Connector> {
    record V16(
            Integer connectorId,
            String status,
            @Nullable String errorCode,
            @Nullable String vendorErrorCode,
            @Nullable String info,
            @Nullable String timestamp) {}

    record V2(
            Integer evseId,
            @Nullable Integer connectorId,
            String connectorStatus,
            @Nullable String timestamp) {}

    @Override
    public Connector read(Origin origin, Payload payload) {
        if (payload.protocol().is16()) {
            V16 report = payload.as(V16.class);
            return Connector.reported(
                            origin,
                            report.connectorId(),
                            report.connectorId() == 0 ? 0 : 1,
                            report.status(),
                            report.timestamp())
                    .withError(report.errorCode(), report.vendorErrorCode(), report.info());
        }
        V2 report = payload.as(V2.class);
        return Connector.reported(
                origin,
                report.evseId(),
                report.evseId() == 0 ? 0 : requireNonNullElse(report.connectorId(), 1),
                report.connectorStatus(),
                report.timestamp());
    }

    @Override
    public Answer handle(Origin origin, Connector report) {
        statuses.record(origin, report);
        return Answer.EMPTY;
    }
}
