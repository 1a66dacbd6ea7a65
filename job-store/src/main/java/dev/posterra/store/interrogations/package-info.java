/** The questions that were put to posteriors, with their answers. */
@NullMarked
package dev.posterra.store.interrogations;

import org.jspecify.annotations.NullMarked;
