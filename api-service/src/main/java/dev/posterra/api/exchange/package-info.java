/** Posteriors as files, out and in, and the list of them. */
@NullMarked
package dev.posterra.api.exchange;

import org.jspecify.annotations.NullMarked;
