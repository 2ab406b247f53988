package dev.ampwire.functions.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Sends the calls of one billing case, with their payloads as they are written. */
final class BillingCasePlayer {
    private static final Pattern CALL = Pattern.compile("\\[2,\"[^\"]*\",\"(\\w+)\",(.*)]");
    private static final Pattern NOW = Pattern.compile("\\$NOW\\((-?[\\d.]+)\\)");

    private final EmbeddedSite site;
    private final ScriptedStation station;
    private final Instant began;
    private final List<String> transactionIds = new ArrayList<>();

    BillingCasePlayer(EmbeddedSite site, ScriptedStation station) {
        this.site = site;
        this.station = station;
        began = site.now();
    }

    void play(JsonNode step) {
        if (step.has("wait")) {
            site.pass(Duration.ofMillis(step.path("wait").asLong()));
        }
        if (step.has("reconnect")) {
            station.disconnect();
            station.connect();
        }
        Matcher call = CALL.matcher(filled(step.path("send").asString()));
        assertThat(call.matches()).as("%s sends a call", step).isTrue();
        JsonNode answer = station.callVerbatim(call.group(1), call.group(2));
        assertThat(answer.toString()).contains(step.path("answerHas").asString(""));
        if (answer.has("transactionId")) {
            transactionIds.add(answer.path("transactionId").asString());
        }
    }

    private String filled(String template) {
        String text = NOW.matcher(template)
                .replaceAll(now -> began.plusMillis(Math.round(Double.parseDouble(now.group(1)) * 60_000))
                        .toString());
        for (int i = 0; i < transactionIds.size(); i++) {
            text = text.replace("$TX" + (i + 1), transactionIds.get(i));
        }
        return transactionIds.isEmpty() ? text : text.replace("$TX", transactionIds.get(transactionIds.size() - 1));
    }
}
