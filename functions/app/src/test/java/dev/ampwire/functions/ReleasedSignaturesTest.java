package dev.ampwire.functions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.stations.Connector;
import dev.ampwire.functions.stations.Registration;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Users' handlers keep compiling. The list has the classes of docs/extending.md and all that their signatures expose,
 * each followed by its members. Lines are only ever added to it.
 */
class ReleasedSignaturesTest {
    @Test
    void everyReleasedClassKeepsItsMembers() throws Exception {
        String released = Files.readString(Path.of("src/test/resources/released-signatures.txt"));
        for (String block : released.split("\n\n", -1)) {
            List<String> lines = block.lines().toList();
            assertThat(members(Class.forName(lines.get(0))))
                    .as(lines.get(0))
                    .containsAll(lines.subList(1, lines.size()));
        }
    }

    /** These two are declared with an interface of {@link Origin}, so the list cannot hold them. */
    @Test
    void theStationsPackageStillTakesAnOrigin() {
        Instant now = Instant.parse("2026-01-05T11:00:00Z");
        Stamp stamp = new Stamp("connection", 1);
        Station station = Station.registered(new StationRef("default", "A"), now);
        Origin origin = new Origin(new Stored<>(station, 1), Protocol.OCPP_16, stamp, now);

        Optional<Refusal> refusal = Registration.refusal(origin, "Heartbeat");
        Connector connector = Connector.reported(origin, 1, 1, "Available", null);

        assertThat(refusal).isEmpty();
        assertThat(connector.stamp()).isEqualTo(stamp);
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.of(
                        Arrays.stream(type.getFields()).map(Field::toGenericString),
                        Arrays.stream(type.getConstructors()).map(Constructor::toGenericString),
                        Arrays.stream(type.getMethods()).map(Method::toGenericString))
                .flatMap(members -> members)
                .map(member ->
                        member.replace(type.getName() + ".", "").replaceAll("\\bpublic |\\b[a-z][a-z0-9]*\\.", ""));
    }
}
