package dev.ampwire.functions.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Percent;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathSpellingTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"CP1", "a b+é", "/", "a//b/", "a?b", "50%", "%2F", "~2F", "~2F/", "~", "#1", "a\\b", ".", ".."})
    void anIdIsReadBackWhetherOrNotAGatewayDecodesThePath(String id) {
        List<String> segments = List.of("tokens", id, "x");
        String sent = URI.create(PathIds.write(segments)).normalize().getRawPath();

        assertThat(read(sent)).isEqualTo(segments);
        assertThat(read(Percent.decode(sent))).isEqualTo(segments);
    }

    @Test
    void tildesCountOnlyAfterTheMarker() {
        assertThat(PathIds.write(List.of("stations", "a b.c"))).isEqualTo("/stations/a%20b.c");
        assertThat(read("/stations/A~2F1")).containsExactly("stations", "A~2F1");
        assertThat(read("/~/stations/A~2f1~x%2541")).containsExactly("stations", "A/1~x%41");
    }

    private static List<String> read(String path) {
        return PathIds.read(new WebRequest("GET", path, "", Map.of(), new byte[0], "").segments());
    }
}
