package dev.ampwire.functions.sessions;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Range;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Reads the filters of a request for sessions. */
public record SessionSearch(Sessions sessions) {
    /** The sessions that a request's filters select, read through the narrowest index. */
    public Selection<Session> selected(ApiCall call) {
        Range times = call.times("");
        Optional<String> token = call.query("idToken");
        Optional<Session.State> state =
                call.query("state").map(word -> Session.State.valueOf(word.toUpperCase(Locale.ROOT)));
        Optional<String> flag = call.query("flag");
        if (flag.isPresent()
                && Arrays.stream(Flag.values()).noneMatch(known -> known.word().equals(flag.get()))) {
            throw Problem.badRequest(
                    "flag",
                    "must be one of "
                            + Arrays.stream(Flag.values()).map(Flag::word).toList());
        }
        return call.query("stationId")
                .map(id -> sessions.of(new StationRef(call.tenant(), id), times))
                .or(() -> token.map(idToken -> sessions.ofToken(call.tenant(), idToken, times)))
                .or(() -> state.map(wanted -> sessions.inState(call.tenant(), wanted, times)))
                .orElseGet(() -> sessions.of(call.tenant(), times))
                .where(session -> token.isEmpty()
                        || session.idToken()
                                .filter(token.get()::equalsIgnoreCase)
                                .isPresent())
                .where(session -> state.isEmpty() || session.state() == state.get())
                .where(session -> flag.isEmpty()
                        || SessionView.of(session).flags().stream()
                                .map(Flag::word)
                                .anyMatch(flag.get()::equals));
    }
}
