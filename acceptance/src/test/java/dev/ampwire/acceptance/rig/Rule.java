package dev.ampwire.acceptance.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.node.ObjectNode;

/** An IoT rule of the templates. It evaluates the SQL that Ampwire uses, and fails on any other. */
record Rule(Resource resource, String[] filter, List<String> selection, List<String> alternatives) {
    private static final Pattern SQL = Pattern.compile("SELECT (.+) FROM '([^']+)' WHERE (.+)");
    private static final Pattern SELECTED = Pattern.compile(
            "(encode\\(\\*, 'base64'\\)|topic\\(\\)|timestamp\\(\\)|get_user_properties\\('(\\w+)'\\)) AS (?:(\\w+)\\.)?(\\w+)");
    private static final Pattern CONDITION =
            Pattern.compile("topic\\(1\\) = '([^']+)'|startswith\\(topic\\(1\\), '([^']+)'\\)");

    static Rule of(Resource rule) {
        assertThat(rule.text("/RuleName")).matches("\\w{1,128}");
        assertThat(rule.text("/TopicRulePayload/AwsIotSqlVersion"))
                .as("encode needs this version")
                .isEqualTo("2016-03-23");
        Matcher sql = parse(SQL, rule.text("/TopicRulePayload/Sql"));
        return new Rule(
                rule,
                sql.group(2).split("/", -1),
                List.of(sql.group(1).split(", (?!')", -1)),
                List.of(sql.group(3).split(" OR ", -1)));
    }

    boolean selects(String[] levels) {
        return Publication.matches(filter, levels)
                && alternatives.stream()
                        .map(alternative -> parse(CONDITION, alternative))
                        .anyMatch(condition -> condition.group(1) == null
                                ? levels[0].startsWith(condition.group(2))
                                : levels[0].equals(condition.group(1)));
    }

    ObjectNode event(Publication publication) {
        ObjectNode event = Json.object();
        for (String item : selection) {
            Matcher selected = parse(SELECTED, item);
            Object value = selected.group(2) != null
                    ? publication.properties().stream()
                            .filter(property -> property.getKey().equals(selected.group(2)))
                            .map(Map.Entry::getValue)
                            .toList()
                    : item.startsWith("topic")
                            ? publication.topic()
                            : item.startsWith("timestamp")
                                    ? (Object) System.currentTimeMillis()
                                    : Base64.getEncoder().encodeToString(publication.payload());
            // What is undefined is left out.
            if (!value.equals(List.of())) {
                (selected.group(3) == null ? event : event.withObjectProperty(selected.group(3)))
                        .set(selected.group(4), Json.tree(value));
            }
        }
        return event;
    }

    private static Matcher parse(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.matches()) {
            throw new IllegalStateException("The rig does not know this SQL: " + text);
        }
        return matcher;
    }
}
