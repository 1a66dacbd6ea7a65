/** Pictures of posteriors. */
@NullMarked
package dev.posterra.api.figures;

import org.jspecify.annotations.NullMarked;
