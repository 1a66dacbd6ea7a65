/** Frees the objects that nothing refers to, and the jobs that are past their retention. */
@NullMarked
package dev.posterra.store.sweep;

import org.jspecify.annotations.NullMarked;
