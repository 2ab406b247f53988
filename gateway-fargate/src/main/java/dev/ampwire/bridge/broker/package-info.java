/** The MQTT connections that stations share, with their subscriptions and the messages that wait for them. */
package dev.ampwire.bridge.broker;
