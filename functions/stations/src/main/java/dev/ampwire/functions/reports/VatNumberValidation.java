package dev.ampwire.functions.reports;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.model.Text;
import org.jspecify.annotations.Nullable;

/** Ampwire has no VAT register to ask, so it confirms no number (OCPP 2.1 C18). */
record VatNumberValidation() implements ActionHandler<VatNumberValidation.Request> {
    record Request(String vatNumber, @Nullable Integer evseId) {}

    record Verdict(
            String status, String vatNumber, @Nullable Integer evseId) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        Integer evseId = request.evseId() == null || request.evseId() < 0 ? null : request.evseId();
        return Answer.of(new Verdict("Rejected", Text.clip(request.vatNumber(), 20), evseId));
    }
}
