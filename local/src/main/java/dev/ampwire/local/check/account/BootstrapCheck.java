package dev.ampwire.local.check.account;

/** The CDK's bootstrap holds the bucket, the image repository and the roles of a deploy. */
record BootstrapCheck(Account account, DeploySettings settings) {
    private static final String SUBJECT = "CDK bootstrap";
    private static final String ADVICE = "Run: npx cdk bootstrap";
    private static final int FOR_DEPLOYS = 6;
    private static final int FOR_LOOKUPS = 8;

    Finding run() {
        return Finding.of(
                SUBJECT,
                () -> account.parameter("/cdk-bootstrap/" + settings.qualifier() + "/version")
                        .map(this::judge)
                        .orElseGet(() -> Finding.failed(SUBJECT, "the account has none in this region", ADVICE)));
    }

    private Finding judge(String version) {
        int needed = settings.looksUpVpc() ? FOR_LOOKUPS : FOR_DEPLOYS;
        return version.matches("[0-9]{1,9}") && Integer.parseInt(version) >= needed
                ? Finding.ok(SUBJECT, "version " + version)
                : Finding.failed(SUBJECT, "it has version " + version + ", and " + needed + " is needed", ADVICE);
    }
}
