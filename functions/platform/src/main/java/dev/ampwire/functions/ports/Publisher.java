package dev.ampwire.functions.ports;

import dev.ampwire.model.topics.Message;
import dev.ampwire.storage.Pending;
import java.util.List;

/** Publishes to the broker at QoS 1. */
public interface Publisher {
    /**
     * Returns once the broker has all the messages. Throws {@link IllegalArgumentException} for one that IoT Core would
     * refuse, and {@link UnavailableException} when a retry may help.
     */
    void publish(List<Message> messages);

    /** As {@link #publish}, where the adapter need not wait for the broker. */
    default Pending begin(List<Message> messages) {
        publish(messages);
        return Pending.DONE;
    }
}
