package dev.ampwire.functions.sessions;

import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** What a change to a session's record means. */
public final class SessionEvents {
    private SessionEvents() {}

    public static List<Notice> of(Transition<Session> change) {
        Session session = change.latest();
        SessionView view = SessionView.of(session);
        Function<String, Notice> notice = verb -> Notice.of("session." + verb, session.station(), session.id(), view);
        if (!isCharge(session)) {
            return change.became(known -> known.facts().ends().stop() != null)
                    ? List.of(notice.apply("unmatched").once())
                    : List.of();
        }
        List<Notice> notices = new ArrayList<>();
        if (change.became(SessionEvents::isCharge)) {
            notices.add(notice.apply("started").once());
        }
        Session before = change.before();
        if (change.became(known -> known.settledAt() != null)) {
            notices.add(notice.apply("completed").once());
        } else if (before != null && notices.isEmpty()) {
            SessionView was = SessionView.of(before);
            if (session.settledAt() == null) {
                return was.equals(view) ? List.of() : List.of(notice.apply("updated"));
            }
            if (!billed(was).equals(billed(view))) {
                notices.add(notice.apply("corrected"));
            } else if (was.releasedAt() == null && view.releasedAt() != null) {
                notices.add(notice.apply("released"));
            }
        }
        return notices;
    }

    private static boolean isCharge(Session session) {
        return session.state() == Session.State.ACTIVE || session.state() == Session.State.COMPLETED;
    }

    /** What a receiver of {@code session.completed} may have acted on. */
    private static List<Object> billed(SessionView view) {
        return Arrays.asList(
                view.energyWh(),
                view.startedAt(),
                view.endedAt(),
                view.idToken(),
                view.evseId(),
                view.meterStartWh(),
                view.meterStopWh(),
                view.chargingSeconds(),
                view.cost(),
                view.signature(),
                view.flags(),
                view.review());
    }
}
