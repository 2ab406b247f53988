package dev.ampwire.functions.security;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Masking;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.model.Text;
import org.jspecify.annotations.Nullable;

/** Records a security event that a station reports (A04). */
public record SecurityEventNotification(SecurityLog securityLog)
        implements ActionHandler<SecurityEventNotification.Report> {
    record Report(
            String type,
            @Nullable String timestamp,
            @Nullable String techInfo) {}

    @Override
    public Report read(Origin origin, Payload payload) {
        return payload.as(Report.class);
    }

    @Override
    public Answer handle(Origin origin, Report report) {
        String detail = report.techInfo() == null ? null : Text.clip(Masking.text(report.techInfo()), 1000);
        securityLog.add(
                origin,
                Text.clip(report.type(), 100),
                detail,
                origin.time(report.timestamp()).at());
        return Answer.EMPTY;
    }
}
