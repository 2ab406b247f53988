package dev.ampwire.functions.csv;

import dev.ampwire.functions.api.ApiDescription;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What each column of a sheet holds.
 *
 * @param fields the API's name for each, {@link #ID}, or empty for one that is ignored
 */
record Columns(List<String> fields) {
    static final String ID = "id";

    private static final Map<String, String> OTHER_TITLES = Map.of(
            "parentidtag",
            "parent",
            "group",
            "parent",
            "expirydate",
            "expiresAt",
            "expiry",
            "expiresAt",
            "expires",
            "expiresAt",
            "stations",
            "stationIds",
            "tariff",
            "tariffId",
            "authpassword",
            "password");

    /** Of several titles that could be the id's, the most telling one is: a sheet can number its rows under "ID". */
    static Columns of(List<String> header, ImportTarget subject) {
        List<String> titles = header.stream().map(Columns::letters).toList();
        String id =
                subject.idTitles().stream().filter(titles::contains).findFirst().orElse(null);
        // A cell cannot hold a list of objects.
        List<String> known = ApiDescription.fields(subject.schema())
                .propertyStream()
                .filter(field -> !field.getValue().path("items").has("$ref"))
                .map(Map.Entry::getKey)
                .toList();
        return new Columns(titles.stream()
                .map(title -> title.equals(id)
                        ? ID
                        : known.stream()
                                .filter(field -> letters(field).equals(title) || field.equals(OTHER_TITLES.get(title)))
                                .findFirst()
                                .orElse(""))
                .toList());
    }

    /** How well a row reads as the header. */
    int fit() {
        return fields.contains(ID)
                ? (int) fields.stream().filter(field -> !field.isEmpty()).count()
                : 0;
    }

    void checkDistinct() {
        for (String field : new LinkedHashSet<>(fields)) {
            if (!field.isEmpty() && fields.indexOf(field) != fields.lastIndexOf(field)) {
                throw new Problem(422, "Two columns hold " + field + ". Remove one.");
            }
        }
    }

    List<String> ignored(List<String> header) {
        return IntStream.range(0, fields.size())
                .filter(i -> fields.get(i).isEmpty())
                .mapToObj(i -> Text.clip(Cells.trim(header.get(i)), 100))
                .filter(title -> !title.isEmpty())
                .limit(100)
                .toList();
    }

    private static String letters(String title) {
        return title.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
