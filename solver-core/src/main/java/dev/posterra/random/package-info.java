/** Random numbers that depend only on what they are for, never on order or threads. */
@Internal
@NullMarked
package dev.posterra.random;

import dev.posterra.Internal;
import org.jspecify.annotations.NullMarked;
