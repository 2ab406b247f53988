package dev.ampwire.functions.web;

import dev.ampwire.model.Percent;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The spelling of ids that survives API Gateway, which decodes a path before the function sees it. After a first segment
 * {@code ~}, which no route has, escapes are written with a tilde for the percent sign: {@code /~/stations/A~2F1}.
 */
public final class PathIds {
    private static final String MARKER = "~";
    private static final Pattern ESCAPE = Pattern.compile("~(?=\\p{XDigit}{2})");

    /** What changes a path's meaning once it is decoded, or what clients resolve before they send it. */
    private static final Pattern FRAGILE = Pattern.compile("[/?%#\\\\]|^\\.\\.?$");

    private PathIds() {}

    /** @param segments those below a site's base, percent-decoded */
    public static List<String> read(List<String> segments) {
        if (segments.isEmpty() || !segments.get(0).equals(MARKER)) {
            return segments;
        }
        return segments.stream()
                .skip(1)
                .map(segment -> Percent.decode(
                        ESCAPE.matcher(segment.replace("%", "%25")).replaceAll("%")))
                .toList();
    }

    /** The path below a site's base that has these segments on any deployment. It has tildes only if it needs them. */
    public static String write(List<String> segments) {
        return segments.stream().anyMatch(FRAGILE.asPredicate())
                ? segments.stream().map(PathIds::withTildes).collect(Collectors.joining("/", "/" + MARKER + "/", ""))
                : segments.stream().map(Percent::encodeForUrl).collect(Collectors.joining("/", "/", ""));
    }

    private static String withTildes(String segment) {
        return Percent.encodeForUrl(segment).replace(".", "%2E").replace('%', '~');
    }
}
