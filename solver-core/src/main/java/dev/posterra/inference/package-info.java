/** What all inference methods share: their seam, and the loop that drives them. */
@NullMarked
package dev.posterra.inference;

import org.jspecify.annotations.NullMarked;
