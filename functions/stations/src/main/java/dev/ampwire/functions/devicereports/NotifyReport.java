package dev.ampwire.functions.devicereports;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.devicemodel.DeviceModel;
import dev.ampwire.functions.devicemodel.Variable;
import dev.ampwire.functions.devicemodel.VariableName;
import dev.ampwire.functions.jobs.JobType;
import dev.ampwire.functions.jobs.Jobs;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Adds one part of a report to the device model. An entry that lacks its names is left out, and stays in the report log. */
public record NotifyReport(DeviceModel deviceModel, Jobs jobs) implements ActionHandler<NotifyReport.Request> {
    record Request(
            @Nullable Integer requestId,
            @Nullable Integer seqNo,
            @Nullable Boolean tbc,
            @Nullable List<JsonNode> reportData) {}

    record Data(
            VariableName.Component component,
            VariableName.Named variable,
            @Nullable List<Attribute> variableAttribute,
            @Nullable JsonNode variableCharacteristics) {}

    record Attribute(
            @Nullable String type,
            @Nullable String value,
            @Nullable String mutability) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request report) {
        deviceModel.learn(
                origin.ref(),
                origin.stamp(),
                Payload.complete(report.reportData(), Data.class).stream()
                        .map(data -> new DeviceModel.Update(
                                new VariableName(data.component(), data.variable()), known -> described(known, data)))
                        .toList());
        jobs.part(
                origin,
                JobType.DEVICE_REPORT,
                requireNonNullElse(report.requestId(), 0),
                report.seqNo(),
                report.tbc(),
                "");
        return Answer.EMPTY;
    }

    private static Variable described(Variable known, Data data) {
        Variable variable = known.described(null, data.variableCharacteristics());
        for (Attribute attribute : requireNonNullElse(data.variableAttribute(), List.<Attribute>of())) {
            variable = variable.with(attribute.type(), attribute.value());
            if (attribute.type() == null || attribute.type().equals("Actual")) {
                variable = variable.described("ReadOnly".equals(attribute.mutability()), null);
            }
        }
        return variable;
    }
}
