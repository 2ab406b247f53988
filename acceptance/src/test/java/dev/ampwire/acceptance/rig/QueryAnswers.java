package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;

/** Answers in AWS's query protocol. */
final class QueryAnswers {
    private QueryAnswers() {}

    static Loopback.Response xml(int status, String body) {
        return new Loopback.Response(status, Map.of("Content-Type", "text/xml"), body.getBytes(UTF_8));
    }

    static Loopback.Response error(int status, String code) {
        return xml(status, "<ErrorResponse><Error><Code>" + code + "</Code></Error></ErrorResponse>");
    }
}
