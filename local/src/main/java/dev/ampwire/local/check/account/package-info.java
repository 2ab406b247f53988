/** Says what would fail in a deploy, from what an account and this machine show. */
package dev.ampwire.local.check.account;
