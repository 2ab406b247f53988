package dev.ampwire.functions.ocpi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OcpiPageSizeTest {
    private static final Kind<Small> KIND =
            new Kind<>("small", Small.class, small -> new Key("all", Keys.number(small.number())));

    record Small(int number) {}

    @Test
    void objectsThatAreFarLargerThanTheirRecordsComeInSeveralPages(@TempDir Path folder) throws Exception {
        List<Integer> numbers = IntStream.range(0, 40).boxed().toList();
        List<Integer> read = new ArrayList<>();
        try (EmbeddedRecords store = new EmbeddedRecords(folder, Clock.systemUTC())) {
            numbers.forEach(number -> store.records().create(KIND, new Small(number)));

            for (String link = "<?>"; link != null; ) {
                String query = link.substring(link.indexOf('?') + 1, link.indexOf('>'));
                WebRequest request = new WebRequest("GET", "/", query, Map.of(), new byte[0], "127.0.0.1");
                OcpiCall.Result page = new OcpiPaging(new OcpiCall(request, null, OcpiVersion.V221, "", List.of()))
                        .page(
                                store.records().query(KIND, "all", Range.ALL),
                                small -> Json.tree(List.of(small.number(), "x".repeat(200_000))));
                assertThat(Json.bytes(page.data()).length).isLessThan(4_500_000);
                Json.tree(page.data()).forEach(object -> read.add(object.path(0).asInt()));
                link = page.headers().get("Link");
            }
        }
        assertThat(read).isEqualTo(numbers);
    }
}
