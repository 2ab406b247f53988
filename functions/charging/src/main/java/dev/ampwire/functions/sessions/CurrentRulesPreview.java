package dev.ampwire.functions.sessions;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.storage.Range;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Shows a session that the first release settled as today's rules would, with the neighbours that it was not told of. */
public record CurrentRulesPreview(Sessions sessions) {
    /** How many of the station's sessions on either side are searched for one on the same connector. */
    private static final int NEARBY = 20;

    /** Changes nothing about any other session. */
    public UnaryOperator<Session> of(Session session) {
        if (!session.keepsFirstRules()) {
            return UnaryOperator.identity();
        }
        String position = Sessions.position(session);
        SessionFacts neighbours = SessionFacts.NONE
                .withSurroundings(nearest(session, Range.ALL.reversed().after(position))
                        .map(previous -> previous.asPreviousOf(
                                requireNonNull(session.facts().place())))
                        .orElse(null))
                .withEnds(nearest(session, Range.ALL.after(position))
                        .map(next -> StartAndStop.followedBy(
                                requireNonNull(next.facts().ends().start())))
                        .orElse(StartAndStop.NONE));
        return known -> known.plus(neighbours).underCurrentRules();
    }

    private Optional<Session> nearest(Session session, Range side) {
        EvseRef place = session.facts().place();
        return place == null
                ? Optional.empty()
                : sessions.of(session.station(), side).first(NEARBY).stream()
                        .filter(other -> other.facts().ends().start() != null
                                && other.facts().place() != null
                                && place.mayBe(other.facts().place()))
                        .findFirst();
    }
}
