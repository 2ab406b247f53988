package dev.ampwire.infra;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads CDK context, where a value from {@code -c} is text and one from cdk.json is any JSON. */
record CdkContext(Function<String, @Nullable Object> values) {
    /** Refuses a setting in the wrong letter case, which would otherwise leave its default in force without a word. */
    static CdkContext of(Collection<String> given, Function<String, @Nullable Object> values) {
        return new CdkContext(name -> {
            for (String key : given) {
                if (key.equalsIgnoreCase(name) && !key.equals(name)) {
                    throw new InvalidSettingException("There is no setting " + key + ". It is spelled " + name + ".");
                }
            }
            return values.apply(name);
        });
    }

    /** @param expected what the value must be, to end the sentence "It must be …" */
    Optional<String> text(String name, String pattern, String expected) {
        return Optional.ofNullable(values.apply(name))
                .map(Object::toString)
                .filter(value -> !value.isEmpty())
                .map(value -> checked(name, value, pattern, expected));
    }

    List<String> list(String name, String pattern, String expected) {
        Object value = values.apply(name);
        Stream<?> items = value instanceof List<?> list
                ? list.stream()
                : Arrays.stream(requireNonNullElse(value, "").toString().split(",", -1));
        return items.map(item -> item.toString().strip())
                .filter(item -> !item.isEmpty())
                .map(item -> checked(name, item, pattern, expected))
                .distinct()
                .toList();
    }

    int number(String name, int fallback, int least, int most) {
        return optionalNumber(name, least, most).orElse(fallback);
    }

    Optional<Integer> optionalNumber(String name, int least, int most) {
        String expected = "a whole number from " + least + " to " + most;
        Optional<Integer> value = text(name, "[0-9]{1,9}", expected).map(Integer::parseInt);
        if (value.filter(number -> number < least || number > most).isPresent()) {
            throw invalid(name, value.get(), expected);
        }
        return value;
    }

    boolean flag(String name, boolean fallback) {
        return text(name, "true|false", "true or false")
                .map(Boolean::parseBoolean)
                .orElse(fallback);
    }

    static InvalidSettingException invalid(String name, Object value, String expected) {
        return new InvalidSettingException(
                "The setting " + name + " has '" + value + "'. It must be " + expected + ".");
    }

    private static String checked(String name, String value, String pattern, String expected) {
        if (!value.matches(pattern)) {
            throw invalid(name, value, expected);
        }
        return value;
    }
}
