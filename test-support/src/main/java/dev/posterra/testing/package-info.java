/** Real parts for tests. */
@NullMarked
package dev.posterra.testing;

import org.jspecify.annotations.NullMarked;
