/** Dense linear algebra with repeatable bits. */
@Internal
@NullMarked
package dev.posterra.dense;

import dev.posterra.Internal;
import org.jspecify.annotations.NullMarked;
