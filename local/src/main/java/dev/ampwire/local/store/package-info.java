/** The data folder, and the key store and the delay queue in it. */
package dev.ampwire.local.store;
