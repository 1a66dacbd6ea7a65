/** The result of an inversion, and what can be asked of it. */
@NullMarked
package dev.posterra.posterior;

import org.jspecify.annotations.NullMarked;
