package dev.ampwire.functions.metering;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A stretch of a session's time, in which it charged, was parked or waited. */
public record Span(Instant from, Instant to, Activity activity) {
    /** How long the spans have this activity between two times. */
    static Duration timeOf(Activity activity, List<Span> spans, Instant from, Instant to) {
        Duration total = Duration.ZERO;
        for (Span span : spans) {
            if (span.activity == activity && span.to.isAfter(from) && span.from.isBefore(to)) {
                total = total.plus(Duration.between(Period.latest(span.from, from), Period.earliest(span.to, to)));
            }
        }
        return total;
    }

    /** The spans with their activity changed between two times. */
    static List<Span> changed(List<Span> spans, Instant from, Instant to, UnaryOperator<Activity> change) {
        List<Span> result = new ArrayList<>();
        for (Span span : spans) {
            Instant cutFrom = Period.latest(span.from, from);
            Instant cutTo = Period.earliest(span.to, to);
            if (cutFrom.isBefore(cutTo)) {
                append(result, new Span(span.from, cutFrom, span.activity));
                append(result, new Span(cutFrom, cutTo, change.apply(span.activity)));
                append(result, new Span(cutTo, span.to, span.activity));
            } else {
                append(result, span);
            }
        }
        return result.isEmpty() ? spans : result;
    }

    /** Joins the span to the last one if they are alike, and leaves it out if it takes no time. */
    static void append(List<Span> spans, Span next) {
        Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
        if (last != null && last.activity == next.activity) {
            spans.set(spans.size() - 1, new Span(last.from, next.to, next.activity));
        } else if (next.to.isAfter(next.from)) {
            spans.add(next);
        }
    }

    /** The times from each to the next, as time in which nothing is known. */
    static List<Span> between(List<Instant> times) {
        return IntStream.range(1, times.size())
                .mapToObj(i -> new Span(times.get(i - 1), times.get(i), Activity.PAUSED))
                .toList();
    }

    Duration duration() {
        return Duration.between(from, to);
    }
}
