package dev.ampwire.local.check.account;

import java.util.function.Supplier;

/** @param advice what to do about it; empty if there is nothing to do */
record Finding(Verdict verdict, String subject, String seen, String advice) {
    /** From the best to the worst. */
    enum Verdict {
        OK("ok"),
        NOTE("note"),
        UNKNOWN("unknown"),
        FAILED("FAILED");

        private final String label;

        Verdict(String label) {
            this.label = label;
        }
    }

    static Finding ok(String subject, String seen) {
        return new Finding(Verdict.OK, subject, seen, "");
    }

    static Finding note(String subject, String seen, String advice) {
        return new Finding(Verdict.NOTE, subject, seen, advice);
    }

    static Finding unknown(String subject, String why, String advice) {
        return new Finding(Verdict.UNKNOWN, subject, "could not tell, because " + why, advice);
    }

    static Finding failed(String subject, String seen, String advice) {
        return new Finding(Verdict.FAILED, subject, seen, advice);
    }

    /** What a check finds, or that it could not read the account. */
    static Finding of(String subject, Supplier<Finding> check) {
        try {
            return check.get();
        } catch (UnreadableException e) {
            return unknown(
                    subject,
                    String.valueOf(e.getMessage()),
                    e.reason() == UnreadableException.Reason.DENIED
                            ? "Run the check with credentials that may make this call."
                            : "Run the check again. If this stays, look at the network and at AWS_ENDPOINT_URL.");
        }
    }

    String lines() {
        return "%-8s%s: %s%s".formatted(verdict.label, subject, seen, advice.isEmpty() ? "" : "\n        " + advice);
    }
}
