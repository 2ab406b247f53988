package dev.ampwire.functions.calls;

/**
 * Answers one OCPP action. The answer is published when {@link #handle} returns, so all must be stored by then. The same
 * call can come again, under the same stamp or a new one.
 *
 * @param <Q> the request, the same for every version
 */
public interface ActionHandler<Q> {
    Q read(Origin origin, Payload payload);

    /** May throw a {@link Refusal}. */
    Answer handle(Origin origin, Q request);

    default Answer answer(Origin origin, Payload payload) {
        return handle(origin, read(origin, payload));
    }

    /** The answer to a transaction message that could only be stored raw. */
    default Answer acknowledge(Origin origin, byte[] raw) {
        return Answer.EMPTY;
    }
}
