package dev.ampwire.functions.ocmf;

import static java.util.Objects.requireNonNull;

/** A record or key that cannot be read. The message is one sentence for the operator. */
public final class OcmfException extends RuntimeException {
    public OcmfException(String sentence) {
        super(sentence, null, false, false);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
