package dev.ampwire.functions.pushes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.partners.OcpiModule;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PushTest {
    private static final Instant START = Instant.parse("2026-01-05T10:00:00Z");

    @Test
    void aRecordIsTriedForAWeekAndThenKeptForEver() {
        Push push = fresh(OcpiModule.CDRS, null, START);
        while (push.status() == Push.Status.PENDING) {
            Push next = refused(push);
            assertThat(Duration.between(push.nextAt(), next.nextAt()))
                    .isBetween(Duration.ofSeconds(1), Duration.ofMinutes(15));
            push = next;
        }
        assertThat(Duration.between(START, push.nextAt()).toDays()).isEqualTo(7);
        assertThat(push.expiresAt()).isNull();
    }

    @Test
    void givingUpIsAnnouncedOnce() {
        List<Push> tries = Stream.iterate(fresh(OcpiModule.COMMANDS, null, START), PushTest::refused)
                .limit(30)
                .toList();

        List<Notice> notices = IntStream.range(1, tries.size())
                .mapToObj(i -> new Transition<>(tries.get(i - 1), tries.get(i)))
                .flatMap(change -> Pushes.notices(change).stream())
                .toList();

        assertThat(notices).extracting(Notice::type).containsExactly("push.failed");
        Push.View view = (Push.View) notices.get(0).payload();
        assertThat(view.error()).isEqualTo("Down");
        assertThat(view.nextAt()).isNull();
    }

    @Test
    void aDeliveredRecordIsNotQueuedAgain() {
        Push delivered = fresh(OcpiModule.CDRS, null, START).delivered(Instant.MAX);
        assertThat(delivered.plus(fresh(OcpiModule.CDRS, null, START.plusSeconds(5))))
                .isEqualTo(delivered);
    }

    @Test
    void aNewStatusIsTriedWithinAMinuteHoweverLongTheWaitHasGrown() {
        Push waiting = Stream.iterate(fresh(OcpiModule.LOCATIONS, "E1", START), PushTest::refused)
                .skip(30)
                .findFirst()
                .orElseThrow();
        Instant now = waiting.nextAt().minus(Duration.ofMinutes(10));
        Push changed = waiting.plus(fresh(OcpiModule.LOCATIONS, "E1", now));
        assertThat(changed.nextAt()).isBefore(now.plusSeconds(60));
        assertThat(changed.evseUid())
                .as("the whole location goes, since the partner may lack it")
                .isNull();
    }

    private static Push fresh(OcpiModule module, String evseUid, Instant now) {
        return Push.of(new Outbox.Address("default", "partner"), module, "1", evseUid, now);
    }

    private static Push refused(Push push) {
        return push.refused("Down", push.nextAt(), Instant.MAX);
    }
}
