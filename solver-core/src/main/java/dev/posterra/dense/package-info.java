/** Dense linear algebra with repeatable bits. */
@NullMarked
package dev.posterra.dense;

import org.jspecify.annotations.NullMarked;
