package dev.ampwire.local.check.account;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An account's stages share one broker. Two with one root would both answer each station's calls. */
record TopicRootCheck(Account account, DeploySettings settings) {
    private static final String SUBJECT = "Topic root";
    private static final Pattern RULE_NAME = Pattern.compile("ampwire_([a-z][a-z0-9]*)_\\w+");
    private static final Pattern ROOT = Pattern.compile("topic\\(1\\) = '(\\w+)'");

    Finding run() {
        return Finding.of(SUBJECT, this::judge);
    }

    private Finding judge() {
        for (Map.Entry<String, String> other : oneRuleOfEachOtherStage().entrySet()) {
            Matcher root = ROOT.matcher(account.ruleSql(other.getValue()));
            if (root.find() && root.group(1).equals(settings.topicRoot())) {
                return Finding.failed(
                        SUBJECT,
                        settings.topicRoot() + " is taken by the stage " + other.getKey() + ", whose rule "
                                + other.getValue() + " would get this stage's messages",
                        "Set another topicRoot.");
            }
        }
        return Finding.ok(SUBJECT, "no other stage uses " + settings.topicRoot());
    }

    /** All rules of a stage have the same root. */
    private Map<String, String> oneRuleOfEachOtherStage() {
        Map<String, String> rules = new TreeMap<>();
        for (String name : account.ruleNames()) {
            Matcher parts = RULE_NAME.matcher(name);
            if (parts.matches() && !parts.group(1).equals(settings.stage())) {
                rules.putIfAbsent(parts.group(1), name);
            }
        }
        return rules;
    }
}
