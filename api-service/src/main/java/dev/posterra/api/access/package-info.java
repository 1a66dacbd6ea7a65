/** Who is calling, and what they may do. */
@NullMarked
package dev.posterra.api.access;

import org.jspecify.annotations.NullMarked;
