package dev.ampwire.local.check.account;

/** Stations' calls run on the concurrency that no function has reserved. */
record ConcurrencyCheck(Account account, DeploySettings settings) {
    private static final String SUBJECT = "Lambda concurrency";
    private static final String RAISE = "Raise Lambda's quota \"Concurrent executions\" in Service Quotas";

    /** Lambda refuses a reservation that leaves less. Only an account with a reduced quota has less. */
    private static final int LEAST_UNRESERVED = 100;

    /** The least apiConcurrency that the synthesis takes. */
    private static final int LEAST_RESERVATION = 20;

    Finding run() {
        return Finding.of(SUBJECT, this::judge);
    }

    private Finding judge() {
        // The deploy replaces the reservation that the function has now.
        int free = account.unreservedConcurrency() + account.reservedConcurrency(settings.name("Api"));
        Integer wanted = settings.apiConcurrency();
        int left = wanted == null ? free : free - wanted;
        if (left >= LEAST_UNRESERVED) {
            return Finding.ok(SUBJECT, left + " executions at once are left for the stations");
        }
        if (wanted == null) {
            return Finding.failed(
                    SUBJECT,
                    "only " + free + " executions can run at once. The deploy would pass, but a fleet's calls would"
                            + " time out",
                    RAISE + ".");
        }
        return Finding.failed(
                SUBJECT,
                "Lambda would refuse apiConcurrency=" + wanted + ", because " + LEAST_UNRESERVED + " of the " + free
                        + " free executions must stay unreserved",
                RAISE
                        + (free >= LEAST_UNRESERVED + LEAST_RESERVATION
                                ? ", or set apiConcurrency to " + (free - LEAST_UNRESERVED) + " at most."
                                : ", and leave apiConcurrency out until then."));
    }
}
