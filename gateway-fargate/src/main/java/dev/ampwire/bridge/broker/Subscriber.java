package dev.ampwire.bridge.broker;

import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.StationTopic;

/** Receives what is published on a station's {@code dn} topics. It is called on the event loop of its link. */
public interface Subscriber {
    /** The subscription is in place, for the first time or after a gap in which messages may have been missed. */
    void linked();

    default void unlinked() {}

    void receive(StationTopic topic, Message message);
}
