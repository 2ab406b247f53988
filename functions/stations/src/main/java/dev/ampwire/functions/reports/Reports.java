package dev.ampwire.functions.reports;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import java.util.function.Function;

/** Declares the actions whose calls go into the {@link ReportLog}. */
public record Reports(Backend backend) {

    /** Declares an action whose calls are logged and emitted as this event, and then handled. */
    public static void declare(
            Declarations catalogue, String action, String eventType, Function<Backend, ActionHandler<?>> handler) {
        catalogue.action(
                action, backend -> new Logged(new Reports(backend).log(), action, eventType, handler.apply(backend)));
    }

    /** Declares an action that needs nothing but the log, and always has the same answer. */
    public static void declareFixed(Declarations catalogue, String action, String eventType, Answer answer) {
        declare(catalogue, action, eventType, backend -> new Fixed(answer));
    }

    private ReportLog log() {
        return new ReportLog(backend.records(), new PlatformParts(backend).retention());
    }

    private record Logged(ReportLog log, String action, String eventType, ActionHandler<?> handler)
            implements ActionHandler<Payload> {
        @Override
        public Payload read(Origin origin, Payload payload) {
            return payload;
        }

        @Override
        public Answer handle(Origin origin, Payload payload) {
            // The event may be the integrator's cue to read what the handler stores.
            Answer answer = handler.answer(origin, payload);
            log.add(origin, action, eventType, payload.json());
            return answer;
        }
    }

    private record Fixed(Answer fixed) implements ActionHandler<Payload> {
        @Override
        public Payload read(Origin origin, Payload payload) {
            return payload;
        }

        @Override
        public Answer handle(Origin origin, Payload payload) {
            return fixed;
        }
    }
}
