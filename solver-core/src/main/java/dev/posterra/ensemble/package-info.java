/** Posteriors that are stored samples, and how samples reach their store. */
@NullMarked
package dev.posterra.ensemble;

import org.jspecify.annotations.NullMarked;
