/** Jobs, their queue and their history. */
@NullMarked
package dev.posterra.store.jobs;

import org.jspecify.annotations.NullMarked;
