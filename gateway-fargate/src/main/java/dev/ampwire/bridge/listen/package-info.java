/** The ports on which stations connect, their TLS, and what a port may believe about a client. */
package dev.ampwire.bridge.listen;
