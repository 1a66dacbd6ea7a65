/** Methods run one after another, and the choice of them. */
@NullMarked
package dev.posterra.automatic;

import org.jspecify.annotations.NullMarked;
