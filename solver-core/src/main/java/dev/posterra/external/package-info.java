/** Physics that is someone else's program. */
@NullMarked
package dev.posterra.external;

import org.jspecify.annotations.NullMarked;
