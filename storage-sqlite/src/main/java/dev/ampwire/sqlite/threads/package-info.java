/** The threads on which one process runs its functions and batches its writes. */
package dev.ampwire.sqlite.threads;
